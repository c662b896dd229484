/* The CSV tables of regions and of shapes. */
#include <errno.h>

#include "io/write/formats.h"
#include "io/write/put.h"
#include "io/write/rows.h"
#include "mesh/sort.h"

/* A spreadsheet's cell holds 32,767 characters, and the neighbours of a background can be millions.
 */
enum { MAX_CELL_BYTES = 32767, MAX_LISTED_NEIGHBOURS = 1000 };

/* In a row of either table, besides the name and the list of neighbours. */
enum { ROW_NUMBERS = 22 };

/* An outline is given up at the first corner that does not fit. */
enum { OUTLINE_BYTES = MAX_CELL_BYTES + 4 * TVS_NUMBER_BYTES };

static size_t listed(size_t neighbours)
{
    return neighbours < MAX_LISTED_NEIGHBOURS ? neighbours : MAX_LISTED_NEIGHBOURS;
}

static const char *name_of_region(const tvs_content *content, size_t r)
{
    return tvs_label_name(content, tvseg_regions_label(content->regions, r));
}

static size_t longest_row_bytes(const tvs_content *content)
{
    size_t longest = 1;
    for (size_t r = 0; r < tvseg_regions_count(content->regions); r++) {
        const size_t neighbours = listed(tvseg_regions_neighbours(content->regions, r, NULL));
        const size_t bytes = (ROW_NUMBERS + neighbours) * TVS_NUMBER_BYTES +
                             tvs_csv_name_bytes(name_of_region(content, r));
        longest = bytes > longest ? bytes : longest;
    }
    return longest;
}

/* A cell that is empty if there is no such number. */
static char *put_cell(char *at, double value)
{
    return isnan(value) ? tvs_put_text(at, ",") : tvs_put_real(at, value, ',');
}

static char *put_cells(char *at, const double *xyz)
{
    for (size_t k = 0; k < 3; k++)
        at = put_cell(at, xyz ? xyz[k] : NAN);
    return at;
}

static char *put_attitude(char *at, const tvs_content *content, size_t r)
{
    const double *normal = tvs_dipping_normal(content, r);
    return put_cell(put_cell(at, tvs_degrees(tvseg_dip(normal))),
                    tvs_degrees(tvseg_dip_direction(normal)));
}

static char *put_size_and_centroid(char *at, const tvseg_regions *regions, size_t r)
{
    at = tvs_put_count(at, tvseg_regions_triangle_count(regions, r), ',');
    at = tvs_put_real(at, tvseg_regions_area(regions, r), ',');
    return tvs_put_reals(at, tvseg_regions_centroid(regions, r), 3, ',', ',');
}

/* A shape's neighbours are named as shapes, which is by their labels. */
static char *put_neighbours(char *at, const tvs_content *content, size_t r)
{
    const uint32_t *neighbours;
    const size_t count = tvseg_regions_neighbours(content->regions, r, &neighbours);
    at = tvs_put_count(at, count, ',');
    for (size_t i = 0; i < listed(count); i++) {
        const uint32_t label = tvseg_regions_label(content->regions, neighbours[i]);
        at = tvs_put_count(at, tvs_has_shapes(content) ? label : neighbours[i], ' ');
    }
    return tvs_put_text(count ? at - 1 : at, ",");
}

static char *put_region(const void *context, size_t r, char *at)
{
    const tvs_content *content = context;
    const tvseg_regions *regions = content->regions;
    at = tvs_put_count(at, r, ',');
    at = tvs_put_count(at, tvseg_regions_label(regions, r), ',');
    at = tvs_put_csv_name(at, name_of_region(content, r), ',');
    at = put_size_and_centroid(at, regions, r);
    at = tvs_put_reals(at, tvseg_regions_normal(regions, r), 3, ',', ',');
    at = tvs_put_reals(at, tvseg_regions_plane(regions, r), 4, ',', ',');
    at = tvs_put_real(at, tvseg_regions_plane_error(regions, r), ',');
    at = tvs_put_count(at, tvseg_regions_boundary_count(regions, r), ',');
    at = put_neighbours(at, content, r);
    return tvs_end_line(put_attitude(at, content, r));
}

void tvs_write_region_table(tvs_file *file, const tvs_content *content)
{
    tvs_file_print(file,
                   "region,label,name,%ss,area,cx,cy,cz,nx,ny,nz,plane_a,plane_b,plane_c,plane_d,"
                   "plane_error,boundaries,neighbour_count,neighbours,dip,dip_direction\n",
                   tvs_mesh_element_name(content->mesh));
    tvs_write_rows(file, content->mesh->threads,
                   (tvs_rows){tvseg_regions_count(content->regions), longest_row_bytes(content),
                              put_region, content});
}

typedef struct shape_rows {
    const tvs_content *content;
    tvs_record *order; /* each shape, with its region as the item */
} shape_rows;

/* As well-known text, which a GIS reads from a table. The cell stays empty if that is too long. */
static char *put_outline(char *start, const tvseg_outlines *outlines, size_t r)
{
    char *at = tvs_put_text(start, "\"POLYGON Z (");
    for (size_t ring = 0; ring < tvseg_outlines_ring_count(outlines, r); ring++) {
        const double *corners;
        const size_t count = tvseg_outlines_ring(outlines, r, ring, &corners);
        at = tvs_put_text(at, ring ? ",(" : "(");
        for (size_t i = 0; i < count; i++) {
            at = tvs_put_reals(at, corners + 3 * i, 3, ' ', i + 1 < count ? ',' : ')');
            if (at - start > MAX_CELL_BYTES)
                return start;
        }
    }
    return tvs_put_text(at, ")\"");
}

static char *put_shape(const void *context, size_t row, char *at)
{
    const shape_rows *rows = context;
    const tvseg_result *result = rows->content->result;
    const uint32_t s = rows->order[row].major, r = rows->order[row].item;
    at = tvs_put_count(at, s, ',');
    at = tvs_put_text(tvs_put_text(at, tvs_label_name(rows->content, s)), ",");
    at = tvs_put_count(at, r, ',');
    at = put_size_and_centroid(at, rows->content->regions, r);
    at = put_cells(at, tvseg_result_shape_point(result, s));
    at = put_cells(at, tvseg_result_shape_axis(result, s));
    at = put_cell(at, tvseg_result_shape_radius(result, s));
    at = put_cell(at, tvseg_result_shape_tube_radius(result, s));
    at = put_cell(at, tvseg_result_shape_half_angle(result, s));
    at = put_cell(at, tvseg_result_shape_residual(result, s));
    at = put_attitude(at, rows->content, r);
    at = put_neighbours(at, rows->content, r);
    return tvs_put_text(put_outline(at, rows->content->outlines, r), "\n");
}

void tvs_write_shape_table(tvs_file *file, const tvs_content *content)
{
    const size_t count = tvseg_regions_count(content->regions);
    shape_rows rows = {.content = content};
    tvs_pool pool = {0};
    if (!TVS_ALLOCATE(&pool, rows.order, 2 * count)) {
        tvs_file_fail(file, ENOMEM);
        return;
    }
    for (uint32_t r = 0; r < count; r++)
        rows.order[r] = (tvs_record){.major = tvseg_regions_label(content->regions, r), .item = r};
    tvs_sort_serially(rows.order, rows.order + count, count);
    tvs_file_print(file,
                   "shape,kind,region,%ss,area,cx,cy,cz,point_x,point_y,point_z,axis_x,axis_y,"
                   "axis_z,radius,tube_radius,half_angle,residual,dip,dip_direction,"
                   "neighbour_count,neighbours,outline\n",
                   tvs_mesh_element_name(content->mesh));
    tvs_write_rows(file, content->mesh->threads,
                   (tvs_rows){count, longest_row_bytes(content) + OUTLINE_BYTES, put_shape, &rows});
    tvs_pool_release(&pool);
}
