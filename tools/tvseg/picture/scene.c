#include "scene.h"

#include <stdlib.h>

#include "message.h"

/* Vertices of no face stay at the centre, so that a stray one does not shrink the picture.
 * Returns the length that became 1. */
static double place_points(scene *model)
{
    const double(*positions)[3] = (const double(*)[3])tvseg_mesh_positions(model->mesh);
    double low[3] = {INFINITY, INFINITY, INFINITY}, high[3] = {-INFINITY, -INFINITY, -INFINITY};
    for (size_t i = 0; i < 3 * model->triangle_count; i++)
        for (size_t k = 0; k < 3; k++) {
            const double coordinate = positions[model->corners[i]][k];
            low[k] = coordinate < low[k] ? coordinate : low[k];
            high[k] = coordinate > high[k] ? coordinate : high[k];
        }
    const double longest = fmax(high[0] - low[0], fmax(high[1] - low[1], high[2] - low[2]));
    const double size = longest > 0 ? longest : 1;
    for (size_t i = 0; i < 3 * model->triangle_count; i++) {
        double point[3];
        for (size_t k = 0; k < 3; k++)
            point[k] = (positions[model->corners[i]][k] - (low[k] / 2 + high[k] / 2)) / size;
        model->points[model->corners[i]] = narrow(point);
    }
    return size;
}

static bool measure_regions(scene *model, double size)
{
    tvseg_error error;
    tvseg_regions *regions;
    if (!worked(tvseg_regions_create(model->mesh, model->labels, model->triangle_count, &regions,
                                     &error),
                &error))
        return false;
    const uint32_t *numbers = tvseg_regions_of_triangles(regions);
    for (size_t t = 0; t < model->triangle_count; t++)
        model->region_areas[t] = (float)(tvseg_regions_area(regions, numbers[t]) / size / size);
    tvseg_regions_free(regions);
    return true;
}

static bool fetch_colours(scene *model, const tvseg_result *result, size_t count)
{
    tvseg_error error;
    uint8_t *rgb = calloc(count, 3);
    const bool fetched = rgb ? worked(tvseg_result_get_colours(result, rgb, count, &error), &error)
                             : FAIL("out of memory");
    for (size_t label = 0; fetched && label < count; label++) {
        double linear[3];
        for (size_t k = 0; k < 3; k++)
            linear[k] = pow(rgb[3 * label + k] / 255.0, DISPLAY_GAMMA);
        model->colours[label] = narrow(linear);
    }
    free(rgb);
    return fetched;
}

bool scene_create(scene *model, const tvseg_result *result)
{
    const tvseg_mesh *mesh = tvseg_result_mesh(result);
    const size_t label_count = tvseg_labelset_count(tvseg_result_labelset(result));
    *model = (scene){.mesh = mesh,
                     .vertex_count = tvseg_mesh_vertex_count(mesh),
                     .triangle_count = tvseg_mesh_triangle_count(mesh),
                     .corners = tvseg_mesh_triangle_vertices(mesh),
                     .labels = tvseg_result_labels(result),
                     .normals = tvseg_mesh_triangle_normals(mesh)};
    model->points = calloc(model->vertex_count, sizeof *model->points);
    model->colours = calloc(label_count, sizeof *model->colours);
    model->region_areas = calloc(model->triangle_count, sizeof *model->region_areas);
    if (!model->points || !model->colours || !model->region_areas)
        return FAIL("out of memory");
    return measure_regions(model, place_points(model)) && fetch_colours(model, result, label_count);
}

void scene_free(scene *model)
{
    free(model->points);
    free(model->colours);
    free(model->region_areas);
}
