#include "problem/graph.h"

#include <stdlib.h>

#include "core/parallel.h"
#include "problem/order.h"

enum { GRAIN = 1024, FEW_ARCS = 16 };

/* What a graph is built from. */
typedef struct adjacency {
    size_t count, edge_count;
    const uint32_t *ends;   /* two for each edge */
    const tvseg_mesh *mesh; /* which gives the order and the hosts; NULL keeps the order */
} adjacency;

typedef struct construction {
    tvs_graph *graph;
    const adjacency *source;
    int threads;
    uint32_t (*pairs)[2];      /* the nodes of each mesh edge */
    _Atomic uint32_t *pending; /* by node: its arcs that are not placed yet */
    uint32_t *first_edge;      /* by node: the first edge of which it is E+ */
    uint32_t *edges;           /* of each mesh edge */
} construction;

static void number_nodes(void *context, tvs_block block)
{
    const tvs_graph *graph = ((construction *)context)->graph;
    for (size_t n = block.begin; n < block.end; n++)
        graph->nodes[graph->elements[n]] = (uint32_t)n;
}

static void follow_hosts(const construction *job)
{
    const tvs_graph *graph = job->graph;
    for (size_t i = graph->node_count; i < job->source->count; i++) {
        const uint32_t element = graph->elements[i], host = job->source->mesh->hosts[element];
        graph->nodes[element] = host == TVS_NO_HOST ? TVS_NO_NODE : graph->nodes[host];
    }
}

/* Adds to a node's pending arcs, and returns their number before. A locked addition would take most
 * of the time, so a single thread does without. */
static uint32_t add_pending(const construction *job, uint32_t node, uint32_t change)
{
    if (job->threads > 1)
        return atomic_fetch_add_explicit(&job->pending[node], change, memory_order_relaxed);
    const uint32_t before = atomic_load_explicit(&job->pending[node], memory_order_relaxed);
    atomic_store_explicit(&job->pending[node], before + change, memory_order_relaxed);
    return before;
}

static void count_arcs(void *context, tvs_block block)
{
    const construction *job = context;
    for (size_t e = block.begin; e < block.end; e++)
        for (size_t k = 0; k < 2; k++)
            job->pairs[e][k] = job->graph->nodes[job->source->ends[2 * e + k]];
    for (size_t e = block.begin; e < block.end; e++)
        for (size_t k = 0; k < 2; k++)
            add_pending(job, job->pairs[e][k], 1);
}

/* Threads place arcs in any order; sorting them afterwards makes the graph reproducible. */
static void place_arcs(void *context, tvs_block block)
{
    const construction *job = context;
    for (size_t e = block.begin; e < block.end; e++)
        for (size_t k = 0; k < 2; k++) {
            const uint32_t node = job->pairs[e][k];
            const uint32_t left = add_pending(job, node, UINT32_MAX); /* one less */
            job->graph->arcs[job->graph->first_arc[node + 1] - left] =
                (tvs_arc){job->pairs[e][1 - k], (uint32_t)e};
        }
}

static uint64_t rank_of(tvs_arc arc)
{
    return (uint64_t)arc.node << 32 | arc.edge;
}

static int compare_arcs(const void *first, const void *second)
{
    const uint64_t a = rank_of(*(const tvs_arc *)first), b = rank_of(*(const tvs_arc *)second);
    return (a > b) - (a < b);
}

static void sort_arcs(tvs_arc *arcs, size_t count)
{
    if (count > FEW_ARCS) {
        qsort(arcs, count, sizeof *arcs, compare_arcs);
        return;
    }
    for (size_t i = 1; i < count; i++) /* without a branch on the order, which nothing predicts */
        for (size_t j = i; j > 0; j--) {
            const uint64_t a = rank_of(arcs[j - 1]), b = rank_of(arcs[j]);
            const uint64_t low = a < b ? a : b, high = a < b ? b : a;
            arcs[j - 1] = (tvs_arc){(uint32_t)(low >> 32), (uint32_t)low};
            arcs[j] = (tvs_arc){(uint32_t)(high >> 32), (uint32_t)high};
        }
}

static void sort_and_count_edges(void *context, tvs_block block)
{
    const construction *job = context;
    const tvs_graph *graph = job->graph;
    for (size_t n = block.begin; n < block.end; n++) {
        sort_arcs(graph->arcs + graph->first_arc[n], graph->first_arc[n + 1] - graph->first_arc[n]);
        uint32_t count = 0;
        for (size_t a = graph->first_arc[n]; a < graph->first_arc[n + 1]; a++)
            count += graph->arcs[a].node > n;
        job->first_edge[n + 1] = count;
    }
}

static void number_edges(void *context, tvs_block block)
{
    const construction *job = context;
    const tvs_graph *graph = job->graph;
    for (size_t n = block.begin; n < block.end; n++)
        for (uint32_t e = job->first_edge[n]; e < job->first_edge[n + 1]; e++) {
            const tvs_arc arc = graph->arcs[graph->first_arc[n + 1] - (job->first_edge[n + 1] - e)];
            graph->ends[e][0] = (uint32_t)n;
            graph->ends[e][1] = arc.node;
            graph->mesh_edges[e] = arc.edge;
            job->edges[arc.edge] = e;
        }
}

static void renumber_arcs(void *context, tvs_block block)
{
    const construction *job = context;
    for (size_t a = block.begin; a < block.end; a++)
        job->graph->arcs[a].edge = job->edges[job->graph->arcs[a].edge];
}

static void connect_nodes(construction *job)
{
    const tvs_graph *graph = job->graph;
    tvs_parallel_for(job->threads, graph->node_count, GRAIN, number_nodes, job);
    follow_hosts(job);
    tvs_parallel_for(job->threads, graph->edge_count, GRAIN, count_arcs, job);
    for (size_t n = 0, total = 0; n < graph->node_count; n++) {
        total += atomic_load_explicit(&job->pending[n], memory_order_relaxed);
        graph->first_arc[n + 1] = (uint32_t)total;
    }
    tvs_parallel_for(job->threads, graph->edge_count, GRAIN, place_arcs, job);
    tvs_parallel_for(job->threads, graph->node_count, GRAIN, sort_and_count_edges, job);
    for (size_t n = 0; n < graph->node_count; n++)
        job->first_edge[n + 1] += job->first_edge[n];
    tvs_parallel_for(job->threads, graph->node_count, GRAIN, number_edges, job);
    tvs_parallel_for(job->threads, 2 * graph->edge_count, GRAIN, renumber_arcs, job);
}

static tvseg_status number_elements(const construction *job, tvseg_error *error)
{
    tvs_graph *graph = job->graph;
    if (job->source->mesh)
        return tvs_order_elements(job->source->mesh, job->threads, graph->elements,
                                  &graph->node_count, error);
    graph->node_count = job->source->count;
    for (uint32_t n = 0; n < graph->node_count; n++)
        graph->elements[n] = n;
    return TVSEG_OK;
}

static tvseg_status build(construction *job, tvs_pool *pool, tvs_pool *scratch, tvseg_error *error)
{
    tvs_graph *graph = job->graph;
    const size_t count = job->source->count, edges = job->source->edge_count;
    graph->edge_count = edges;
    tvs_pool_expect(pool, 3 * count + 7 * edges, sizeof(uint32_t));
    TVS_ALLOCATE(pool, graph->elements, count);
    TVS_ALLOCATE(pool, graph->nodes, count);
    TVS_ALLOCATE(pool, graph->first_arc, count + 1);
    TVS_ALLOCATE(pool, graph->ends, edges);
    TVS_ALLOCATE(pool, graph->mesh_edges, edges);
    TVS_ALLOCATE(pool, graph->arcs, 2 * edges);
    TVS_TRY(tvs_pool_check(pool, error));
    TVS_TRY(number_elements(job, error));
    TVS_ALLOCATE(scratch, job->pairs, edges);
    TVS_ALLOCATE(scratch, job->edges, edges);
    TVS_ALLOCATE(scratch, job->pending, graph->node_count);
    TVS_ALLOCATE(scratch, job->first_edge, graph->node_count + 1);
    TVS_TRY(tvs_pool_check(scratch, error));
    connect_nodes(job);
    return TVSEG_OK;
}

static tvseg_status construct(construction job, tvs_pool *pool, tvseg_error *error)
{
    *job.graph = (tvs_graph){0};
    tvs_pool scratch = {0};
    const tvseg_status status = build(&job, pool, &scratch, error);
    tvs_pool_release(&scratch);
    return status;
}

tvseg_status tvs_graph_build(tvs_graph *graph, const tvseg_mesh *mesh, int threads,
                             tvseg_error *error)
{
    const adjacency source = {mesh->element_count, mesh->edge_count, (const uint32_t *)mesh->edges,
                              mesh};
    const tvseg_status status = construct(
        (construction){.graph = graph, .source = &source, .threads = threads}, &graph->pool, error);
    if (status != TVSEG_OK)
        tvs_graph_release(graph);
    return status;
}

tvseg_status tvs_graph_link(tvs_graph *graph, size_t node_count, const uint32_t *ends,
                            size_t edge_count, int threads, tvs_pool *pool, tvseg_error *error)
{
    const adjacency source = {node_count, edge_count, ends, NULL};
    return construct((construction){.graph = graph, .source = &source, .threads = threads}, pool,
                     error);
}

void tvs_graph_release(tvs_graph *graph)
{
    tvs_pool_release(&graph->pool);
    *graph = (tvs_graph){0};
}
