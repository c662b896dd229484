/* Nodes are stepped in batches of one for each lane, a stage at a time for all of them. The stages
 * of one node wait for each other, whereas those of different nodes overlap in the processor. */
#include "atv/kernels.h"
#include "atv/vstep.h"

static inline size_t batch_size(size_t left)
{
    return left < TVS_LANES ? left : TVS_LANES;
}

V_INLINE void notify(tvs_sweep sweep, const tvs_arc *arcs, size_t count, float moved)
{
    for (size_t k = 0; k < count; k++) {
        const size_t other = arcs[k].node;
        sweep.pending[other] += moved;
        sweep.touched[other] = true;
    }
}

V_INLINE void note_movement(layout all, tvs_sweep sweep, size_t node, float moved)
{
    const size_t begin = all.first_arc[node], end = all.first_arc[node + 1];
    sweep.pending[node] = moved;
    sweep.touched[node] = true;
    if (is_usual(begin, end))
        notify(sweep, all.arcs + begin, USUAL_DEGREE, moved);
    else
        notify(sweep, all.arcs + begin, end - begin, moved);
}

V_INLINE void step_batches(layout all, tvs_sweep sweep, const uint32_t *nodes, size_t left,
                           float *trials)
{
    const float weight = 1 / (sweep.flow_step * sweep.flow_step); /* p moves in units of its step */
    supports batch;
    vfloat squares[TVS_LANES];
    V_EACH_LANE(i) batch.sums[i] = batch.counts[i] = squares[i] = v_splat(0);
    for (size_t count; (count = batch_size(left)) > 0; nodes += count, left -= count) {
        for (size_t i = 0; i < count;
             i++) { /* the support of the last phi is nearly always right */
            predict(all, nodes[i], sweep.dual_step, sweep.primal_step, trials + i * all.width);
            set_support(&batch, i, trials + i * all.width, all.assignment + nodes[i] * all.width, 0,
                        all.width);
        }
        const vfloat levels = find_levels(&batch, count, trials, all.width);
        for (size_t i = 0; i < count; i++)
            squares[i] = correct(all, nodes[i], sweep.flow_step, weight, trials + i * all.width,
                                 V_LANE(levels, i));
        const vfloat moved = v_sqrt(v_sum_each(squares));
        for (size_t i = 0; i < count; i++)
            note_movement(all, sweep, nodes[i], V_LANE(moved, i));
    }
}

/* The loops over a row of a few vectors unroll if their number is a constant. */
static void step_nodes(const tvs_sweep *sweep, const uint32_t *nodes, size_t count, size_t worker)
{
    const tvs_relaxation *relaxation = sweep->relaxation;
    const size_t lanes = TVS_LANES;
    float *trials = tvs_scratch_rows(relaxation, worker);
#define FIXED_WIDTH(vectors)                                                                \
    case vectors:                                                                           \
        step_batches(layout_of(relaxation, (vectors)*lanes), *sweep, nodes, count, trials); \
        break
    switch (relaxation->width / lanes) {
#if defined(V_NATIVE) && defined(__OPTIMIZE__)
        FIXED_WIDTH(1);
        FIXED_WIDTH(2);
        FIXED_WIDTH(3);
        FIXED_WIDTH(4);
        FIXED_WIDTH(7);
#endif
    default:
        step_batches(layout_of(relaxation, relaxation->width), *sweep, nodes, count, trials);
    }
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
        const uint32_t *ends = relaxation->problem->graph->ends[e];
        const float *plus = extrapolated + ends[0] * width, *minus = extrapolated + ends[1] * width;
        float *flow = relaxation->flow + e * width;
        for (size_t l = 0; l < width; l += TVS_LANES)
            v_store(flow + l,
                    raised(v_load(flow + l), v_splat(step), v_load(plus + l), v_load(minus + l)));
    }
}

static void extrapolate(float *phi, float *extrapolated, const float *trial, float level,
                        float theta, size_t width)
{
    for (size_t l = 0; l < width; l += TVS_LANES) {
        const vfloat after = v_max(v_load(trial + l) - level, v_splat(0));
        v_store(extrapolated + l, v_fma(v_splat(theta), after - v_load(phi + l), after));
        v_store(phi + l, after);
    }
}

static void descend(const tvs_relaxation *relaxation, float *extrapolated, const float *steps,
                    float theta, tvs_block nodes)
{
    const size_t width = relaxation->width;
    const layout all = layout_of(relaxation, width);
    float *trials = tvs_scratch_rows(relaxation, nodes.worker);
    supports batch = {0};
    for (size_t first = nodes.begin, count; (count = batch_size(nodes.end - first)) > 0;
         first += count) {
        float *phi = all.assignment + first * width;
        for (size_t i = 0; i < count; i++) {
            predict(all, first + i, 0, steps[first + i], trials + i * width);
            set_support(&batch, i, trials + i * width, phi + i * width, 0, width);
        }
        const vfloat levels = find_levels(&batch, count, trials, width);
        for (size_t i = 0; i < count; i++)
            extrapolate(phi + i * width, extrapolated + (first + i) * width, trials + i * width,
                        V_LANE(levels, i), theta, width);
    }
}

const tvs_step_kernels TVS_KERNELS(tvs_step) = {find_due, step_nodes, ascend, descend};
