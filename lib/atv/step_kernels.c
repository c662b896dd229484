#include "atv/kernels.h"
#include "atv/projection.h"

static inline vfloat clip(vfloat flow)
{
    return v_min(v_max(flow, v_splat(-1)), v_splat(1));
}

/* What a node's update reads, copied out so that the compiler need not fear stores to the rows. */
typedef struct star {
    const tvs_arc *arcs;
    const float *shares, *costs;
    size_t degree;
    float *phi, *assignment, *flow;
} star;

/* p = clip(p + step (phi[E+] - phi[E-])) on the node's edges, then its prices. Returns how far p
 * moved. */
V_TEMPLATE vfloat raise_flows(star node, float step, size_t width, float *restrict prices)
{
    vfloat moved = v_splat(0);
    for (size_t l = 0; l < width; l += TVS_LANES)
        v_store(prices + l, v_load(node.costs + l));
    for (size_t a = 0; a < node.degree; a++) {
        const float *other = node.assignment + node.arcs[a].node * width;
        float *flow = node.flow + node.arcs[a].edge * width;
        const vfloat share = v_splat(node.shares[a]),
                     outward = v_splat(copysignf(step, node.shares[a]));
        for (size_t l = 0; l < width; l += TVS_LANES) {
            const vfloat before = v_load(flow + l);
            const vfloat after =
                clip(v_fma(outward, v_load(node.phi + l) - v_load(other + l), before));
            v_store(flow + l, after);
            v_store(prices + l, v_fma(share, after, v_load(prices + l)));
            moved = v_max(moved, v_abs(after - before));
        }
    }
    return moved;
}

/* phi = project(phi - step prices). `row` has the prices before and the change of phi after, and
 * the size of that is returned. */
V_TEMPLATE vfloat lower_assignment(float *phi, float step, size_t width, float *restrict row)
{
    for (size_t l = 0; l < width; l += TVS_LANES)
        v_store(row + l, v_fma(v_splat(-step), v_load(row + l), v_load(phi + l)));
    const float level = simplex_level(row, phi, width);
    vfloat moved = v_splat(0);
    for (size_t l = 0; l < width; l += TVS_LANES) {
        const vfloat after = v_max(v_load(row + l) - level, v_splat(0)),
                     change = after - v_load(phi + l);
        v_store(phi + l, after);
        v_store(row + l, change);
        moved = v_max(moved, v_abs(change));
    }
    return moved;
}

/* Chambolle-Pock's extrapolation, applied to p: it moves once more by the change of phi. */
V_TEMPLATE void extrapolate_flows(star node, float step, size_t width, const float *restrict change)
{
    for (size_t a = 0; a < node.degree; a++) {
        float *flow = node.flow + node.arcs[a].edge * width;
        const vfloat outward = v_splat(copysignf(step, node.shares[a]));
        for (size_t l = 0; l < width; l += TVS_LANES)
            v_store(flow + l, clip(v_fma(outward, v_load(change + l), v_load(flow + l))));
    }
}

V_TEMPLATE void update_node(const tvs_sweep *sweep, size_t n, star node, size_t width,
                            float *restrict row)
{
    const vfloat flow_moved = raise_flows(node, sweep->dual_step, width, row);
    const vfloat phi_moved = lower_assignment(node.phi, sweep->primal_step, width, row);
    extrapolate_flows(node, sweep->dual_step, width, row);
    const float moved = v_largest(v_max(phi_moved, flow_moved * (1 / sweep->dual_step)));
    sweep->pending[n] = moved;
    sweep->touched[n] = true;
    for (size_t a = 0; a < node.degree; a++) {
        sweep->pending[node.arcs[a].node] += moved;
        sweep->touched[node.arcs[a].node] = true;
    }
}

V_TEMPLATE size_t sweep_rows(tvs_sweep sweep, tvs_block nodes, size_t width, float *restrict row)
{
    const tvs_relaxation rows = *sweep.relaxation;
    const tvs_graph graph = *rows.problem->graph;
    size_t updates = 0;
    for (size_t group = nodes.begin; group < nodes.end; group += TVS_LANES)
        for (unsigned due = v_bits(V_MASK(v_load(sweep.pending + group) > sweep.threshold)); due;
             due &= due - 1, updates++) {
            const size_t n = group + (size_t)__builtin_ctz(due), arc = graph.first_arc[n];
            const star node = {graph.arcs + arc,
                               rows.shares + arc,
                               rows.costs + n * width,
                               graph.first_arc[n + 1] - arc,
                               rows.assignment + n * width,
                               rows.assignment,
                               rows.flow};
            update_node(&sweep, n, node, width, row);
        }
    return updates;
}

/* A row of a few vectors stays in registers if their number is a constant. */
static size_t sweep(const tvs_sweep *sweep, tvs_block nodes)
{
    const size_t lanes = TVS_LANES, width = sweep->relaxation->width;
#define FIXED_WIDTH(vectors) \
    case vectors:            \
        return sweep_rows(*sweep, nodes, (vectors)*lanes, (float[(vectors) * (size_t)TVS_LANES]){0})
    switch (width / lanes) {
        FIXED_WIDTH(1);
        FIXED_WIDTH(2);
        FIXED_WIDTH(3);
        FIXED_WIDTH(4);
        FIXED_WIDTH(5);
        FIXED_WIDTH(6);
        FIXED_WIDTH(7);
    default:
        return sweep_rows(*sweep, nodes, width, tvs_scratch_row(sweep->relaxation, nodes.worker));
    }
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
            v_store(flow + l, clip(v_fma(v_splat(step), v_load(plus + l) - v_load(minus + l),
                                         v_load(flow + l))));
    }
}

static void descend(const tvs_relaxation *relaxation, float *extrapolated, const float *steps,
                    float theta, tvs_block nodes)
{
    const tvs_graph *graph = relaxation->problem->graph;
    const size_t width = relaxation->width;
    for (size_t n = nodes.begin; n < nodes.end; n++) {
        float *row = extrapolated + n * width, *phi = relaxation->assignment + n * width;
        const float *sum = relaxation->costs + n * width;
        if (graph->first_arc[n] == graph->first_arc[n + 1])
            memcpy(row, sum, width * sizeof *row);
        for (size_t a = graph->first_arc[n]; a < graph->first_arc[n + 1]; a++, sum = row) {
            const float *flow = relaxation->flow + graph->arcs[a].edge * width;
            const vfloat share = v_splat(relaxation->shares[a]);
            for (size_t l = 0; l < width; l += TVS_LANES)
                v_store(row + l, v_fma(share, v_load(flow + l), v_load(sum + l)));
        }
        lower_assignment(phi, steps[n], width, row);
        for (size_t l = 0; l < width; l += TVS_LANES)
            v_store(row + l, v_fma(v_splat(theta), v_load(row + l), v_load(phi + l)));
    }
}

const tvs_step_kernels TVS_KERNELS(tvs_step) = {sweep, ascend, descend};
