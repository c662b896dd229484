/* The CSV tables of triangles, of the assignment and of regions. */
#include "io/write/formats.h"
#include "io/write/put.h"
#include "io/write/rows.h"

/* A spreadsheet's cell holds 32,767 characters, and the neighbours of a background can be millions.
 */
enum { MAX_LISTED_NEIGHBOURS = 1000 };

static size_t larger(size_t a, size_t b)
{
    return a > b ? a : b;
}

static char *put_triangle(const void *context, size_t t, char *at)
{
    const tvs_content *content = context;
    const double *centres = (const double *)content->result->centres;
    at = tvs_put_count(at, t, ',');
    at = tvs_put_count(at, content->mesh->faces[t], ',');
    at = tvs_put_count(at, content->result->labels[t], ',');
    if (!centres)
        return tvs_put_count(at, content->region_numbers[t], '\n');
    at = tvs_put_count(at, content->region_numbers[t], ',');
    return tvs_put_reals(at, centres + 3 * t, 3, ',', '\n');
}

void tvs_write_triangle_table(tvs_file *file, const tvs_content *content)
{
    const tvseg_mesh *mesh = content->mesh;
    tvs_file_print(file, "triangle,face,label,region%s\n",
                   content->result->centres ? ",mx,my,mz" : "");
    tvs_write_rows(file, mesh->threads,
                   (tvs_rows){mesh->triangle_count, 7 * TVS_NUMBER_BYTES, put_triangle, content});
}

static char *put_assignment(const void *result, size_t t, char *at)
{
    const uint32_t *labels;
    const double *weights;
    const size_t count = tvseg_result_assignment(result, t, &labels, &weights);
    for (size_t i = 0; i < count; i++) {
        at = tvs_put_count(at, t, ',');
        at = tvs_put_count(at, labels[i], ',');
        at = tvs_put_real(at, weights[i], '\n');
    }
    return at;
}

void tvs_write_assignment_table(tvs_file *file, const tvs_content *content)
{
    const tvseg_mesh *mesh = content->mesh;
    size_t most = 1;
    for (size_t t = 0; t < mesh->triangle_count; t++)
        most = larger(most, tvseg_result_assignment(content->result, t, NULL, NULL));
    tvs_file_print(file, "triangle,label,weight\n");
    tvs_write_rows(file, mesh->threads,
                   (tvs_rows){mesh->triangle_count, most * 3 * TVS_NUMBER_BYTES, put_assignment,
                              content->result});
}

static const char *name_of_region(const tvs_content *content, size_t r)
{
    return tvseg_labelset_name(content->result->labelset, tvseg_regions_label(content->regions, r));
}

static size_t listed(size_t neighbours)
{
    return neighbours < MAX_LISTED_NEIGHBOURS ? neighbours : MAX_LISTED_NEIGHBOURS;
}

static char *put_neighbours(char *at, const tvseg_regions *regions, size_t r)
{
    const uint32_t *neighbours;
    const size_t count = tvseg_regions_neighbours(regions, r, &neighbours);
    at = tvs_put_count(at, count, ',');
    for (size_t i = 0; i < listed(count); i++)
        at = tvs_put_count(at, neighbours[i], ' ');
    return tvs_put_text(count ? at - 1 : at, "\n");
}

static char *put_region(const void *context, size_t r, char *at)
{
    const tvs_content *content = context;
    const tvseg_regions *regions = content->regions;
    at = tvs_put_count(at, r, ',');
    at = tvs_put_count(at, tvseg_regions_label(regions, r), ',');
    at = tvs_put_csv_name(at, name_of_region(content, r), ',');
    at = tvs_put_count(at, tvseg_regions_triangle_count(regions, r), ',');
    at = tvs_put_real(at, tvseg_regions_area(regions, r), ',');
    at = tvs_put_reals(at, tvseg_regions_centroid(regions, r), 3, ',', ',');
    at = tvs_put_reals(at, tvseg_regions_normal(regions, r), 3, ',', ',');
    at = tvs_put_reals(at, tvseg_regions_plane(regions, r), 4, ',', ',');
    at = tvs_put_real(at, tvseg_regions_plane_error(regions, r), ',');
    at = tvs_put_count(at, tvseg_regions_boundary_count(regions, r), ',');
    return put_neighbours(at, regions, r);
}

static size_t region_bytes(const tvs_content *content, size_t r)
{
    const size_t numbers = 18 + listed(tvseg_regions_neighbours(content->regions, r, NULL));
    return numbers * TVS_NUMBER_BYTES + tvs_csv_name_bytes(name_of_region(content, r));
}

void tvs_write_region_table(tvs_file *file, const tvs_content *content)
{
    tvs_rows rows = {tvseg_regions_count(content->regions), 1, put_region, content};
    for (size_t r = 0; r < rows.count; r++)
        rows.max_bytes = larger(rows.max_bytes, region_bytes(content, r));
    tvs_file_print(file, "region,label,name,triangles,area,cx,cy,cz,nx,ny,nz,plane_a,plane_b,"
                         "plane_c,plane_d,plane_error,boundaries,neighbour_count,neighbours\n");
    tvs_write_rows(file, content->mesh->threads, rows);
}
