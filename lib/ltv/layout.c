#include "core/parallel.h"
#include "ltv/setup.h"

enum { GRAIN = 1024 };

static size_t degree_of(const tvs_graph *graph, size_t node)
{
    return node < graph->node_count ? graph->first_arc[node + 1] - graph->first_arc[node] : 0;
}

/* Returns the number of arc tiles. */
static size_t count_arcs(const tvs_iterate *it)
{
    const size_t tiles = it->node_count / TVS_TILE;
    for (size_t tile = 0; tile < tiles; tile++) {
        size_t most = 0;
        for (size_t lane = 0; lane < TVS_TILE; lane++) {
            const size_t degree = degree_of(it->problem->graph, tile * TVS_TILE + lane);
            most = degree > most ? degree : most;
        }
        it->first_arcs[tile + 1] = it->first_arcs[tile] + most;
    }
    return it->first_arcs[tiles];
}

/* An arc that a node lacks leads to the node itself, by an edge of the padding. */
static void lay_out_nodes(void *context, tvs_block block)
{
    const tvs_iterate *it = context;
    const tvs_graph *graph = it->problem->graph;
    for (size_t n = block.begin; n < block.end; n++) {
        const size_t *first = &it->first_arcs[n / TVS_TILE], degree = degree_of(graph, n);
        for (size_t k = 0; k < first[1] - first[0]; k++) {
            const tvs_arc arc = k < degree ? graph->arcs[graph->first_arc[n] + k]
                                           : (tvs_arc){(uint32_t)n, (uint32_t)graph->edge_count};
            it->arcs[first[0] + k].neighbours[n % TVS_TILE] = (int32_t)arc.node;
            it->arcs[first[0] + k].edges[n % TVS_TILE] = (int32_t)arc.edge;
        }
    }
}

static void lay_out_edges(void *context, tvs_block block)
{
    const tvs_iterate *it = context;
    for (size_t e = block.begin; e < block.end; e++) {
        it->edges[e / TVS_TILE].plus[e % TVS_TILE] = (int32_t)it->problem->graph->ends[e][0];
        it->edges[e / TVS_TILE].minus[e % TVS_TILE] = (int32_t)it->problem->graph->ends[e][1];
    }
}

tvseg_status tvs_iterate_create(tvs_iterate *it, const tvs_problem *problem, int threads,
                                tvseg_error *error)
{
    it->problem = problem;
    it->node_count = tvs_padded(problem->graph->node_count);
    it->edge_count = tvs_padded(problem->graph->edge_count + 1);
    const size_t tiles = it->node_count / TVS_TILE;
    TVS_ALLOCATE(&it->pool, it->mixtures, tiles);
    TVS_ALLOCATE(&it->pool, it->rows, tiles);
    TVS_ALLOCATE(&it->pool, it->face_penalties, tiles);
    TVS_ALLOCATE(&it->pool, it->first_arcs, tiles + 1);
    TVS_ALLOCATE(&it->pool, it->krylov.step, tiles);
    TVS_ALLOCATE(&it->pool, it->krylov.residual, tiles);
    TVS_ALLOCATE(&it->pool, it->krylov.direction, tiles);
    TVS_ALLOCATE(&it->pool, it->krylov.image, tiles);
    TVS_ALLOCATE(&it->pool, it->centres, it->node_count);
    TVS_ALLOCATE(&it->pool, it->preconditioned, it->node_count);
    TVS_ALLOCATE(&it->pool, it->edges, it->edge_count / TVS_TILE);
    TVS_ALLOCATE(&it->pool, it->forces, it->edge_count);
    TVS_TRY(tvs_pool_check(&it->pool, error));
    const size_t arc_tiles = count_arcs(it);
    TVS_ALLOCATE(&it->pool, it->arcs, arc_tiles);
    TVS_ALLOCATE(&it->pool, it->couplings, arc_tiles);
    TVS_TRY(tvs_pool_check(&it->pool, error));
    tvs_parallel_for(threads, it->node_count, GRAIN, lay_out_nodes, it);
    tvs_parallel_for(threads, problem->graph->edge_count, GRAIN, lay_out_edges, it);
    return TVSEG_OK;
}
