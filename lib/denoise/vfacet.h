/* A vector of triangles, as the kernels see them. */
#ifndef TVS_DENOISE_VFACET_H
#define TVS_DENOISE_VFACET_H

#include "denoise/kernels.h"
#include "geometry/vsphere.h"

typedef struct vfacet {
    vvec3 arms[3]; /* of the moved triangle */
    vvec3 drift;   /* the move of its centroid */
} vfacet;

V_INLINE vquad v_corner_move(const tvs_fields *fields, size_t t, size_t k)
{
    const tvs_facets *facets = &fields->surface->facets[tvs_chunk_of(t)];
    return vquad_gather(fields->moves, facets->corners[k] + tvs_lane_of(t));
}

V_INLINE vquad v_neighbour(const tvs_fields *fields, const tvs_quad *table, size_t t, size_t k)
{
    const tvs_facets *facets = &fields->surface->facets[tvs_chunk_of(t)];
    return vquad_gather(table, facets->neighbours[k] + tvs_lane_of(t));
}

V_INLINE vvec3 v_moved_arm(const tvs_fields *fields, size_t t, size_t k, vvec3 move)
{
    return vvec3_add(vvec3_load(&fields->surface->facets[tvs_chunk_of(t)].arms[k], tvs_lane_of(t)),
                     move);
}

V_INLINE vfacet vfacet_load(const tvs_fields *fields, size_t t)
{
    const vvec3 a = vvec3_of(v_corner_move(fields, t, 0)),
                b = vvec3_of(v_corner_move(fields, t, 1)),
                c = vvec3_of(v_corner_move(fields, t, 2));
    const vvec3 drift = vvec3_scale(v_splat(1.0F / 3), vvec3_add(a, vvec3_add(b, c)));
    return (vfacet){{v_moved_arm(fields, t, 0, vvec3_sub(a, drift)),
                     v_moved_arm(fields, t, 1, vvec3_sub(b, drift)),
                     v_moved_arm(fields, t, 2, vvec3_sub(c, drift))},
                    drift};
}

V_INLINE vvec3 v_normal(const tvs_fields *fields, size_t t)
{
    return vvec3_of(vquad_load(fields->normals.now + t));
}

static inline vfloat v_weight(const tvs_fields *fields, size_t t, size_t k)
{
    return v_load(fields->couplings[tvs_chunk_of(t)].weights[k] + tvs_lane_of(t));
}

static inline vfloat v_inverse_size(const tvs_fields *fields, size_t t)
{
    return v_load(fields->couplings[tvs_chunk_of(t)].inverse_size + tvs_lane_of(t));
}

/* Unrolled, so that arrays of three vectors stay in registers. */
#define V_EACH_OF_THREE(k) \
    _Pragma("GCC unroll 3") for (size_t k = 0; k < 3; k++) // NOLINT(bugprone-macro-parentheses)

#endif
