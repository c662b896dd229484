/* The stages of a Chambolle-Pock step on one node, for the step kernels.
 *
 *     trial = phi - primal_step prices        with the prices that a dual step would give
 *     phi   = max(trial - level, 0)           the projection onto the simplex
 *     p     = clip(p + dual_step (phi[E+] - phi[E-]))
 */
#ifndef TVS_ATV_VSTEP_H
#define TVS_ATV_VSTEP_H

#include "atv/vrow.h"

/* clip(p + step (phi[E+] - phi[E-])), where `outward` is the step with the sign of `phi`'s end. */
static inline vfloat raised(vfloat flow, vfloat outward, vfloat phi, vfloat other)
{
    return v_min(v_max(v_fma(outward, phi - other, flow), v_splat(-1)), v_splat(1));
}

/* `prices` plus what the arcs would add to them after a dual step. */
V_INLINE vfloat add_predicted(vfloat prices, const fan *arcs, size_t count, float step, vfloat phi,
                              size_t l)
{
    for (size_t k = 0; k < count; k++) {
        const vfloat outward = v_with_sign(v_splat(step), arcs->shares[k]);
        const vfloat flow =
            raised(v_load(arcs->flows[k] + l), outward, phi, v_load(arcs->others[k] + l));
        prices = v_fma(arcs->shares[k], flow, prices);
    }
    return prices;
}

V_INLINE void predict(layout all, size_t node, float dual_step, float primal_step, float *trial)
{
    const float *phi = all.assignment + node * all.width, *prices = all.costs + node * all.width;
    const size_t begin = all.first_arc[node], end = all.first_arc[node + 1];
    if (is_usual(begin, end)) {
        const fan arcs = fan_at(all, begin, USUAL_DEGREE);
        for (size_t l = 0; l < all.width; l += TVS_LANES) {
            const vfloat own = v_load(phi + l);
            const vfloat price =
                add_predicted(v_load(prices + l), &arcs, USUAL_DEGREE, dual_step, own, l);
            v_store(trial + l, v_fma(v_splat(-primal_step), price, own));
        }
        return;
    }
    for (size_t a = begin; a < end; a++, prices = trial) {
        const fan arc = fan_at(all, a, 1);
        for (size_t l = 0; l < all.width; l += TVS_LANES)
            v_store(trial + l,
                    add_predicted(v_load(prices + l), &arc, 1, dual_step, v_load(phi + l), l));
    }
    for (size_t l = 0; l < all.width; l += TVS_LANES)
        v_store(trial + l, v_fma(v_splat(-primal_step), v_load(prices + l), v_load(phi + l)));
}

/* For each node of a batch: the sum and the number of the entries of its trial in some support. */
typedef struct supports {
    vfloat sums[TVS_LANES], counts[TVS_LANES];
} supports;

/* Takes as the support of the i-th node the places where `key` exceeds `floor`. */
V_INLINE void set_support(supports *batch, size_t i, const float *trial, const float *key,
                          float floor, size_t width)
{
    vfloat sum = v_splat(-0.0F),
           count = sum; /* adding to -0 changes nothing, so it costs nothing */
    for (size_t l = 0; l < width; l += TVS_LANES) {
        const vint inside = V_MASK(v_load(key + l) > floor);
        sum += v_keep(inside, v_load(trial + l));
        count += v_keep(inside, v_splat(1));
    }
    batch->sums[i] = sum;
    batch->counts[i] = count;
}

/* The level of each node, a lane for each. Any support gives a level at or below the true one, and
 * the entries above that are a better support (Michelot 1986), so no sort is needed. */
V_INLINE vfloat find_levels(supports *batch, size_t count, const float *trials, size_t width)
{
    const vint used = V_MASK(v_ramp() < (float)(int)count);
    for (vfloat levels = v_splat(-INFINITY);;) {
        const vfloat next =
            (v_sum_each(batch->sums) - 1) / v_max(v_sum_each(batch->counts), v_splat(1e-9F));
        unsigned rising = v_bits(used & V_MASK(next > levels));
        if (!rising)
            return levels;
        levels = v_max(levels, next);
        for (; rising; rising &= rising - 1) {
            const size_t i = (size_t)__builtin_ctz(rising);
            set_support(batch, i, trials + i * width, trials + i * width, V_LANE(levels, i), width);
        }
    }
}

/* Takes the dual step on the arcs. Returns the squares of the changes. */
V_INLINE vfloat raise_flows(const fan *arcs, size_t count, float step, const float *phi,
                            size_t width)
{
    vfloat total = v_splat(-0.0F);
    for (size_t l = 0; l < width; l += TVS_LANES) {
        const vfloat own = v_load(phi + l);
        vfloat moved = v_splat(-0.0F);
        for (size_t k = 0; k < count; k++) {
            const vfloat before = v_load(arcs->flows[k] + l);
            const vfloat after = raised(before, v_with_sign(v_splat(step), arcs->shares[k]), own,
                                        v_load(arcs->others[k] + l));
            v_store(arcs->flows[k] + l, after);
            moved = v_fma(after - before, after - before, moved);
        }
        total += moved;
    }
    return total;
}

/* Sets phi and then p. Returns the squares of how far both moved, p's times `weight`. */
V_INLINE vfloat correct(layout all, size_t node, float dual_step, float weight, const float *trial,
                        float level)
{
    float *phi = all.assignment + node * all.width;
    const size_t begin = all.first_arc[node], end = all.first_arc[node + 1];
    vfloat moved = v_splat(0);
    for (size_t l = 0; l < all.width; l += TVS_LANES) {
        const vfloat after = v_max(v_load(trial + l) - level, v_splat(0));
        const vfloat change = after - v_load(phi + l);
        v_store(phi + l, after);
        moved = v_fma(change, change, moved);
    }
    if (is_usual(begin, end)) {
        const fan arcs = fan_at(all, begin, USUAL_DEGREE);
        return moved + weight * raise_flows(&arcs, USUAL_DEGREE, dual_step, phi, all.width);
    }
    for (size_t a = begin; a < end; a++) {
        const fan arc = fan_at(all, a, 1);
        moved += weight * raise_flows(&arc, 1, dual_step, phi, all.width);
    }
    return moved;
}

#endif
