/* The mixtures of a vector of nodes, between their tile and the QP. For node_kernels.c. */
#ifndef TVS_LTV_VMIXTURE_H
#define TVS_LTV_VMIXTURE_H

#include "ltv/iterate.h"
#include "qp/vqp.h"

/* A label this far from the centre is on its far side, and out of the usual reach. */
#define FAR_COSINE (-0.06F)

/* Labels further apart than this do not mix. Opposite ones have a whole circle of means, which
 * makes the iteration cycle, and lines would be mixed with their own other ends. */
static inline float opposite_cosine(bool unoriented)
{
    return unoriented ? -0.05F : -0.8F;
}

typedef struct vmixture {
    vvec3 centre;
    vqp qp; /* its vectors are the logs of the labels, and its shift is lambda */
    vfloat weights[TVS_SLOTS], cosines[TVS_SLOTS], stretches[TVS_SLOTS];
    vvec3 miss, residual; /* F and F + lambda */
} vmixture;

/* Takes the logs of a tile's labels at the mixture's centre. */
V_INLINE void vmixture_load(vmixture *mix, const tvs_quad *points, const tvs_mixture_tile *tile,
                            size_t lane)
{
#pragma GCC unroll 3
    for (size_t i = 0; i < TVS_SLOTS; i++) {
        const vvec3 point = vvec3_of(vquad_gather(points, tile->points[i] + lane));
        mix->cosines[i] = vvec3_dot(mix->centre, point);
        mix->stretches[i] = v_stretch(mix->cosines[i]);
        mix->qp.vectors[i] =
            vvec3_scale(mix->stretches[i], vvec3_add_scaled(point, -mix->cosines[i], mix->centre));
        mix->qp.costs[i] = v_load(tile->costs[i] + lane) * v_load(tile->softness + lane);
        mix->weights[i] = v_load(tile->weights[i] + lane);
    }
}

V_INLINE void vmixture_solve(vmixture *mix)
{
    vqp_solve(&mix->qp, mix->weights);
    mix->miss = vvec3_flush(vqp_mix(&mix->qp, mix->weights));
    mix->residual = vvec3_add(mix->miss, mix->qp.shift);
}

/* -(dF/dm) r = sum_i phi_i (c_i r + (1 - c_i) (u_i.r) u_i), where c_i = t cot t for the angle t to
 * label i, and u_i is its direction. */
V_INLINE vvec3 vmixture_pull(const vmixture *mix, vvec3 r)
{
    vvec3 pull = r;
#pragma GCC unroll 3
    for (size_t i = 0; i < TVS_SLOTS; i++) {
        const vvec3 log = mix->qp.vectors[i];
        const vfloat bend = mix->weights[i] * (1 - mix->stretches[i] * mix->cosines[i]);
        const vfloat along = vvec3_dot(log, r) / (vvec3_dot(log, log) + 1e-6F);
        pull = vvec3_add_scaled(pull, -bend, vvec3_add_scaled(r, -along, log));
    }
    return pull;
}

V_INLINE void vmixture_store(const vmixture *mix, tvs_mixture_tile *tile, size_t lane)
{
    const vvec3 relaxed = vvec3_add_scaled(mix->residual, v_splat(TVS_RELAXATION), mix->miss);
    for (size_t i = 0; i < TVS_SLOTS; i++)
        v_store(tile->weights[i] + lane, mix->weights[i]);
    vvec3_store(&tile->miss, lane, mix->miss);
    vvec3_store(&tile->pull, lane, vmixture_pull(mix, relaxed));
}

/* sum_i phi_i t_i cot t_i. Where it is negative, the centre is a saddle and no mean. */
V_INLINE vfloat vmixture_curvature(const vmixture *mix)
{
    vfloat curvature = v_splat(0);
    for (size_t i = 0; i < TVS_SLOTS; i++)
        curvature = v_fma(mix->weights[i] * mix->stretches[i], mix->cosines[i], curvature);
    return curvature;
}

/* The lanes where a label on the far side of the centre has to leave the working set. It may be
 * clearly too dear, and in the way of its opposite; or make the centre a saddle; or be so far that
 * its log is unsteady. The margins keep it from returning at once. */
V_INLINE vint vmixture_too_far(const vmixture *mix, bool unoriented, size_t i)
{
    const vfloat cosine = mix->cosines[i];
    if (!v_bits(V_MASK(cosine < 0)))
        return v_splat_int(0);
    const vfloat excess = vqp_price(&mix->qp, mix->residual, i) -
                          v_min(vqp_price(&mix->qp, mix->residual, (i + 1) % TVS_SLOTS),
                                vqp_price(&mix->qp, mix->residual, (i + 2) % TVS_SLOTS));
    return (V_MASK(cosine < 0) & V_MASK(excess > 0.05F)) |
           (V_MASK(cosine < FAR_COSINE) & V_MASK(vmixture_curvature(mix) < 0)) |
           V_MASK(cosine < opposite_cosine(unoriented));
}

#endif
