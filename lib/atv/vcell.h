/* How the kernels see the cells of a relaxation. Include this before any other vector header.
 *
 * A vector holds labels of one group, so it has at most TVS_LEAST_SPAN lanes: AVX-512 brings only
 * its registers. The plain build takes four lanes where every processor of its kind has them.
 */
#ifndef TVS_ATV_VCELL_H
#define TVS_ATV_VCELL_H

#if TVS_LANES > 8
#undef TVS_LANES
#define TVS_LANES 8
#elif TVS_LANES == 1 && (defined(__SSE2__) || defined(__ARM_NEON))
#undef TVS_LANES
#define TVS_LANES 4
#endif

#include "atv/relaxation.h"
#include "core/vreduce.h"

/* The arrays, copied out so that the compiler need not load them again after each store. */
typedef struct layout {
    const uint32_t *first_arc;
    const tvs_arc *arcs;
    const float *shares;
    const tvs_row *nodes, *edges;
    float *node_data, *edge_data;
    size_t span;
    size_t cells; /* of every row if they are dense, and otherwise 0 */
    bool dense, single; /* every row has every group, and there is only one */
} layout;

V_INLINE layout layout_of(const tvs_relaxation *relaxation, size_t span, bool dense, bool single)
{
    return (layout){relaxation->graph->first_arc,
                    relaxation->graph->arcs,
                    relaxation->shares,
                    relaxation->nodes.of,
                    relaxation->edges.of,
                    relaxation->nodes.data,
                    relaxation->edges.data,
                    span,
                    single ? 1 : dense ? relaxation->width / span : 0,
                    dense,
                    single};
}

/* One that is right for any relaxation. */
V_INLINE layout general_layout(const tvs_relaxation *relaxation)
{
    return layout_of(relaxation, relaxation->span, false, false);
}

/* Calls a function with the layout first. Its usual forms are constants, and so cost nothing. */
#define WITH_LAYOUT(relaxation, function, ...)                                          \
    ((relaxation)->span > TVS_LEAST_SPAN ? function(general_layout(relaxation), __VA_ARGS__) \
     : !(relaxation)->dense ? function(layout_of(relaxation, TVS_LEAST_SPAN, false, false), __VA_ARGS__)      \
     : (relaxation)->width > TVS_LEAST_SPAN                                        \
         ? function(layout_of(relaxation, TVS_LEAST_SPAN, true, false), __VA_ARGS__)     \
         : function(layout_of(relaxation, TVS_LEAST_SPAN, true, true), __VA_ARGS__))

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

V_INLINE size_t place_of(layout all, const tvs_row *rows, size_t row, tvs_groups group, size_t cell)
{
    return all.dense ? (1 + row * all.cells + tvs_group_index(group)) * cell
                     : rows[row].first + cell * tvs_group_count(rows[row].groups & (group - 1));
}

/* Phi in a group that the node has. Its costs follow. */
V_INLINE float *phi_at(layout all, size_t node, tvs_groups group)
{
    return all.node_data + place_of(all, all.nodes, node, group, 2 * all.span);
}

/* The same for any group, without a branch that nothing could predict. */
V_INLINE const float *phi_or_zeros(layout all, size_t node, tvs_groups group)
{
    const size_t present = all.dense || all.nodes[node].groups & group;
    return all.node_data + (place_of(all, all.nodes, node, group, 2 * all.span) & (0 - present));
}

V_INLINE float *flow_at(layout all, size_t edge, tvs_groups group)
{
    return all.edge_data + place_of(all, all.edges, edge, group, all.span);
}

#endif
