/* Building a cloud: a mesh handle whose elements are points. mesh/mesh.h says what it holds. */
#ifndef TVS_CLOUD_CLOUD_H
#define TVS_CLOUD_CLOUD_H

#include "mesh/mesh.h"

/* Points as a caller or a file gives them, not yet checked. */
typedef struct tvs_points {
    const void *positions; /* of every row; one that is not finite is a missing point */
    const void *normals;   /* may be NULL; one that is zero or not finite is estimated */
    tvseg_scalar scalar;   /* of both */
    size_t position_stride, normal_stride; /* in bytes; 0 if packed */
    size_t count;
    const vec3 *viewpoint; /* the file's, or NULL; that of the options comes first */
    bool from_file;
} tvs_points;

/* Checks the points, and gives them normals, areas and edges. `options` may be NULL. */
tvseg_status tvs_cloud_build(const tvs_points *points, const tvseg_mesh_options *options,
                             tvseg_mesh **mesh, tvseg_error *error);

#endif
