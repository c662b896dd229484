/* A mesh or cloud, with or without a result, in the form that is drawn. */
#ifndef TOOLS_TVSEG_PICTURE_SCENE_H
#define TOOLS_TVSEG_PICTURE_SCENE_H

#include <tvseg/tvseg.h>

#include "vector.h"

static const float DISPLAY_GAMMA = 2.2F;

/* An element is a triangle, or a point of a cloud, which is drawn as a disc. A cloud's points are
 * not in the order of the input. */
typedef struct scene {
    const tvseg_mesh *mesh;
    size_t point_count, element_count;
    const uint32_t *corners; /* NULL for a cloud */
    vector *points;          /* centred, with the longest side of their box at 1 */
    float *radii;            /* of a cloud's discs, 0 for one that is not drawn; NULL for a mesh */
    vector *normals;         /* of each element */
    uint32_t *paints;        /* of each element: its label + 1, or 0 if it has none */
    vector *colours;         /* of each paint: red, green and blue in linear light */
    float *region_areas;     /* for each element, that of its region, in the unit of the points */
} scene;

/* `result` may be NULL. Says what went wrong. Either way the scene must be freed. */
bool scene_create(scene *model, const tvseg_mesh *mesh, const tvseg_result *result);

void scene_free(scene *model);

/* Red, green and blue of each label, for the caller to free. Says what went wrong, and gives NULL.
 */
uint8_t *fetch_colours(const tvseg_result *result);

#endif
