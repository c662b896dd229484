/* A result in the form that is drawn. */
#ifndef TOOLS_TVSEG_PICTURE_SCENE_H
#define TOOLS_TVSEG_PICTURE_SCENE_H

#include <tvseg/tvseg.h>

#include "vector.h"

static const float DISPLAY_GAMMA = 2.2F;

typedef struct scene {
    const tvseg_mesh *mesh;
    size_t vertex_count, triangle_count;
    const uint32_t *corners, *labels;
    const double *normals;
    vector *points;      /* centred, with the longest side of their box at 1 */
    vector *colours;     /* of each label: red, green and blue in linear light */
    float *region_areas; /* for each triangle, that of its region, in the unit of the points */
} scene;

/* Says what went wrong. Either way the scene must be freed. */
bool scene_create(scene *model, const tvseg_result *result);

void scene_free(scene *model);

static inline vector scene_normal(const scene *model, size_t triangle)
{
    return narrow(model->normals + 3 * triangle);
}

#endif
