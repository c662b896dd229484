#include "atv/relaxation.h"

#include "core/parallel.h"

enum { GRAIN = 1024 };

tvseg_status tvs_relaxation_init(tvs_relaxation *relaxation, tvs_pool *pool, tvseg_error *error)
{
    const size_t nodes = relaxation->graph->node_count, edges = relaxation->graph->edge_count;
    relaxation->nodes = tvs_rows_make(nodes, 2 * relaxation->span);
    relaxation->edges = tvs_rows_make(edges, relaxation->span);
    TVS_ALLOCATE(pool, relaxation->weights, edges);
    TVS_ALLOCATE(pool, relaxation->units, nodes);
    TVS_ALLOCATE(pool, relaxation->shares, 2 * edges);
    return tvs_pool_check(pool, error);
}

typedef struct weighing {
    const tvs_relaxation *relaxation;
    const double *sizes;
} weighing;

static void weigh_nodes(void *context, tvs_block block, double *total)
{
    const weighing *job = context;
    const tvs_relaxation *relaxation = job->relaxation;
    const tvs_graph *graph = relaxation->graph;
    double sum = 0;
    for (size_t n = block.begin; n < block.end; n++) {
        const size_t begin = graph->first_arc[n], end = graph->first_arc[n + 1];
        double unit = 1e-6 * job->sizes[n] + 1e-100;
        for (size_t a = begin; a < end; a++)
            unit += relaxation->weights[graph->arcs[a].edge];
        const double scale = 1 / unit;
        for (size_t a = begin; a < end; a++)
            relaxation->shares[a] =
                (float)copysign(scale * relaxation->weights[graph->arcs[a].edge],
                                (double)graph->arcs[a].node - (uint32_t)n);
        sum += relaxation->units[n] = unit;
    }
    *total = sum;
}

void tvs_relaxation_weigh(tvs_relaxation *relaxation, const double *sizes)
{
    relaxation->total_unit =
        tvs_parallel_sum(relaxation->settings->threads, relaxation->graph->node_count, GRAIN,
                         weigh_nodes, &(weighing){relaxation, sizes})
            .of[0];
}

typedef struct wishes {
    const tvs_graph *graph;
    const tvs_groups *wanted;
} wishes;

static tvs_groups wanted_by_node(const void *context, size_t node)
{
    return ((const wishes *)context)->wanted[node];
}

static tvs_groups wanted_by_edge(const void *context, size_t edge)
{
    const wishes *of = context;
    return of->wanted[of->graph->ends[edge][0]] | of->wanted[of->graph->ends[edge][1]];
}

/* The edges come first, since it does no harm if only they have grown. */
tvseg_status tvs_relaxation_widen(tvs_relaxation *relaxation, const tvs_groups *wanted,
                                  tvs_pool *pool, tvseg_error *error)
{
    if (relaxation->dense) {
        const size_t groups = relaxation->width / relaxation->span;
        if (!relaxation->edges.data)
            TVS_TRY(tvs_rows_fill(&relaxation->edges, groups, pool, error));
        return relaxation->nodes.data ? TVSEG_OK
                                      : tvs_rows_fill(&relaxation->nodes, groups, pool, error);
    }
    const wishes of = {relaxation->graph, wanted};
    TVS_TRY(tvs_rows_widen(&relaxation->edges, wanted_by_edge, &of, pool, error));
    return tvs_rows_widen(&relaxation->nodes, wanted_by_node, &of, pool, error);
}
