#include "atv/forest.h"

#include <string.h>

#include "atv/kernels.h"

enum {
    BLOCK_ENTRIES = 1 << 18,
    LARGEST_BLOCK = 8192,
    RANKS = 64,
};

size_t tvs_forest_block_size(size_t width)
{
    size_t nodes = LARGEST_BLOCK;
    while (nodes > TVS_LEAST_BLOCK && nodes * width > BLOCK_ENTRIES)
        nodes /= 2;
    return nodes;
}

/* Entry 0 is not used, so that 0 ends a stack. */
typedef struct tvs_waiting {
    tvs_branch branch;
    uint32_t below;
} waiting;

tvs_forest *tvs_forests_allocate(const tvs_relaxation *relaxation, tvs_pool *pool)
{
    const tvs_graph *graph = relaxation->graph;
    const size_t size = tvs_forest_block_size(relaxation->width), count = graph->node_count;
    const size_t nodes = size < count ? size : count;
    size_t arcs = 0;
    for (size_t n = 0; n < count; n += size) {
        const size_t own =
            graph->first_arc[n + size < count ? n + size : count] - graph->first_arc[n];
        arcs = own > arcs ? own : arcs;
    }
    const size_t threads = (size_t)tvs_most_threads(relaxation->settings);
    tvs_forest *forests;
    TVS_ALLOCATE(pool, forests, threads);
    for (size_t i = 0; forests && i < threads; i++) {
        TVS_ALLOCATE(pool, forests[i].branches, nodes);
        TVS_ALLOCATE(pool, forests[i].loose, arcs + 1);
        TVS_ALLOCATE(pool, forests[i].rows, nodes * relaxation->width + TVS_MAX_LANES);
        TVS_ALLOCATE(pool, forests[i].limits, nodes);
        TVS_ALLOCATE(pool, forests[i].slots, nodes);
        TVS_ALLOCATE(pool, forests[i].rooms, arcs);
        TVS_ALLOCATE(pool, forests[i].ranks, arcs + 1);
        TVS_ALLOCATE(pool, forests[i].frontier, arcs + 2);
        TVS_ALLOCATE(pool, forests[i].reached, nodes + 1);
    }
    return forests;
}

/* A priority queue with a stack for each rank. Rank 0 takes what is thrown away, so that pushing
 * needs no branch, which nothing could predict. */
typedef struct queue {
    waiting *entries;
    uint32_t used, *tops;
    uint64_t filled;
} queue;

/* The exponent and one more bit, from 2^-20 on: the order need not be exact. */
static uint8_t rank_of(float room)
{
    uint32_t bits;
    memcpy(&bits, &room, sizeof bits);
    const int rank = (int)(bits >> 22) - 2 * (127 - 20);
    return (uint8_t)(rank < 1 ? 1 : rank < RANKS ? rank : RANKS - 1);
}

static void push(queue *edges, tvs_branch branch, unsigned rank)
{
    edges->entries[++edges->used] = (waiting){branch, edges->tops[rank]};
    edges->tops[rank] = edges->used;
    edges->filled |= UINT64_C(1) << rank;
}

static bool pop(queue *edges, tvs_branch *branch)
{
    if (edges->filled <= 1)
        return false;
    const unsigned rank = 63 - (unsigned)__builtin_clzll(edges->filled);
    const waiting top = edges->entries[edges->tops[rank]];
    edges->tops[rank] = top.below;
    edges->filled ^= (uint64_t)(top.below == 0) << rank;
    *branch = top.branch;
    return true;
}

/* The first edge whose E+ is this node or a later one. */
static size_t first_edge(const tvs_graph *graph, size_t node)
{
    size_t low = 0, high = graph->edge_count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (graph->ends[middle][0] < node)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* An edge at its limit keeps a little room, so that heavy ones still come first. */
static void rank_edges(const tvs_forest *forest, const tvs_relaxation *relaxation, tvs_block edges)
{
    const double *weights = relaxation->weights + edges.begin;
    const float *rooms = forest->rooms;
    uint8_t *ranks = forest->ranks;
    const tvs_draft *draft = relaxation->draft;
    if (draft)
        TVS_KERNELS_FOR(tvs_draft, draft->isa)->rooms(draft, edges, forest->rooms);
    else
        TVS_KERNELS_FOR(tvs_reading, relaxation->isa)->rooms(relaxation, edges, forest->rooms);
    for (size_t i = 0; i < edges.end - edges.begin; i++)
        ranks[i] = rank_of((float)(weights[i] < 1e9 ? weights[i] : 1e9) * (rooms[i] + 5e-4F));
}

/* Prim's algorithm. It marks the edges that it takes by rank 0, and lists those from earlier blocks
 * as loose. The place after the last node stands for all outside the block. */
static void span_nodes(tvs_forest *forest, const tvs_graph *graph, tvs_block edges)
{
    const tvs_forest to = *forest;
    const uint32_t begin = (uint32_t)to.nodes.begin, count = (uint32_t)to.nodes.end - begin;
    const uint32_t *first_arc = graph->first_arc + begin;
    const tvs_arc *arcs = graph->arcs;
    memset(to.reached, false, count);
    to.reached[count] = true;
    uint32_t tops[RANKS] = {0};
    queue frontier = {.entries = to.frontier, .tops = tops};
    size_t grown = 0, loose = 0;
    for (uint32_t root = 0; grown < count; root++) {
        tvs_branch branch = {root, TVS_ROOT};
        do {
            if (to.reached[branch.node])
                continue;
            to.reached[branch.node] = true;
            to.branches[grown++] = branch;
            if (branch.edge != TVS_ROOT)
                to.ranks[branch.edge - edges.begin] = 0;
            for (size_t a = first_arc[branch.node], end = first_arc[branch.node + 1]; a < end;
                 a++) {
                const uint32_t e = arcs[a].edge, other = arcs[a].node - begin;
                if (e < edges.begin)
                    to.loose[loose++] = e;
                else
                    push(&frontier, (tvs_branch){other, e},
                         to.ranks[e - edges.begin] *
                             (unsigned)!to.reached[other < count ? other : count]);
            }
        } while (pop(&frontier, &branch));
    }
    forest->loose_count = loose;
}

void tvs_forest_grow(tvs_forest *forest, const tvs_relaxation *relaxation, tvs_block nodes)
{
    const tvs_graph *graph = relaxation->graph;
    const tvs_block edges = {first_edge(graph, nodes.begin), first_edge(graph, nodes.end), 0};
    forest->nodes = nodes;
    rank_edges(forest, relaxation, edges);
    span_nodes(forest, graph, edges);
    size_t loose = forest->loose_count;
    for (size_t e = edges.begin; e < edges.end; e++) {
        forest->loose[loose] = (uint32_t)e;
        loose += forest->ranks[e - edges.begin] != 0;
    }
    forest->loose_count = loose;
}

double tvs_forest_solve(const tvs_forest *forest, const tvs_relaxation *relaxation,
                        const tvs_problem *problem)
{
    return TVS_KERNELS_FOR(tvs_forest, relaxation->settings->isa)
        ->solve(forest, relaxation, problem);
}
