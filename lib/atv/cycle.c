#include "atv/cycle.h"

#include <string.h>

#include "atv/kernels.h"

/* A level must shrink to this share of the nodes, so that all together cost a few fine ones. */
static const double LARGEST_SHARE = 0.8;

/* What a level does, in this order. All coarser levels have their turn at DESCEND. */
typedef enum task {
    RATE,
    MATCH,
    BUILD,
    RESTRICT_NODES,
    RESTRICT_EDGES,
    DESCEND,
    WAKE,
    SWEEP,
    PROLONG_EDGES,
    PROLONG_NODES,
    ASCEND,
} task;

typedef struct tvs_level {
    struct tvs_level *finer; /* NULL for the first */
    tvs_coarsening coarsening;
    tvs_sweep sweep;
    task next;
    size_t done; /* the items of that task that are behind it */
} level;

static tvseg_status descend(tvs_cycle *cycle, const tvs_relaxation *fine, tvseg_error *error)
{
    level *added;
    TVS_ALLOCATE(&cycle->pool, added, 1);
    TVS_TRY(tvs_pool_check(&cycle->pool, error));
    added->finer = cycle->level;
    cycle->level = added;
    return tvs_coarsening_init(&added->coarsening, fine, &cycle->pool, error);
}

/* Goes on with a task that is a loop, and moves to the next once it is complete. */
static void run_loop(level *at, size_t count, tvs_block_fn *body)
{
    const tvs_relaxation *fine = at->coarsening.fine;
    if (tvs_parallel_until(&fine->settings->deadline, &at->done, fine->settings->threads, count,
                           tvs_relaxation_grain(fine), body, &at->coarsening)) {
        at->next++;
        at->done = 0;
    }
}

static bool shrinks(const tvs_coarsening *coarsening)
{
    return (double)coarsening->graph.node_count <=
           LARGEST_SHARE * (double)coarsening->fine->graph->node_count;
}

static tvseg_status wake(level *at, tvs_pool *pool, tvseg_error *error)
{
    const size_t nodes = at->coarsening.graph.node_count;
    bool *touched;
    TVS_ALLOCATE(pool, touched, nodes);
    TVS_TRY(tvs_sweep_init(&at->sweep, &at->coarsening.coarse, touched, pool, error));
    memset(touched, true, nodes);
    tvs_sweep_wake(&at->sweep);
    return TVSEG_OK;
}

static tvseg_status do_task(tvs_cycle *cycle, const tvs_sweep *finest, tvs_steps steps,
                            tvseg_error *error)
{
    level *at = cycle->level;
    tvs_coarsening *coarsening = &at->coarsening;
    const tvs_graph *graph = &coarsening->graph;
    const tvs_transfer_kernels *kernels = TVS_KERNELS_FOR(tvs_transfer, coarsening->fine->isa);
    switch (at->next) {
    case RATE:
        run_loop(at, coarsening->fine->graph->edge_count, tvs_coarsening_rate);
        break;
    case MATCH:
        tvs_coarsening_match(coarsening, at->finer ? NULL : finest->activity.supports);
        at->next = shrinks(coarsening) ? BUILD : ASCEND;
        break;
    case BUILD:
        at->next++;
        return tvs_coarsening_build(coarsening, &cycle->pool, error);
    case RESTRICT_NODES:
        run_loop(at, graph->node_count, kernels->restrict_nodes);
        break;
    case RESTRICT_EDGES:
        run_loop(at, graph->edge_count, kernels->restrict_edges);
        break;
    case DESCEND:
        at->next++;
        return descend(cycle, &coarsening->coarse, error);
    case WAKE:
        at->next++;
        return wake(at, &cycle->pool, error);
    case SWEEP:
        at->next = tvs_sweep_run(&at->sweep, steps) ? PROLONG_EDGES : SWEEP;
        break;
    case PROLONG_EDGES:
        memset(finest->activity.touched, true,
               at->finer ? 0 : finest->relaxation->graph->node_count);
        run_loop(at, graph->edge_count, kernels->prolong_edges);
        break;
    case PROLONG_NODES:
        run_loop(at, graph->node_count, kernels->prolong_nodes);
        break;
    case ASCEND:
        cycle->level = at->finer;
    }
    return TVSEG_OK;
}

tvseg_status tvs_cycle_run(tvs_cycle *cycle, const tvs_sweep *sweep, tvs_steps steps,
                           tvseg_error *error)
{
    const tvs_deadline *deadline = &sweep->relaxation->settings->deadline;
    tvseg_status status = cycle->level ? do_task(cycle, sweep, steps, error)
                                       : descend(cycle, sweep->relaxation, error);
    while (status == TVSEG_OK && cycle->level && !tvs_deadline_passed(deadline))
        status = do_task(cycle, sweep, steps, error);
    if (status != TVSEG_OK || !cycle->level)
        tvs_cycle_release(cycle);
    return status;
}

void tvs_cycle_release(tvs_cycle *cycle)
{
    tvs_pool_release(&cycle->pool);
    cycle->level = NULL;
}
