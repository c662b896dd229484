#include "sets.h"

#include <stdlib.h>

#include "message.h"
#include "scene.h"

static int by_falling_share(const void *first, const void *second)
{
    const pole_set *a = first, *b = second;
    if (a->share != b->share)
        return a->share < b->share ? 1 : -1;
    return (a->label > b->label) - (a->label < b->label);
}

/* NULL for a curved shape. */
static const double *normal_of(const tvseg_result *result, size_t label)
{
    const tvseg_labelset *labelset = tvseg_result_labelset(result);
    if (labelset)
        return tvseg_labelset_directions(labelset) + 3 * label;
    const bool is_plane = tvseg_result_shape_kind(result, label) == TVSEG_SHAPE_PLANE;
    return is_plane ? tvseg_result_shape_axis(result, label) : NULL;
}

static void list_sets(const tvseg_result *result, const uint8_t *rgb, pole_sets *found)
{
    const tvseg_mesh *mesh = tvseg_result_mesh(result);
    const uint32_t *labels = tvseg_result_labels(result);
    const double *areas = tvseg_mesh_element_areas(mesh);
    for (size_t i = 0; i < tvseg_mesh_element_count(mesh); i++)
        if (labels[i] != TVSEG_NO_LABEL)
            found->sets[labels[i]].share += areas[i] / tvseg_mesh_area(mesh);
    for (uint32_t label = 0; label < tvseg_result_label_count(result); label++) {
        const pole_set set = {label, tvseg_labelset_name(tvseg_result_labelset(result), label),
                              normal_of(result, label), found->sets[label].share,
                              colour_from(rgb + 3 * (size_t)label)};
        if (set.normal && set.share > 0)
            found->sets[found->count++] = set;
    }
    qsort(found->sets, found->count, sizeof *found->sets, by_falling_share);
}

bool find_sets(const tvseg_result *result, pole_sets *found)
{
    *found = (pole_sets){.are_shapes = !tvseg_result_labelset(result)};
    found->sets = calloc(tvseg_result_label_count(result) + 1, sizeof *found->sets);
    if (!found->sets)
        return FAIL("out of memory");
    uint8_t *rgb = fetch_colours(result);
    if (!rgb)
        return false;
    list_sets(result, rgb, found);
    free(rgb);
    return true;
}
