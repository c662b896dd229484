/* Planes that parts of the fitted surface may lie in. */
#ifndef TVS_DENOISE_PLANES_H
#define TVS_DENOISE_PLANES_H

#include "denoise/local.h"

/* Planes are numbered from 1, and this number stands for none. */
enum { TVS_CURVED = 0 };

typedef struct tvs_plane {
    vec3 origin; /* in the mesh's own unit */
    vec3 normal;
    double height;    /* of the plane over the origin, in h */
    size_t triangles; /* that it was fitted to */
} tvs_plane;

typedef struct tvs_planes {
    size_t count; /* with TVS_CURVED */
    tvs_plane *of;
} tvs_planes;

/* Grows regions of nearly one normal, gives each that is large enough a plane, and sets `labels`,
 * which has a zero for each triangle. The planes lie in the pool. */
tvseg_status tvs_planes_propose(tvs_planes *planes, const tvs_local_noise *noise, uint32_t *labels,
                                int threads, tvs_pool *pool, tvseg_error *error);

/* Fits each plane to the input's corners of the triangles with its label, by their trust. */
tvseg_status tvs_planes_fit(const tvs_planes *planes, const tvs_fields *fields,
                            const uint32_t *labels, tvseg_error *error);

/* The height of a plane over a triangle's centroid in the input, in h. */
static inline double tvs_plane_level(const tvs_plane *plane, const tvs_surface *surface,
                                     size_t triangle)
{
    return plane->height -
           vec3_dot(plane->normal, tvs_surface_centroid_from(surface, triangle, plane->origin));
}

#endif
