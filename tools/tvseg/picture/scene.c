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
static bool measure_regions(scene *model, double size)
{
    tvseg_error error;
    tvseg_regions *regions;
    if (!worked(tvseg_regions_create(model->mesh, model->paints, model->element_count, &regions,
                                     &error),
                &error))
        return false;
    const uint32_t *numbers = tvseg_regions_of_triangles(regions);
    for (size_t i = 0; i < model->element_count; i++)
        model->region_areas[i] = (float)(tvseg_regions_area(regions, numbers[i]) / size / size);
    tvseg_regions_free(regions);
    return true;
}

static bool paint(scene *model, const tvseg_result *result)
{
    const uint32_t *labels = tvseg_result_labels(result);
    for (size_t i = 0; i < model->element_count; i++)
        model->paints[i] = labels[i] == TVSEG_NO_LABEL ? 0 : labels[i] + 1;
    const size_t count = tvseg_result_label_count(result);
    uint8_t *rgb = fetch_colours(result);
    for (size_t label = 0; rgb && label < count; label++)
        model->colours[label + 1] = in_linear_light(rgb + 3 * label);
    const bool fetched = rgb != NULL;
    free(rgb);
    return fetched;
}

uint8_t *fetch_colours(const tvseg_result *result)
{
    const size_t count = tvseg_result_label_count(result);
    tvseg_error error;
    uint8_t *rgb = calloc(count + 1, 3); /* there may be no label */
    if (rgb ? worked(tvseg_result_get_colours(result, rgb, count, &error), &error)
            : FAIL("out of memory"))
        return rgb;
    free(rgb);
    return NULL;
}

static bool allocate(scene *model, size_t label_count)
{
    const size_t count = model->element_count;
    model->points = calloc(model->point_count, sizeof *model->points);
    model->radii = model->corners ? NULL : calloc(count, sizeof *model->radii);
    model->normals = calloc(count, sizeof *model->normals);
    model->paints = calloc(count, sizeof *model->paints);
    model->colours = calloc(label_count + 1, sizeof *model->colours);
    model->region_areas = calloc(count, sizeof *model->region_areas);
    return (model->points && (model->corners || model->radii) && model->normals && model->paints &&
            model->colours && model->region_areas) ||
           FAIL("out of memory");
}

bool scene_create(scene *model, const tvseg_mesh *mesh, const tvseg_result *result)
{
    *model = (scene){.mesh = mesh,
                     .point_count = tvseg_mesh_vertex_count(mesh),
                     .element_count = tvseg_mesh_element_count(mesh),
                     .corners = tvseg_mesh_triangle_vertices(mesh)};
    if (!allocate(model, tvseg_result_label_count(result)))
        return false;
    const double *normals = tvseg_mesh_element_normals(mesh);
    for (size_t i = 0; i < model->element_count; i++)
        model->normals[i] = narrow(normals + 3 * i);
    model->colours[0] = in_linear_light(result ? GREY : PLASTER);
    const double size = model->corners ? place_mesh(model) : place_cloud(model);
    if (result && !(paint(model, result) && measure_regions(model, size)))
        return false;
    return model->corners || sort_cloud(model);
}

void scene_free(scene *model)
{
    free(model->points);
    free(model->radii);
    free(model->normals);
    free(model->paints);
    free(model->colours);
    free(model->region_areas);
}
