/* The steps of the simplex QP on a working set of three labels, with one QP in each lane:
 *
 *     minimise  sum_i costs[i] phi[i]  +  1/2 |sum_i phi[i] vectors[i] + shift|^2
 *
 * The labels may repeat or lie on a line.
 */
#ifndef TVS_QP_VQP_H
#define TVS_QP_VQP_H

#include "geometry/vsphere.h"

typedef struct vqp {
    vfloat costs[3];
    vvec3 vectors[3], shift;
} vqp;

/* The objective in the weights (a, b) of the second and third label: its gradient at 0, and its
 * Hessian. */
typedef struct vqp_quadratic {
    vfloat a, b, aa, ab, bb;
} vqp_quadratic;

typedef struct vqp_point {
    vfloat a, b, gap;
} vqp_point;

/* Keeps divisions finite where labels coincide. */
#define VQP_TINY 1e-14F

/* The gap bounds the excess of the objective, and unlike that is of first order in the error. */
V_INLINE vqp_point vqp_point_at(const vqp_quadratic *q, vfloat a, vfloat b)
{
    const vfloat slope_a = v_fma(q->aa, a, v_fma(q->ab, b, q->a));
    const vfloat slope_b = v_fma(q->ab, a, v_fma(q->bb, b, q->b));
    const vfloat least = v_min(v_min(slope_a, slope_b), v_splat(0));
    return (vqp_point){a, b, v_fma(a, slope_a, v_fma(b, slope_b, -least))};
}

V_INLINE vqp_point vqp_better(vqp_point p, vqp_point q)
{
    const vint first = V_MASK(p.gap <= q.gap);
    return (vqp_point){v_select(first, p.a, q.a), v_select(first, p.b, q.b), v_min(p.gap, q.gap)};
}

/* descent / curvature, kept between 0 and 1. */
V_INLINE vfloat vqp_share(vfloat descent, vfloat curvature)
{
    return v_clamp(descent / v_max(curvature, v_splat(VQP_TINY)), 0, 1);
}

/* The best of the minimisers on the three sides and in the interior. */
V_INLINE vqp_point vqp_minimise(const vqp_quadratic *q)
{
    const vfloat zero = v_splat(0), determinant = q->aa * q->bb - q->ab * q->ab;
    const vfloat across = vqp_share(q->a + q->aa - q->b - q->ab, q->aa - 2 * q->ab + q->bb);
    const vfloat b = vqp_share(q->ab * q->a - q->aa * q->b, determinant);
    const vfloat a = v_min(vqp_share(-v_fma(q->ab, b, q->a), q->aa), 1 - b);
    return vqp_better(vqp_better(vqp_point_at(q, vqp_share(-q->a, q->aa), zero),
                                 vqp_point_at(q, zero, vqp_share(-q->b, q->bb))),
                      vqp_better(vqp_point_at(q, 1 - across, across), vqp_point_at(q, a, b)));
}

V_INLINE void vqp_solve(const vqp *qp, vfloat weights[3])
{
    const vvec3 residual = vvec3_add(qp->vectors[0], qp->shift);
    const vvec3 side_a = vvec3_sub(qp->vectors[1], qp->vectors[0]);
    const vvec3 side_b = vvec3_sub(qp->vectors[2], qp->vectors[0]);
    const vqp_point best = vqp_minimise(&(vqp_quadratic){
        qp->costs[1] - qp->costs[0] + vvec3_dot(side_a, residual),
        qp->costs[2] - qp->costs[0] + vvec3_dot(side_b, residual), vvec3_dot(side_a, side_a),
        vvec3_dot(side_a, side_b), vvec3_dot(side_b, side_b)});
    weights[1] = v_flush(best.a);
    weights[2] = v_flush(best.b);
    weights[0] = v_max((1 - best.b) - best.a, v_splat(0));
}

/* sum_i weights[i] vectors[i] */
V_INLINE vvec3 vqp_mix(const vqp *qp, const vfloat weights[3])
{
    const vvec3 first = vvec3_scale(weights[0], qp->vectors[0]);
    return vvec3_add_scaled(vvec3_add_scaled(first, weights[1], qp->vectors[1]), weights[2],
                            qp->vectors[2]);
}

/* The derivative of the objective by one weight, where `residual` is the mix plus the shift. */
V_INLINE vfloat vqp_price(const vqp *qp, vvec3 residual, size_t i)
{
    return qp->costs[i] + vvec3_dot(residual, qp->vectors[i]);
}

/* Which label makes room for one that enters: the dearest without weight, or else the first to
 * reach 0 as weight moves to the new label at a constant mix. `normal` is that of the plane. */
V_INLINE vint vqp_leaving(const vqp *qp, const vfloat weights[3], vvec3 normal, vvec3 entering)
{
    const vvec3 residual = vvec3_add(vqp_mix(qp, weights), qp->shift);
    vfloat areas[3]; /* the barycentric coordinates of the new label, times their sum */
    for (size_t i = 0; i < 3; i++)
        areas[i] = vvec3_dot(normal, vvec3_cross(vvec3_sub(qp->vectors[(i + 1) % 3], entering),
                                                 vvec3_sub(qp->vectors[(i + 2) % 3], entering)));
    const vint mirrored = V_MASK(areas[0] + areas[1] + areas[2] < 0);
    vfloat most = v_splat(-INFINITY);
    vint leaving = v_splat_int(0), most_idle = v_splat_int(0);
    for (size_t i = 0; i < 3; i++) {
        const vint idle = V_MASK(weights[i] <= 0);
        const vfloat rate =
            v_select(mirrored, -areas[i], areas[i]) / v_max(weights[i], v_splat(VQP_TINY));
        const vfloat merit = v_select(idle, vqp_price(qp, residual, i), rate);
        const vint better = (idle & ~most_idle) | (~(idle ^ most_idle) & V_MASK(merit > most));
        leaving = v_select_int(better, v_splat_int((int32_t)i), leaving);
        most = v_select(better, merit, most);
        most_idle |= idle;
    }
    return leaving;
}

#endif
