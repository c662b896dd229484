#include "core/vreduce.h"
#include "geometry/vsphere.h"
#include "ltv/kernels.h"

/* Lines change sides a little past a right angle, or rounding would flip them back and forth. */
#define FLIP_COSINE (-0.05F)

/* J = stretch chord has the length of the arc. */
typedef struct vjump {
    vvec3 chord, vector;
    vfloat half_cosine, stretch;
} vjump;

V_INLINE vjump jump_between(vvec3 plus, vvec3 minus)
{
    const vvec3 chord = vvec3_sub(minus, plus);
    const vfloat half_cosine = vvec3_norm(vvec3_add(plus, minus)) * 0.5F;
    const vfloat stretch = v_acute_stretch(half_cosine);
    return (vjump){chord, vvec3_scale(stretch, chord), half_cosine, stretch};
}

/* The derivative of J by the chord, times r: it scales by `stretch` across the chord, and by
 * 1 / cos(angle / 2) along it. */
V_INLINE vvec3 pull_back(const vjump *jump, vvec3 r, float rounding)
{
    const vfloat cosine = v_max(jump->half_cosine, v_splat(rounding));
    const vfloat along = (1 - jump->stretch * cosine) * vvec3_dot(jump->chord, r) /
                         (cosine * (vvec3_dot(jump->chord, jump->chord) + 1e-6F));
    return vvec3_add_scaled(vvec3_scale(jump->stretch, r), along, jump->chord);
}

/* Gives m of E- the sign that is nearer to m of E+. An edge that changes sides starts afresh. */
V_INLINE vvec3 align(tvs_edge_tile *tile, size_t lane, vvec3 plus, vvec3 minus)
{
    vfloat penalty = v_load(tile->penalty + lane);
    const vint flipped = V_MASK(vvec3_dot(plus, minus) * penalty < FLIP_COSINE * v_abs(penalty));
    penalty = v_select(flipped, -penalty, penalty);
    minus = vvec3_scale(v_select(V_MASK(penalty < 0), v_splat(-1), v_splat(1)), minus);
    if (v_bits(flipped)) {
        const vvec3 offset = vvec3_load(&tile->offset, lane);
        const vvec3 excess = vvec3_add(offset, jump_between(plus, minus).vector);
        const vfloat change = v_select(flipped, v_splat(-1), v_splat(0));
        vvec3_store(&tile->offset, lane, vvec3_add_scaled(offset, change, excess));
        v_store(tile->penalty + lane, penalty);
    }
    return minus;
}

/* X = shrink(J + xi), so J - X + xi is J + xi cut back to the radius. */
V_INLINE vvec3 cut_back(vvec3 v, vfloat radius)
{
    return vvec3_scale(radius / v_max(vvec3_norm(v), radius), v);
}

static void update(void *context, tvs_block block, double *sums)
{
    const tvs_iterate it = *(const tvs_iterate *)context;
    const bool unoriented = it.problem->unoriented;
    vfloat variation = v_splat(0), squares = v_splat(0), gap = v_splat(0);
    for (size_t e = block.begin; e < block.end; e += TVS_LANES) {
        tvs_edge_tile *tile = &it.edges[e / TVS_TILE];
        const size_t lane = e % TVS_TILE;
        const vvec3 plus = vvec3_of(vquad_gather(it.centres, tile->plus + lane));
        const vvec3 minus = vvec3_of(vquad_gather(it.centres, tile->minus + lane));
        const vjump jump = jump_between(plus, unoriented ? align(tile, lane, plus, minus) : minus);
        const vfloat penalty = v_load(tile->penalty + lane), weight = v_abs(penalty);
        const vfloat radius = v_load(tile->radius + lane);

        const vvec3 multiplier = vvec3_add(vvec3_load(&tile->offset, lane), jump.vector);
        const vvec3 dual = cut_back(vvec3_add(jump.vector, multiplier), radius);
        const vvec3 violation = vvec3_flush(vvec3_sub(dual, multiplier));
        const vvec3 residual = vvec3_add_scaled(multiplier, v_splat(1 + TVS_RELAXATION), violation);
        vvec3_store(&tile->offset, lane, vvec3_flush(vvec3_sub(residual, jump.vector)));
        const vvec3 force = vvec3_scale(weight, pull_back(&jump, residual, it.rounding));
        vquad_store(it.forces + e, vquad_of(force, penalty));

        const vfloat size = radius * vvec3_norm(jump.vector);
        variation = v_fma(weight, size, variation);
        gap = v_fma(weight, size - vvec3_dot(dual, jump.vector), gap);
        squares = v_fma(weight, vvec3_dot(violation, violation), squares);
    }
    sums[TVS_SUM_ENERGY] = v_sum(variation);
    sums[TVS_SUM_SQUARES] = v_sum(squares);
    sums[TVS_SUM_GAP] = v_sum(gap);
}

const tvs_edge_kernels TVS_KERNELS(tvs_ltv_edges) = {update};
