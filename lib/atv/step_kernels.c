/* Nodes are stepped in batches of one for each lane, a stage at a time for all of them. The stages
 * of one node wait for each other, whereas those of different nodes overlap in the processor. */
#include "atv/vstep.h"

#include "atv/kernels.h"

/* Nearly every triangle has three arcs. With that as a constant, the loops over them unroll. */
enum { USUAL_DEGREE = 3 };

V_INLINE size_t degree_of(layout all, size_t node)
{
    return all.first_arc[node + 1] - all.first_arc[node];
}

static inline size_t batch_size(size_t left)
{
    return left < TVS_LANES ? left : TVS_LANES;
}

/* With a `degree` of 0, the node may have any. */
V_INLINE star star_of(layout all, const tvs_groups *live, size_t node, size_t degree)
{
    return (star){node, all.first_arc[node], degree ? degree : degree_of(all, node),
                  node_groups(all, node) & (all.single || !live ? UINT64_MAX : live[node])};
}

/* Groups whose prices are all above the node's ceiling sleep. They wake when the price that it pays
 * passes the ceiling, or when a neighbour's phi changes their flows. Returns how far it moved. */
V_INLINE vfloat finish_step(layout all, tvs_sweep sweep, star at, const float *trial, float level)
{
    const tvs_steps steps = sweep.steps;
    if (all.single)
        return correct(all, at, steps.flow, trial, level, 0).squares;
    const float paid = -level * steps.dual, old = sweep.ceilings[at.node];
    const bool whole = at.groups == node_groups(all, at.node);
    const float fresh = paid + steps.margin, limit = old + (float)whole * TVS_BARRED;
    const float ceiling = fresh < limit ? fresh : limit;
    const outcome done = correct(all, at, steps.flow, trial, level, -ceiling * steps.primal);
    sweep.ceilings[at.node] = ceiling;
    sweep.live[at.node] = done.support | done.near | (0 - (tvs_groups)(paid >= ceiling));
    for (size_t k = 0; k < at.degree; k++)
        sweep.live[all.arcs[at.first_arc + k].node] |= done.support;
    return done.squares + v_keep(V_MASK(v_splat(paid) >= ceiling), v_splat(1.0F / 64));
}

V_INLINE void note_movement(layout all, tvs_sweep sweep, star at, float moved)
{
    sweep.pending[at.node] = moved;
    sweep.touched[at.node] = true;
    for (size_t k = 0; k < at.degree; k++) {
        const size_t other = all.arcs[at.first_arc + k].node;
        sweep.pending[other] += moved;
        sweep.touched[other] = true;
    }
}

V_INLINE void step_batch(layout all, tvs_sweep sweep, const uint32_t *nodes, size_t count,
                         size_t degree, batch *trials)
{
    vfloat squares[TVS_LANES];
    V_EACH_LANE(i) squares[i] = v_splat(0);
    for (size_t i = 0; i < count; i++)
        predict(all, star_of(all, sweep.live, nodes[i], degree), sweep.steps.dual,
                sweep.steps.primal, trials, i);
    const vfloat levels = find_levels(all, trials, count);
    for (size_t i = 0; i < count; i++)
        squares[i] = finish_step(all, sweep, star_of(all, sweep.live, nodes[i], degree),
                                 trials->trials[i], V_LANE(levels, i));
    const vfloat moved = v_sqrt(v_sum_each(squares));
    for (size_t i = 0; i < count; i++)
        note_movement(all, sweep, star_of(all, NULL, nodes[i], degree), V_LANE(moved, i));
}

V_INLINE void step_batches(layout all, tvs_sweep sweep, const uint32_t *nodes, size_t left,
                           float *scratch)
{
    batch trials;
    start_batch(&trials, scratch);
    for (size_t count; (count = batch_size(left)) > 0; nodes += count, left -= count) {
        bool usual = true;
        for (size_t i = 0; i < count; i++)
            usual &= degree_of(all, nodes[i]) == USUAL_DEGREE;
        if (usual)
            step_batch(all, sweep, nodes, count, USUAL_DEGREE, &trials);
        else
            step_batch(all, sweep, nodes, count, 0, &trials);
    }
}

static void step_nodes(const tvs_sweep *sweep, const uint32_t *nodes, size_t count, float *scratch)
{
    WITH_LAYOUT(sweep->relaxation, step_batches, *sweep, nodes, count, scratch);
}

static uint64_t find_due(const float *pending, float threshold)
{
    uint64_t due = 0;
    for (size_t i = 0; i < 64; i += TVS_LANES)
        due |= (uint64_t)v_bits(V_MASK(v_load(pending + i) > threshold)) << i;
    return due;
}

static void ascend(const tvs_relaxation *relaxation, const float *extrapolated, float step,
                   tvs_block edges)
{
    const size_t width = relaxation->width;
    for (size_t e = edges.begin; e < edges.end; e++) {
        const uint32_t *ends = relaxation->graph->ends[e];
        const float *plus = extrapolated + ends[0] * width, *minus = extrapolated + ends[1] * width;
        float *flow = tvs_cell(&relaxation->edges, e, 1);
        for (size_t l = 0; l < width; l += TVS_LANES)
            v_store(flow + l,
                    raised(v_load(flow + l), v_splat(step), v_load(plus + l), v_load(minus + l)));
    }
}

V_INLINE void extrapolate(layout all, size_t node, float *extrapolated, const float *trial,
                          float level, float theta)
{
    TVS_EACH_GROUP(group, node_groups(all, node)) {
        float *phi = phi_at(all, node, group);
        EACH_VECTOR(l, all) {
            const vfloat after = v_max(v_load(trial + l) - level, v_splat(0));
            v_store(extrapolated + l, v_fma(v_splat(theta), after - v_load(phi + l), after));
            v_store(phi + l, after);
        }
        trial += all.span;
        extrapolated += all.span;
    }
}

V_INLINE void descend_batches(layout all, const tvs_descent *descent, size_t width, tvs_block nodes,
                              float *scratch)
{
    batch trials;
    start_batch(&trials, scratch);
    for (size_t first = nodes.begin, count; (count = batch_size(nodes.end - first)) > 0;
         first += count) {
        for (size_t i = 0, n = first; i < count; i++, n++)
            predict(all, star_of(all, NULL, n, 0), 0, descent->steps[n], &trials, i);
        const vfloat levels = find_levels(all, &trials, count);
        for (size_t i = 0, n = first; i < count; i++, n++)
            extrapolate(all, n, descent->extrapolated + n * width, trials.trials[i],
                        V_LANE(levels, i), descent->theta);
    }
}

static void descend(const tvs_relaxation *relaxation, const tvs_descent *descent, tvs_block nodes,
                    float *scratch)
{
    descend_batches(general_layout(relaxation), descent, relaxation->width,
                    nodes, scratch);
}

const tvs_step_kernels TVS_KERNELS(tvs_step) = {find_due, step_nodes, ascend, descend};
