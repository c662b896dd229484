#include "atv/sweep.h"

#include "atv/kernels.h"

/* Colours take turns within a window of nodes, whose rows are then still in the cache. Those
 * of the next window are fetched meanwhile. */
enum { WINDOW = 256, WORD = 64 };

static void colour_window(void *context, tvs_block window)
{
    const tvs_sweep *sweep = context;
    const tvs_graph *graph = sweep->relaxation->graph;
    uint8_t bits[WINDOW + 1] = {0}; /* of each node's colour; the last stands for all outside */
    for (size_t n = window.begin; n < window.end; n++) {
        unsigned taken = 0;
        for (size_t a = graph->first_arc[n]; a < graph->first_arc[n + 1]; a++) {
            const size_t place = graph->arcs[a].node - window.begin;
            taken |= bits[place < WINDOW ? place : WINDOW];
        }
        const int colour = __builtin_ctz(~taken | 1U << TVS_COLOURS);
        bits[n - window.begin] = (uint8_t)(1U << colour);
        sweep->colours[n / WORD][colour] |= UINT64_C(1) << n % WORD;
    }
}

tvseg_status tvs_sweep_init(tvs_sweep *sweep, const tvs_relaxation *relaxation, bool *touched,
                            tvs_pool *pool, tvseg_error *error)
{
    const tvs_settings *settings = relaxation->settings;
    const size_t nodes = relaxation->graph->node_count, words = (nodes + WORD - 1) / WORD;
    *sweep = (tvs_sweep){.relaxation = relaxation, .activity.touched = touched};
    TVS_ALLOCATE(pool, sweep->activity.pending, words * WORD);
    TVS_ALLOCATE(pool, sweep->activity.live, nodes);
    TVS_ALLOCATE(pool, sweep->activity.supports, nodes);
    TVS_ALLOCATE(pool, sweep->activity.ceilings, nodes);
    TVS_ALLOCATE(pool, sweep->colours, words);
    TVS_ALLOCATE(pool, sweep->scratch,
                 (size_t)tvs_most_threads(settings) * TVS_MAX_LANES * relaxation->width);
    TVS_TRY(tvs_pool_check(pool, error));
    tvs_parallel_for(settings->threads, nodes, WINDOW, colour_window, sweep);
    return tvs_schedule_init(&sweep->schedule, relaxation->graph, settings->threads, pool, error);
}

/* Returns the number of nodes that it has stepped. */
static size_t sweep_window(const tvs_sweep *sweep, const tvs_step_kernels *kernels,
                           tvs_block window)
{
    float *scratch = sweep->scratch + window.worker * TVS_MAX_LANES * sweep->relaxation->width;
    size_t stepped = 0;
    for (size_t colour = 0; colour <= TVS_COLOURS; colour++) {
        uint32_t nodes[WINDOW];
        size_t count = 0;
        uint64_t any = 0;
        for (size_t first = window.begin; first < window.end; first += WORD) {
            const uint64_t members = sweep->colours[first / WORD][colour];
            const uint64_t due =
                members ? kernels->find_due(sweep->activity.pending + first, sweep->steps.threshold)
                        : 0;
            any |= due;
            for (uint64_t bits = due & members; bits; bits &= bits - 1)
                nodes[count++] = (uint32_t)first + (uint32_t)__builtin_ctzll(bits);
        }
        if (!any) /* nothing is due, or there are no more colours */
            break;
        const size_t together = colour < TVS_COLOURS ? count : 1;
        for (size_t i = 0; i < count; i += together)
            kernels->step_nodes(sweep, nodes + i, together, scratch);
        stepped += count;
    }
    return stepped;
}

static void sweep_chunk(void *context, tvs_block nodes)
{
    tvs_sweep *sweep = context;
    const tvs_step_kernels *kernels = TVS_KERNELS_FOR(tvs_step, sweep->relaxation->isa);
    size_t stepped = 0;
    for (size_t begin = nodes.begin; begin < nodes.end; begin += WINDOW) {
        const size_t end = begin + WINDOW < nodes.end ? begin + WINDOW : nodes.end;
        for (size_t next = end; next < end + WINDOW && next < nodes.end; next += WORD)
            kernels->fetch(
                sweep, next,
                kernels->find_due(sweep->activity.pending + next, sweep->steps.threshold));
        stepped += sweep_window(sweep, kernels, (tvs_block){begin, end, nodes.worker});
    }
    atomic_fetch_add_explicit(&sweep->stepped, stepped, memory_order_relaxed);
}

void tvs_sweep_wake(const tvs_sweep *sweep)
{
    float *pending = sweep->activity.pending;
    const bool *touched = sweep->activity.touched;
    for (size_t n = 0, count = sweep->relaxation->graph->node_count; n < count; n++)
        pending[n] += (float)touched[n];
    for (size_t n = 0, count = sweep->relaxation->graph->node_count; n < count; n++)
        sweep->activity.live[n] |= 0 - (tvs_groups)touched[n];
}

bool tvs_sweep_run(tvs_sweep *sweep, tvs_steps steps)
{
    const tvs_settings *settings = sweep->relaxation->settings;
    sweep->steps = steps;
    return tvs_schedule_run(&sweep->schedule, &settings->deadline, settings->threads, steps.sweeps,
                            sweep_chunk, sweep);
}
