/* Nodes are stepped in batches of one for each lane, a stage at a time for all of them. The stages
 * of one node wait for each other, whereas those of different nodes overlap in the processor. */
#include "atv/vstep.h"

#include "atv/kernels.h"

static inline size_t batch_size(size_t left)
{
    return left < TVS_LANES ? left : TVS_LANES;
}

/* Groups whose prices are all above the node's ceiling sleep. They wake when the price that it pays
 * passes the ceiling, or when a neighbour's phi changes their flows. Returns how far it moved. */
V_INLINE vfloat finish_step(layout all, tvs_activity marks, tvs_steps steps, const star *at,
                            const float *trial, float level)
{
    if (all.narrow)
        return correct(all, at, steps.flow, trial, level, 0).squares;
    const bool whole = at->groups == node_groups(all, at->node);
    const float paid = -level / steps.primal, fresh = paid + steps.margin;
    const float old = marks.ceilings[at->node] + (float)whole * TVS_BARRED;
    const float ceiling = fresh < old ? fresh : old;
    const outcome done = correct(all, at, steps.flow, trial, level, -ceiling * steps.primal);
    marks.ceilings[at->node] = ceiling;
    marks.supports[at->node] = done.support;
    marks.live[at->node] = done.support | done.near | (0 - (tvs_groups)(paid >= ceiling));
    for (size_t k = 0; k < at->degree; k++)
        marks.live[all.arcs[at->first_arc + k].node] |= done.support;
    return done.squares + v_keep(V_MASK(v_splat(paid) >= ceiling), v_splat(1.0F / TVS_LANES));
}

V_INLINE void note_movement(layout all, tvs_activity marks, size_t node, bool usual, float moved)
{
    const tvs_arc *arcs = all.arcs + all.first_arc[node];
    const size_t degree = usual ? TVS_USUAL_DEGREE : degree_of(all, node);
    marks.pending[node] = moved;
    marks.touched[node] = true;
    for (size_t k = 0; k < degree; k++) {
        const size_t other = arcs[k].node;
        marks.pending[other] += moved;
        marks.touched[other] = true;
    }
}

V_INLINE void step_batch(layout all, tvs_activity marks, tvs_steps steps, const uint32_t *nodes,
                         size_t count, bool usual, batch *trials)
{
    for (size_t i = 0; i < count; i++) {
        const star at = star_of(all, nodes[i], usual, marks.live);
        predict(all, &at, steps.dual, steps.primal, trials, i);
    }
    float levels[TVS_LANES], moved[TVS_LANES];
    v_store(levels, find_levels(all, trials, count));
    for (size_t i = 0; i < count; i++) {
        const star at = star_of(all, nodes[i], usual, marks.live);
        trials->squares[i] = finish_step(all, marks, steps, &at, trials->trials[i], levels[i]);
    }
    v_store(moved, v_sqrt(v_sum_each(trials->squares)));
    for (size_t i = 0; i < count; i++)
        note_movement(all, marks, nodes[i], usual, moved[i]);
}

V_INLINE void step_batches(layout all, const tvs_sweep *sweep, const uint32_t *nodes, size_t left,
                           float *scratch)
{
    const tvs_activity marks = sweep->activity;
    const tvs_steps steps = sweep->steps;
    batch trials;
    start_batch(&trials, scratch);
    for (size_t count; (count = batch_size(left)) > 0; nodes += count, left -= count) {
        size_t unusual = 0;
        for (size_t i = 0; i < count; i++)
            unusual |= degree_of(all, nodes[i]) ^ TVS_USUAL_DEGREE;
        if (unusual)
            step_batch(all, marks, steps, nodes, count, false, &trials);
        else
            step_batch(all, marks, steps, nodes, count, true, &trials);
    }
}

static void step_nodes(const tvs_sweep *sweep, const uint32_t *nodes, size_t count, float *scratch)
{
    const tvs_relaxation *relaxation = sweep->relaxation;
    if (relaxation->dense && relaxation->width == 2 * (size_t)USUAL_SPAN)
        step_batches(usual_layout(relaxation, true, true, 2), sweep, nodes, count, scratch);
    else if (relaxation->dense && relaxation->width == 3 * (size_t)USUAL_SPAN)
        step_batches(usual_layout(relaxation, true, true, 3), sweep, nodes, count, scratch);
    else
        WITH_LAYOUT(relaxation, step_batches, sweep, nodes, count, scratch);
}

/* The first and the last arc of its nodes cover most edges. */
V_INLINE void fetch_cells(layout all, const tvs_groups *live, size_t first, uint64_t nodes)
{
    for (; nodes; nodes &= nodes - 1) {
        const star at = star_of(all, first + (unsigned)__builtin_ctzll(nodes), false, live);
        if (at.degree == 0)
            continue;
        const size_t low = all.arcs[at.first_arc].edge,
                     high = all.arcs[at.first_arc + at.degree - 1].edge;
        EACH_LIVE_GROUP (group, all, &at) {
            __builtin_prefetch(phi_at(all, at.node, group), 0, 2);
            __builtin_prefetch(flow_at(all, low, group), 0, 2);
            __builtin_prefetch(flow_at(all, high, group), 0, 2);
        }
    }
}

static void fetch(const tvs_sweep *sweep, size_t first, uint64_t nodes)
{
    WITH_LAYOUT(sweep->relaxation, fetch_cells, sweep->activity.live, first, nodes);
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
    const layout all = general_layout(relaxation);
    const size_t width = relaxation->width;
    for (size_t e = edges.begin; e < edges.end; e++) {
        const uint32_t *ends = relaxation->graph->ends[e];
        const float *plus = extrapolated + ends[0] * width, *minus = extrapolated + ends[1] * width;
        float *flow = edge_cells(all, e).first;
        for (size_t first = 0; first < width; first += all.span, flow += all.edge_step)
            EACH_VECTOR (l, all)
                v_store(flow + l, raised(v_load(flow + l), v_splat(step), v_load(plus + first + l),
                                         v_load(minus + first + l)));
    }
}

V_INLINE void extrapolate(layout all, size_t node, float *extrapolated, const float *trial,
                          float level, float theta)
{
    TVS_EACH_GROUP (group, node_groups(all, node)) {
        float *phi = phi_at(all, node, group);
        EACH_VECTOR (l, all) {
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
        for (size_t i = 0, n = first; i < count; i++, n++) {
            const star at = star_of(all, n, false, NULL);
            predict(all, &at, 0, descent->steps[n], &trials, i);
        }
        const vfloat levels = find_levels(all, &trials, count);
        for (size_t i = 0, n = first; i < count; i++, n++)
            extrapolate(all, n, descent->extrapolated + n * width, trials.trials[i],
                        V_LANE(levels, i), descent->theta);
    }
}

static void descend(const tvs_relaxation *relaxation, const tvs_descent *descent, tvs_block nodes,
                    float *scratch)
{
    WITH_LAYOUT(relaxation, descend_batches, descent, relaxation->width, nodes, scratch);
}

const tvs_step_kernels TVS_KERNELS(tvs_step) = {find_due, fetch, step_nodes, ascend, descend};
