#include "core/parallel.h"
#include "ltv/setup.h"

enum { GRAIN = 1024 };

static size_t whole_tiles(size_t count)
{
    return (count + TVS_TILE - 1) / TVS_TILE * TVS_TILE;
}

/* An arc that a node lacks leads to the node itself, by an edge of the padding. */
static void lay_out_nodes(void *context, tvs_block block)
{
    const tvs_iterate *it = context;
    const tvs_graph *graph = it->problem->graph;
    for (size_t n = block.begin; n < block.end; n++) {
        const size_t tile = n / TVS_TILE, lane = n % TVS_TILE;
        const size_t degree =
            n < graph->node_count ? graph->first_arc[n + 1] - graph->first_arc[n] : 0;
        for (size_t k = 0; k < TVS_TILED_ARCS; k++) {
            const tvs_arc arc = k < degree ? graph->arcs[graph->first_arc[n] + k]
                                           : (tvs_arc){(uint32_t)n, (uint32_t)graph->edge_count};
            it->stars[tile].neighbours[k][lane] = (int32_t)arc.node;
            it->stars[tile].edges[k][lane] = (int32_t)arc.edge;
        }
        it->crowded[tile] |= (uint16_t)((degree > TVS_TILED_ARCS) << lane);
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
    it->node_count = whole_tiles(problem->graph->node_count);
    it->edge_count = whole_tiles(problem->graph->edge_count + 1);
    const size_t tiles = it->node_count / TVS_TILE;
    TVS_ALLOCATE(&it->pool, it->mixtures, tiles);
    TVS_ALLOCATE(&it->pool, it->rows, tiles);
    TVS_ALLOCATE(&it->pool, it->stars, tiles);
    TVS_ALLOCATE(&it->pool, it->crowded, tiles);
    TVS_ALLOCATE(&it->pool, it->krylov.step, tiles);
    TVS_ALLOCATE(&it->pool, it->krylov.residual, tiles);
    TVS_ALLOCATE(&it->pool, it->krylov.direction, tiles);
    TVS_ALLOCATE(&it->pool, it->krylov.image, tiles);
    TVS_ALLOCATE(&it->pool, it->centres, it->node_count);
    TVS_ALLOCATE(&it->pool, it->preconditioned, it->node_count);
    TVS_ALLOCATE(&it->pool, it->edges, it->edge_count / TVS_TILE);
    TVS_ALLOCATE(&it->pool, it->forces, it->edge_count);
    TVS_TRY(tvs_pool_check(&it->pool, error));
    tvs_parallel_for(threads, it->node_count, GRAIN, lay_out_nodes, it);
    tvs_parallel_for(threads, problem->graph->edge_count, GRAIN, lay_out_edges, it);
    return TVSEG_OK;
}
