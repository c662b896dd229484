/* Splitting a polygon of the plane by clipping its ears. */
#ifndef TVS_MESH_EARS_H
#define TVS_MESH_EARS_H

#include "mesh/point_tree.h"

typedef struct tvs_ear_clipper {
    vec2 *points; /* the caller fills in the outline, anticlockwise */
    struct tvs_corner *corners;
    uint32_t *queue;
    tvs_point_tree blockers;
} tvs_ear_clipper;

/* Makes room for this many corners. The caller checks the pool. */
void tvs_ear_clipper_allocate(tvs_ear_clipper *clipper, tvs_pool *pool, size_t capacity);

/* Gives count - 2 triangles, as indices of points, whatever the outline. If it does not cross
 * itself, they cover exactly its inside. It may touch itself, as at the bridge to a hole. */
void tvs_clip_ears(tvs_ear_clipper *clipper, size_t count, uint32_t (*triangles)[3]);

#endif
