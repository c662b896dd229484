#include "scene.h"

#include <stdlib.h>

#include "message.h"
#include "placement.h"

/* As the library's writers show what has no label; and a warm white for a bare mesh. */
static const uint8_t GREY[3] = {160, 160, 160}, PLASTER[3] = {214, 208, 196};

static vector in_linear_light(const uint8_t rgb[3])
{
    double linear[3];
    for (size_t k = 0; k < 3; k++)
        linear[k] = pow(rgb[k] / 255.0, DISPLAY_GAMMA);
    return narrow(linear);
}

/* Patches without a label count as regions here, so that lines fade around the small ones too. */
static bool find_patches(const scene *model, tvseg_regions **regions)
{
    uint32_t *labels = calloc(model->element_count, sizeof *labels);
    if (!labels)
        return FAIL("out of memory");
    for (size_t i = 0; i < model->element_count; i++)
        labels[i] = model->labels[i] == TVSEG_NO_LABEL ? 0 : model->labels[i] + 1;
    tvseg_error error;
    const tvseg_status status =
        tvseg_regions_create(model->mesh, labels, model->element_count, regions, &error);
    free(labels);
    return worked(status, &error);
}

static bool measure_regions(scene *model, double size)
{
    tvseg_regions *regions;
    model->region_areas = calloc(model->element_count, sizeof *model->region_areas);
    if (!model->region_areas)
        return FAIL("out of memory");
    if (!find_patches(model, &regions))
        return false;
    const uint32_t *numbers = tvseg_regions_of_triangles(regions);
    for (size_t i = 0; i < model->element_count; i++)
        model->region_areas[i] = (float)(tvseg_regions_area(regions, numbers[i]) / size / size);
    tvseg_regions_free(regions);
    return true;
}

static bool fetch_colours(scene *model, const tvseg_result *result)
{
    const size_t count = tvseg_result_label_count(result);
    if (count == 0)
        return true;
    tvseg_error error;
    uint8_t *rgb = calloc(count, 3);
    model->colours = calloc(count, sizeof *model->colours);
    const bool fetched = rgb && model->colours
                             ? worked(tvseg_result_get_colours(result, rgb, count, &error), &error)
                             : FAIL("out of memory");
    for (size_t label = 0; fetched && label < count; label++)
        model->colours[label] = in_linear_light(rgb + 3 * label);
    free(rgb);
    return fetched;
}

bool scene_create(scene *model, const tvseg_mesh *mesh, const tvseg_result *result)
{
    const bool is_cloud = tvseg_mesh_is_cloud(mesh);
    *model = (scene){.mesh = mesh,
                     .point_count = tvseg_mesh_vertex_count(mesh),
                     .element_count = tvseg_mesh_element_count(mesh),
                     .corners = tvseg_mesh_triangle_vertices(mesh),
                     .labels = tvseg_result_labels(result),
                     .normals = tvseg_mesh_element_normals(mesh),
                     .plain = in_linear_light(result ? GREY : PLASTER)};
    model->points = calloc(model->point_count, sizeof *model->points);
    model->radii = is_cloud ? calloc(model->point_count, sizeof *model->radii) : NULL;
    if (!model->points || (is_cloud && !model->radii))
        return FAIL("out of memory");
    const double size = is_cloud ? place_cloud(model) : place_mesh(model);
    return !result || (measure_regions(model, size) && fetch_colours(model, result));
}

void scene_free(scene *model)
{
    free(model->points);
    free(model->radii);
    free(model->colours);
    free(model->region_areas);
}
