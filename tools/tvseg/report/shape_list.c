#include "report/shape_list.h"

#include <stdlib.h>

#include "message.h"
#include "report/report.h"

bool gather_shapes(const job *work, shape_list *list)
{
    const size_t count = tvseg_result_label_count(work->result);
    *list = (shape_list){.work = work, .regions = calloc(count + 1, sizeof *list->regions)};
    if (!list->regions)
        return FAIL("out of memory");
    for (size_t r = 0; r < tvseg_regions_count(work->regions); r++)
        list->regions[tvseg_regions_label(work->regions, r)] = r;
    tvseg_error error;
    return worked(tvseg_outlines_create(work->regions, 0, &list->outlines, &error), &error);
}

void release_shapes(shape_list *list)
{
    tvseg_outlines_free(list->outlines);
    free(list->regions);
}

static void json_parameters(json *out, const tvseg_result *result, size_t shape)
{
    static const struct {
        const char *key;
        double (*get)(const tvseg_result *result, size_t shape);
    } numbers[] = {
        {"radius", tvseg_result_shape_radius},
        {"tube_radius", tvseg_result_shape_tube_radius},
        {"half_angle", tvseg_result_shape_half_angle},
        {"residual", tvseg_result_shape_residual},
    };
    const tvseg_shape_kind kind = tvseg_result_shape_kind(result, shape);
    const double *point = tvseg_result_shape_point(result, shape);
    const double *axis = tvseg_result_shape_axis(result, shape);
    json_text(out, "kind", tvseg_shape_kind_name(kind));
    if (point)
        json_vector(out, "point", point);
    if (axis)
        json_vector(out, "axis", axis);
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        if (!isnan(numbers[i].get(result, shape)))
            json_real(out, numbers[i].key, numbers[i].get(result, shape));
    if (kind == TVSEG_SHAPE_PLANE) {
        json_real(out, "dip", to_degrees(tvseg_dip(axis)));
        json_real(out, "dip_direction", to_degrees(tvseg_dip_direction(axis)));
    }
}

static void json_piece(json *out, const job *work, size_t region)
{
    const uint32_t *neighbours;
    const size_t count = tvseg_regions_neighbours(work->regions, region, &neighbours);
    json_count(out, tvseg_mesh_is_cloud(work->mesh) ? "points" : "triangles",
               tvseg_regions_triangle_count(work->regions, region));
    json_real(out, "area", tvseg_regions_area(work->regions, region));
    json_open(out, "neighbours", '[');
    for (size_t i = 0; i < count; i++)
        json_count(out, NULL, tvseg_regions_label(work->regions, neighbours[i]));
    json_close(out, ']');
}

static void json_outline(json *out, const tvseg_outlines *outlines, size_t region)
{
    json_open(out, "outline", '[');
    for (size_t ring = 0; ring < tvseg_outlines_ring_count(outlines, region); ring++) {
        const double *corners;
        const size_t count = tvseg_outlines_ring(outlines, region, ring, &corners);
        json_open(out, NULL, '[');
        for (size_t i = 0; i < count; i++)
            json_vector(out, NULL, corners + 3 * i);
        json_close(out, ']');
    }
    json_close(out, ']');
}

/* An outline is flat, so a curved piece of a mesh also gives the edges that bound it in space. */
static void json_boundaries(json *out, const job *work, size_t region)
{
    json_open(out, "boundaries", '[');
    for (size_t line = 0; line < tvseg_regions_boundary_count(work->regions, region); line++) {
        const uint32_t *vertices;
        const size_t count = tvseg_regions_boundary(work->regions, region, line, &vertices);
        json_open(out, NULL, '[');
        for (size_t i = 0; i < count; i++)
            json_vector(out, NULL, tvseg_mesh_positions(work->mesh) + 3 * (size_t)vertices[i]);
        json_close(out, ']');
    }
    json_close(out, ']');
}

void json_shapes(json *out, const shape_list *list)
{
    const job *work = list->work;
    json_open(out, "shapes", '[');
    for (size_t shape = 0; shape < tvseg_result_label_count(work->result); shape++) {
        json_open(out, NULL, '{');
        json_parameters(out, work->result, shape);
        json_piece(out, work, list->regions[shape]);
        json_outline(out, list->outlines, list->regions[shape]);
        if (tvseg_result_shape_kind(work->result, shape) != TVSEG_SHAPE_PLANE &&
            !tvseg_mesh_is_cloud(work->mesh))
            json_boundaries(out, work, list->regions[shape]);
        json_close(out, '}');
    }
    json_close(out, ']');
}
