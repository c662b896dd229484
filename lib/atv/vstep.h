/* The stages of a Chambolle-Pock step on one node, for the step kernels.
 *
 *     trial = phi - primal_step prices        with the prices that a dual step would give
 *     phi   = max(trial - level, 0)           the projection onto the simplex
 *     p     = clip(p + dual_step (phi[E+] - phi[E-]))
 *
 * A node's trial has a span for each of its groups, side by side.
 */
#ifndef TVS_ATV_VSTEP_H
#define TVS_ATV_VSTEP_H

#include "atv/kernels.h"
#include "atv/vcell.h"

/* clip(p + step (phi[E+] - phi[E-])), where `step` has the sign of `phi`'s end. */
static inline vfloat raised(vfloat flow, vfloat step, vfloat phi, vfloat other)
{
    return v_clamp(v_fma(step, phi - other, flow), -1, 1);
}

typedef struct link {
    cells other, edge;
    vfloat share;
} link;

/* A node with its arcs, and the groups in which it is stepped. */
typedef struct star {
    size_t node, first_arc, degree;
    tvs_groups groups;
    bool usual; /* it has TVS_USUAL_DEGREE arcs, and they are in `links` */
    link links[TVS_USUAL_DEGREE];
} star;

V_INLINE size_t degree_of(layout all, size_t node)
{
    return all.first_arc[node + 1] - all.first_arc[node];
}

V_INLINE link load_link(layout all, size_t arc)
{
    return (link){node_cells(all, all.arcs[arc].node), edge_cells(all, all.arcs[arc].edge),
                  v_splat(all.shares[arc])};
}

/* Without `live`, it is stepped in all of its groups. */
V_INLINE star star_of(layout all, size_t node, bool usual, const tvs_groups *live)
{
    star at;
    at.node = node;
    at.first_arc = all.first_arc[node];
    at.degree = usual ? TVS_USUAL_DEGREE : degree_of(all, node);
    at.groups = node_groups(all, node) & (all.narrow || !live ? UINT64_MAX : live[node]);
    at.usual = usual;
    for (size_t k = 0; usual && k < TVS_USUAL_DEGREE; k++)
        at.links[k] = load_link(all, at.first_arc + k);
    return at;
}

V_INLINE link link_of(layout all, const star *at, size_t k)
{
    return at->usual ? at->links[k] : load_link(all, at->first_arc + k);
}

/* A star's groups. Those of a narrow row are counted, so that the loop unrolls. */
// NOLINTBEGIN(bugprone-macro-parentheses)
#define EACH_LIVE_GROUP(group, all, at)                                    \
    for (tvs_groups rest = (at)->groups, turn = 0, group;                  \
         group = (all).narrow ? (tvs_groups)1 << turn : rest & (0 - rest), \
                    (all).narrow ? turn < (all).cells : rest != 0;         \
         turn++, rest &= rest - 1)
// NOLINTEND(bugprone-macro-parentheses)

/* The trials of up to one node for each lane, with the sum and number of some of their entries. */
typedef struct batch {
    vfloat sums[TVS_LANES], counts[TVS_LANES];
    vfloat squares[TVS_LANES];    /* of how far each has moved */
    float *trials[TVS_LANES + 1]; /* each ends where the next starts */
} batch;

V_INLINE void start_batch(batch *nodes, float *scratch)
{
    V_EACH_LANE(i) nodes->sums[i] = nodes->counts[i] = nodes->squares[i] = v_splat(0);
    nodes->trials[0] = scratch;
}

/* Makes the i-th trial. Its first support is that of phi, which is nearly always right. */
V_INLINE void predict(layout all, const star *at, float dual_step, float primal_step, batch *nodes,
                      size_t i)
{
    float *trial = nodes->trials[i];
    vfloat sum = v_splat(-0.0F), count = sum; /* adding to -0 costs nothing */
    const cells own_cells = node_cells(all, at->node);
    EACH_LIVE_GROUP (group, all, at) {
        const float *phi = phi_in(all, own_cells, group);
        EACH_VECTOR (l, all) {
            const vfloat own = v_load(phi + l);
            vfloat price = v_load(phi + all.span + l);
            for (size_t k = 0; k < at->degree; k++) {
                const link arc = link_of(all, at, k);
                const vfloat flow = raised(v_load(flow_in(all, arc.edge, group) + l),
                                           v_with_sign(v_splat(dual_step), arc.share), own,
                                           v_load(phi_or_zeros_in(all, arc.other, group) + l));
                price = v_fma(arc.share, flow, price);
            }
            const vfloat value = v_fma(v_splat(-primal_step), price, own);
            store_in_cell(trial + l, value);
            sum += v_keep(V_MASK(own > 0), value);
            count += v_keep(V_MASK(own > 0), v_splat(1));
        }
        trial += all.span;
    }
    nodes->trials[i + 1] = trial;
    nodes->sums[i] = sum;
    nodes->counts[i] = count;
}

/* Takes as the support of the i-th trial its entries above a level. */
V_INLINE void set_support(layout all, batch *nodes, size_t i, float level)
{
    const float *trial = nodes->trials[i];
    const size_t length =
        all.narrow ? all.cells * all.span : (size_t)(nodes->trials[i + 1] - trial);
    vfloat sum = v_splat(-0.0F), count = sum;
    for (size_t l = 0; l < length; l += TVS_LANES) {
        const vint inside = V_MASK(v_load(trial + l) > level);
        sum += v_keep(inside, v_load(trial + l));
        count += v_keep(inside, v_splat(1));
    }
    nodes->sums[i] = sum;
    nodes->counts[i] = count;
}

/* The level of each node, a lane for each. Any support gives a level at or below the true one, and
 * the entries above that are a better support (Michelot 1986), so no sort is needed. */
V_INLINE vfloat find_levels(layout all, batch *nodes, size_t count)
{
    const vint used = V_MASK(v_ramp() < (float)(int)count);
    for (vfloat levels = v_splat(-INFINITY);;) {
        const vfloat next =
            (v_sum_each(nodes->sums) - 1) / v_max(v_sum_each(nodes->counts), v_splat(1e-9F));
        unsigned rising = v_bits(used & V_MASK(next > levels));
        if (!rising)
            return levels;
        levels = v_max(levels, next);
        for (; rising; rising &= rising - 1) {
            const size_t i = (size_t)__builtin_ctz(rising);
            set_support(all, nodes, i, V_LANE(levels, i));
        }
    }
}

/* What a step did. */
typedef struct outcome {
    vfloat squares;           /* of how far phi and p moved, p in units of its step */
    tvs_groups support, near; /* where phi is above 0, and where the trial is above the floor */
} outcome;

/* Sets phi and then p. */
V_INLINE outcome correct(layout all, const star *at, float dual_step, const float *trial,
                         float level, float floor)
{
    vfloat phi_moved = v_splat(0), flow_moved = phi_moved;
    tvs_groups support = 0, near = 0;
    const cells own_cells = node_cells(all, at->node);
    EACH_LIVE_GROUP (group, all, at) {
        float *phi = phi_in(all, own_cells, group);
        EACH_VECTOR (l, all) {
            const vfloat own = v_max(v_load(trial + l) - level, v_splat(0));
            const vfloat change = own - v_load(phi + l);
            store_in_cell(phi + l, own);
            phi_moved = v_fma(change, change, phi_moved);
            support |= group & (0 - (tvs_groups)any(V_MASK(own > 0)));
            near |= group & (0 - (tvs_groups)any(V_MASK(v_load(trial + l) > floor)));
            for (size_t k = 0; k < at->degree; k++) {
                const link arc = link_of(all, at, k);
                float *flow = flow_in(all, arc.edge, group) + l;
                const vfloat before = v_load(flow);
                const vfloat after = raised(before, v_with_sign(v_splat(dual_step), arc.share), own,
                                            v_load(phi_or_zeros_in(all, arc.other, group) + l));
                store_in_cell(flow, after);
                flow_moved = v_fma(after - before, after - before, flow_moved);
            }
        }
        trial += all.span;
    }
    return (outcome){v_fma(v_splat(1 / (dual_step * dual_step)), flow_moved, phi_moved), support,
                     near};
}

#endif
