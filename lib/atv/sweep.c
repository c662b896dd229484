#include "atv/sweep.h"

#include "atv/kernels.h"

/* Colours take turns within a window of nodes, whose rows are then still in the cache. */
enum { WINDOW = 256, WORD = 64 };

static void colour_window(void *context, tvs_block window)
{
    const tvs_sweep *sweep = context;
    const tvs_graph *graph = sweep->relaxation->problem->graph;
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

tvseg_status tvs_sweep_init(tvs_sweep *sweep, tvs_relaxation *relaxation, bool *touched,
                            tvseg_error *error)
{
    const size_t nodes = relaxation->problem->graph->node_count, words = (nodes + WORD - 1) / WORD;
    *sweep = (tvs_sweep){.relaxation = relaxation, .touched = touched};
    TVS_ALLOCATE(&relaxation->pool, sweep->pending, words * WORD);
    TVS_ALLOCATE(&relaxation->pool, sweep->colours, words);
    TVS_TRY(tvs_pool_check(&relaxation->pool, error));
    tvs_parallel_for(relaxation->settings->threads, nodes, WINDOW, colour_window, sweep);
    tvs_sweep_wake_all(sweep);
    return TVSEG_OK;
}

void tvs_sweep_wake_all(const tvs_sweep *sweep)
{
    for (size_t n = 0, count = sweep->relaxation->problem->graph->node_count; n < count; n++)
        sweep->pending[n] = 1;
}

static void sweep_window(const tvs_sweep *sweep, const tvs_step_kernels *kernels, tvs_block window)
{
    for (size_t colour = 0; colour <= TVS_COLOURS; colour++) {
        uint32_t nodes[WINDOW];
        size_t count = 0;
        uint64_t any = 0;
        for (size_t first = window.begin; first < window.end; first += WORD) {
            const uint64_t members = sweep->colours[first / WORD][colour];
            const uint64_t due =
                members ? kernels->find_due(sweep->pending + first, sweep->threshold) : 0;
            any |= due;
            for (uint64_t bits = due & members; bits; bits &= bits - 1)
                nodes[count++] = (uint32_t)first + (uint32_t)__builtin_ctzll(bits);
        }
        if (colour == 0 && !any)
            break;
        const size_t together = colour < TVS_COLOURS ? count : 1;
        for (size_t i = 0; i < count; i += together)
            kernels->step_nodes(sweep, nodes + i, together, window.worker);
    }
}

void tvs_sweep_nodes(void *context, tvs_block nodes)
{
    const tvs_sweep *sweep = context;
    const tvs_step_kernels *kernels = TVS_KERNELS_FOR(tvs_step, sweep->relaxation->isa);
    for (size_t begin = nodes.begin; begin < nodes.end; begin += WINDOW) {
        const size_t end = begin + WINDOW < nodes.end ? begin + WINDOW : nodes.end;
        sweep_window(sweep, kernels, (tvs_block){begin, end, nodes.worker});
    }
}
