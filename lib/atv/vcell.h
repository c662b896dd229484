/* How the kernels see the cells of a relaxation. Include this before any other vector header: the
 * plain build takes four lanes where every processor of its kind has them. */
#ifndef TVS_ATV_VCELL_H
#define TVS_ATV_VCELL_H

#if TVS_LANES == 1 && (defined(__SSE2__) || defined(__ARM_NEON))
#undef TVS_LANES
#define TVS_LANES 4
#endif

#include <stddef.h>

#include "atv/relaxation.h"
#include "core/vreduce.h"

/* The span that this build is given, unless there are very many labels. */
enum { USUAL_SPAN = TVS_LANES > TVS_LEAST_SPAN ? TVS_LANES : TVS_LEAST_SPAN };

/* The arrays, copied out so that the compiler need not load them again after each store. */
typedef struct layout {
    const uint32_t *first_arc;
    const tvs_arc *arcs;
    const float *shares;
    const tvs_row *nodes, *edges;
    float *node_data, *edge_data;
    size_t span, node_step, edge_step;
    bool usual;   /* the span is USUAL_SPAN */
    bool dense;   /* every row has every group */
    bool narrow;  /* and there are so few that a row is best taken as a whole */
    size_t cells; /* of a dense row */
} layout;

/* One that is right for any relaxation. */
V_INLINE layout general_layout(const tvs_relaxation *relaxation)
{
    return (layout){.first_arc = relaxation->graph->first_arc,
                    .arcs = relaxation->graph->arcs,
                    .shares = relaxation->shares,
                    .nodes = relaxation->nodes.of,
                    .edges = relaxation->edges.of,
                    .node_data = relaxation->nodes.data,
                    .edge_data = relaxation->edges.data,
                    .span = relaxation->span,
                    .node_step = relaxation->nodes.step,
                    .edge_step = relaxation->edges.step};
}

V_INLINE layout usual_layout(const tvs_relaxation *relaxation, bool dense, bool narrow,
                             size_t cells)
{
    layout all = general_layout(relaxation);
    all.span = USUAL_SPAN;
    all.node_step = dense ? all.node_step : 2 * (size_t)USUAL_SPAN;
    all.edge_step = dense ? all.edge_step : USUAL_SPAN;
    all.usual = true;
    all.dense = dense;
    all.narrow = narrow;
    all.cells = cells;
    return all;
}

/* Calls a function with the layout first. Its usual forms are constants, and so cost nothing. */
#define WITH_LAYOUT(of, function, ...)                                                   \
    ((of)->span != USUAL_SPAN ? function(general_layout(of), __VA_ARGS__)                \
     : !(of)->dense           ? function(usual_layout(of, false, false, 0), __VA_ARGS__) \
     : (of)->width == USUAL_SPAN                                                         \
         ? function(usual_layout(of, true, true, 1), __VA_ARGS__)                        \
         : function(usual_layout(of, true, false, (of)->width / USUAL_SPAN), __VA_ARGS__))

/* The vectors of a cell's span. */
#define EACH_VECTOR(l, all) \
    for (size_t l = 0; l < (all).span; l += TVS_LANES) // NOLINT(bugprone-macro-parentheses)

/* Unlike v_store(), this tells the compiler that only floats change. Cells are aligned. */
static inline void store_in_cell(float *to, vfloat v)
{
    *(vfloat *)to = v;
}

static inline bool any(vint mask)
{
    return v_bits(mask) != 0;
}

V_INLINE tvs_groups groups_in(layout all, const tvs_row *row)
{
    return all.dense ? UINT64_MAX >> (TVS_MOST_GROUPS - all.cells) : row->groups;
}

V_INLINE tvs_groups node_groups(layout all, size_t node)
{
    return groups_in(all, &all.nodes[node]);
}

V_INLINE tvs_groups edge_groups(layout all, size_t edge)
{
    return groups_in(all, &all.edges[edge]);
}

/* The cells of one row. */
typedef struct cells {
    float *first;
    tvs_groups groups;
} cells;

V_INLINE cells node_cells(layout all, size_t node)
{
    return (cells){all.node_data + (all.dense ? (1 + node) * 2 * all.span : all.nodes[node].first),
                   node_groups(all, node)};
}

V_INLINE cells edge_cells(layout all, size_t edge)
{
    return (cells){all.edge_data + (all.dense ? (1 + edge) * all.span : all.edges[edge].first),
                   edge_groups(all, edge)};
}

V_INLINE size_t rank_in(layout all, cells row, tvs_groups group)
{
    return all.dense ? tvs_group_index(group) : tvs_group_count(row.groups & (group - 1));
}

/* Phi in a group that the node has. Its costs follow. */
V_INLINE float *phi_in(layout all, cells node, tvs_groups group)
{
    return node.first + all.node_step * rank_in(all, node, group);
}

/* The same for any group, without a branch that nothing could predict. */
V_INLINE const float *phi_or_zeros_in(layout all, cells node, tvs_groups group)
{
    const ptrdiff_t present = (node.groups & group) != 0;
    const float *phi = phi_in(all, node, group);
    return all.dense ? phi : all.node_data + ((phi - all.node_data) & -present);
}

V_INLINE float *flow_in(layout all, cells edge, tvs_groups group)
{
    return edge.first + all.edge_step * rank_in(all, edge, group);
}

V_INLINE float *phi_at(layout all, size_t node, tvs_groups group)
{
    return phi_in(all, node_cells(all, node), group);
}

V_INLINE const float *phi_or_zeros(layout all, size_t node, tvs_groups group)
{
    return phi_or_zeros_in(all, node_cells(all, node), group);
}

V_INLINE float *flow_at(layout all, size_t edge, tvs_groups group)
{
    return flow_in(all, edge_cells(all, edge), group);
}

#endif
