/* A mesh or cloud, with or without a result, in the form that is drawn. */
#ifndef TOOLS_TVSEG_PICTURE_SCENE_H
#define TOOLS_TVSEG_PICTURE_SCENE_H

#include <tvseg/tvseg.h>

#include "vector.h"

static const float DISPLAY_GAMMA = 2.2F;

/* An element is a triangle, or a point of a cloud, which is drawn as a disc. */
typedef struct scene {
    const tvseg_mesh *mesh;
    size_t point_count, element_count;
    const uint32_t *corners; /* NULL for a cloud */
    const uint32_t *labels;  /* NULL without a result */
    const double *normals;
    vector *points;      /* centred, with the longest side of their box at 1 */
    float *radii;        /* of a cloud's discs, 0 for one that is not drawn; NULL for a mesh */
    vector *colours;     /* of each label: red, green and blue in linear light */
    vector plain;        /* the colour where there is no label */
    float *region_areas; /* for each element, that of its region, in the unit of the points */
} scene;

/* `result` may be NULL. Says what went wrong. Either way the scene must be freed. */
bool scene_create(scene *model, const tvseg_mesh *mesh, const tvseg_result *result);

void scene_free(scene *model);

static inline vector scene_normal(const scene *model, size_t element)
{
    return narrow(model->normals + 3 * element);
}

static inline uint32_t scene_label(const scene *model, size_t element)
{
    return model->labels ? model->labels[element] : TVSEG_NO_LABEL;
}

static inline vector scene_colour(const scene *model, size_t element)
{
    const uint32_t label = scene_label(model, element);
    return label == TVSEG_NO_LABEL ? model->plain : model->colours[label];
}

#endif
