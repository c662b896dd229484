#include "atv/cycle.h"

#include <string.h>

#include "atv/kernels.h"

/* A level must shrink to this share of the nodes, so that all together cost a few fine ones. */
#define LARGEST_SHARE 0.8

static bool is_late(const tvs_relaxation *relaxation)
{
    return tvs_deadline_passed(&relaxation->settings->deadline);
}

static bool transfer(tvs_coarsening *levels, size_t count, tvs_block_fn *kernel)
{
    const tvs_settings *settings = levels->fine->settings;
    return tvs_parallel_until(&settings->deadline, &(size_t){0}, settings->threads, count,
                              tvs_relaxation_grain(levels->fine), kernel, levels);
}

static tvseg_status sweep_all(const tvs_relaxation *relaxation, tvs_steps steps, bool *touched,
                              tvs_pool *pool, tvseg_error *error)
{
    tvs_sweep sweep;
    TVS_TRY(tvs_sweep_init(&sweep, relaxation, touched, pool, error));
    memset(touched, true, relaxation->graph->node_count);
    tvs_sweep_run(&sweep, steps);
    return TVSEG_OK;
}

static tvseg_status correct(const tvs_relaxation *fine, const double *areas, tvs_steps steps,
                            bool *touched, tvs_pool *pool, tvseg_error *error)
{
    const tvs_transfer_kernels *kernels = TVS_KERNELS_FOR(tvs_transfer, fine->settings->isa);
    tvs_coarsening levels;
    const tvs_graph *graph = &levels.graph;
    TVS_TRY(tvs_coarsening_match(&levels, fine, areas, pool, error));
    if ((double)graph->node_count > LARGEST_SHARE * (double)fine->graph->node_count || is_late(fine))
        return TVSEG_OK;
    bool *coarse_touched;
    TVS_ALLOCATE(pool, coarse_touched, graph->node_count);
    TVS_TRY(tvs_coarsening_build(&levels, pool, error));
    if (!transfer(&levels, graph->node_count, kernels->restrict_nodes) ||
        !transfer(&levels, graph->edge_count, kernels->restrict_edges))
        return TVSEG_OK;

    TVS_TRY(correct(&levels.coarse, NULL, steps, coarse_touched, pool, error));
    if (!is_late(fine))
        TVS_TRY(sweep_all(&levels.coarse, steps, coarse_touched, pool, error));
    if (is_late(fine))
        return TVSEG_OK;

    memset(touched, true, fine->graph->node_count);
    transfer(&levels, graph->edge_count, kernels->prolong_edges);
    transfer(&levels, graph->node_count, kernels->prolong_nodes);
    return TVSEG_OK;
}

tvseg_status tvs_cycle_run(const tvs_relaxation *relaxation, const double *areas, tvs_steps steps,
                           bool *touched, tvseg_error *error)
{
    tvs_pool pool = {0};
    const tvseg_status status = correct(relaxation, areas, steps, touched, &pool, error);
    tvs_pool_release(&pool);
    return status;
}
