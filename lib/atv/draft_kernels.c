/* The primal-dual step on a draft, with a dual step of a half, and what a review reads off it.
 *
 * No branch in a step depends on the numbers, so the steps of several nodes overlap in the
 * processor.
 */
#include "atv/dense.h"
#include "atv/kernels.h"
#include "core/vshort.h"

enum {
    MOST_VECTORS = TVS_DRAFT_LABELS / TVS_SHORTS,
    WINDOW = 1024,          /* the nodes that are listed at a time */
    NARROW = 32,            /* rows with more slots than this are fetched early, */
    AHEAD = 6,              /* by so many steps, */
    ARCS_AHEAD = 2 * AHEAD, /* and the arcs that lead to them earlier still */
};

/* The arrays, copied out so that the compiler need not load them again after each store. */
typedef struct layout {
    const uint32_t *first_arc;
    const tvs_arc *arcs;
    const tvs_draft_arc *factors;
    vshort *nodes, *edges;
    bool *due;
    size_t vectors; /* in a row */
    vshort threshold;
} layout;

V_INLINE vshort *phi_of(layout all, size_t node)
{
    return all.nodes + 2 * node * all.vectors;
}

/* A node in the course of its step. */
typedef struct step {
    vshort phi[MOST_VECTORS], trial[MOST_VECTORS];
    vshort moved; /* the most that phi or p has */
} step;

/* Steps p on an arc, and takes from the trial the flow that one more such step would give. */
V_INLINE void follow_arc(layout all, size_t a, step *at)
{
    const vshort *other = phi_of(all, all.arcs[a].node);
    vshort *flow = all.edges + all.arcs[a].edge * all.vectors;
    const vshort share = s_splat_pair(all.factors[a].share),
                 length = s_splat_pair(all.factors[a].step);
    for (size_t v = 0; v < all.vectors; v++) {
        const vshort rise = (at->phi[v] - other[v]) * length, after = s_add(flow[v], rise);
        at->moved = s_max(at->moved, s_abs(after - flow[v]));
        at->trial[v] = s_subtract(at->trial[v], s_scale(s_add(after, rise), share));
        flow[v] = after;
    }
}

/* The level at which the trial's entries in phi's support sum to 1. That is the projection's own
 * level unless the support changes, and then the next step makes up for it. */
V_INLINE int find_level(layout all, const step *at)
{
    enum { SUM_BITS = 23, LEAST_LEVEL = -TVS_DRAFT_PRICE - TVS_DRAFT_PHI };
    vpairs sums = {0}; /* of the support, with its size above SUM_BITS */
    for (size_t v = 0; v < all.vectors; v++) {
        const vshort inside = at->phi[v] > 0;
        sums += (s_dot(inside, inside) << SUM_BITS) - s_dot(at->trial[v], inside);
    }
    const int total = s_total(sums), count = (total + (1 << (SUM_BITS - 1))) >> SUM_BITS;
    const int level = (total - (count << SUM_BITS) - TVS_DRAFT_PHI) / (count > 0 ? count : 1);
    return level > LEAST_LEVEL ? level : LEAST_LEVEL;
}

V_INLINE void step_node(layout all, size_t node, size_t first_arc, size_t degree)
{
    vshort *phi = phi_of(all, node);
    const vshort *costs = phi + all.vectors;
    step at;
    at.moved = s_splat(0);
    for (size_t v = 0; v < all.vectors; v++)
        at.trial[v] = at.phi[v] = phi[v];
    for (size_t k = 0; k < degree; k++)
        follow_arc(all, first_arc + k, &at);
    for (size_t v = 0; v < all.vectors; v++)
        at.trial[v] = s_subtract(at.trial[v], costs[v]);
    const vshort level = s_splat(find_level(all, &at));
    for (size_t v = 0; v < all.vectors; v++) {
        phi[v] = s_min(s_max(s_subtract(at.trial[v], level), s_splat(0)), s_splat(TVS_DRAFT_PHI));
        at.moved = s_max(at.moved, s_abs(phi[v] - at.phi[v]));
    }
    const bool moved = s_above(at.moved, all.threshold) != 0;
    all.due[node] = moved;
    for (size_t k = 0; k < degree; k++)
        all.due[all.arcs[first_arc + k].node] |= moved;
}

V_INLINE void fetch_arcs(layout all, size_t node)
{
    __builtin_prefetch(all.arcs + all.first_arc[node]);
    __builtin_prefetch(all.factors + all.first_arc[node]);
}

V_INLINE void fetch(layout all, size_t node)
{
    const size_t row_bytes = all.vectors * sizeof(vshort);
    tvs_prefetch_bytes(phi_of(all, node), 2 * row_bytes);
    const size_t first = all.first_arc[node];
    if (all.first_arc[node + 1] - first >= TVS_USUAL_DEGREE)
        for (size_t a = first; a < first + TVS_USUAL_DEGREE; a++) {
            tvs_prefetch_bytes(all.edges + all.arcs[a].edge * all.vectors, row_bytes);
            tvs_prefetch_bytes(phi_of(all, all.arcs[a].node), row_bytes);
        }
}

/* A bit for each of 64 nodes. One product gathers eight flags in its top byte. */
static inline uint64_t find_due(const bool *due)
{
    const uint64_t gather =
        __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? 0x0102040810204080 : 0x8040201008040201;
    uint64_t bits = 0;
    for (size_t i = 0; i < 64; i += 8) {
        uint64_t eight;
        memcpy(&eight, due + i, sizeof eight);
        bits |= eight * gather >> 56 << i;
    }
    return bits;
}

/* Returns their number. */
static size_t list_due(const bool *due, size_t begin, size_t end, uint32_t *list)
{
    size_t count = 0;
    for (size_t first = begin; first < end; first += 64)
        for (uint64_t bits = find_due(due + first); bits; bits &= bits - 1)
            list[count++] = (uint32_t)first + (uint32_t)__builtin_ctzll(bits);
    return count;
}

V_INLINE void step_listed(layout all, const uint32_t *list, size_t count)
{
    const bool wide = all.vectors * TVS_SHORTS > NARROW;
    for (size_t i = 0; i < count; i++) {
        if (wide && i + ARCS_AHEAD < count)
            fetch_arcs(all, list[i + ARCS_AHEAD]);
        if (wide && i + AHEAD < count)
            fetch(all, list[i + AHEAD]);
        const size_t node = list[i], first = all.first_arc[node];
        const size_t degree = all.first_arc[node + 1] - first;
        if (degree == TVS_USUAL_DEGREE)
            step_node(all, node, first, TVS_USUAL_DEGREE);
        else
            step_node(all, node, first, degree);
    }
}

V_INLINE void sweep_nodes(const tvs_draft *draft, tvs_block nodes, size_t vectors)
{
    const tvs_graph *graph = draft->relaxation->graph;
    const layout all = {.first_arc = graph->first_arc,
                        .arcs = graph->arcs,
                        .factors = draft->arcs,
                        .nodes = (vshort *)draft->nodes,
                        .edges = (vshort *)draft->edges,
                        .due = draft->due,
                        .vectors = vectors,
                        .threshold = s_splat(draft->threshold)};
    uint32_t list[WINDOW];
    for (size_t begin = nodes.begin; begin < nodes.end; begin += WINDOW) {
        const size_t end = begin + WINDOW < nodes.end ? begin + WINDOW : nodes.end;
        for (int repeat = 0; repeat < TVS_DRAFT_REPEATS; repeat++)
            step_listed(all, list, list_due(all.due, begin, end, list));
    }
}

static void sweep(void *context, tvs_block nodes)
{
    const tvs_draft *draft = context;
    const size_t vectors = draft->width / TVS_SHORTS;
    if (vectors == 1)
        sweep_nodes(draft, nodes, 1);
    else if (vectors == 2)
        sweep_nodes(draft, nodes, 2);
    else if (vectors == 3 && MOST_VECTORS >= 3)
        sweep_nodes(draft, nodes, 3);
    else if (vectors == 4 && MOST_VECTORS >= 4)
        sweep_nodes(draft, nodes, 4);
    else
        sweep_nodes(draft, nodes, vectors);
}

static uint32_t largest_entry(const vshort *row, size_t vectors)
{
    vshort highest = row[0];
    for (size_t v = 1; v < vectors; v++)
        highest = s_max(highest, row[v]);
    const vshort below = s_splat(s_most(highest) - 1);
    uint64_t places = 0;
    for (size_t v = 0; v < vectors; v++)
        places |= (uint64_t)s_above(row[v], below) << v * TVS_SHORTS;
    return (uint32_t)__builtin_ctzll(places);
}

static void round_phi(const tvs_draft *draft, tvs_block nodes, uint32_t *slots, bool *undecided)
{
    for (size_t n = nodes.begin; n < nodes.end; n++, slots++) {
        const int16_t *phi = tvs_draft_phi(draft, n);
        if (phi[*slots] <= TVS_DRAFT_PHI / 2)
            *slots = largest_entry((const vshort *)phi, draft->width / TVS_SHORTS);
        undecided[n] = phi[*slots] < (int)(TVS_DECIDED * TVS_DRAFT_PHI);
    }
}

static void find_rooms(const tvs_draft *draft, tvs_block edges, float *rooms)
{
    for (size_t e = edges.begin; e < edges.end; e++) {
        const vshort *flow = (const vshort *)tvs_draft_flow(draft, e);
        vshort lowest = flow[0], highest = lowest;
        for (size_t v = 1; v < draft->width / TVS_SHORTS; v++) {
            lowest = s_min(lowest, flow[v]);
            highest = s_max(highest, flow[v]);
        }
        *rooms++ = 1 - (float)(s_most(highest) - ~s_most(~lowest)) / (2 * TVS_DRAFT_FLOW);
    }
}

const tvs_draft_kernels TVS_KERNELS(tvs_draft) = {sweep, round_phi, find_rooms};
