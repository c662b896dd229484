#include "atv/draft.h"

#include <string.h>

#include "atv/kernels.h"

enum { GRAIN = 4096, WORD = 64, BURST = 4, DUAL_STEP = TVS_DRAFT_FLOW / TVS_DRAFT_PHI / 2 };

static size_t lanes_of(tvs_isa isa)
{
    return isa == TVS_ISA_PLAIN ? TVS_LEAST_SPAN : 2 * tvs_isa_lanes(isa);
}

/* Wider vectors than a row would only take more memory. */
static tvs_isa choose_isa(const tvs_relaxation *relaxation)
{
    tvs_isa isa = TVS_ISA_PLAIN;
    while (isa < relaxation->settings->isa && lanes_of(isa) < relaxation->width)
        isa++;
    return isa;
}

static tvseg_status allocate(tvs_draft *self, tvseg_error *error)
{
    const tvs_relaxation *relaxation = self->relaxation;
    const tvs_graph *graph = relaxation->graph;
    const size_t lanes = lanes_of(self->isa);
    self->width = (relaxation->width + lanes - 1) / lanes * lanes;
    const size_t row = self->width * sizeof(int16_t);
    self->nodes = tvs_pool_allocate(&self->pool, graph->node_count, 2 * row);
    self->edges = tvs_pool_allocate(&self->pool, graph->edge_count, row);
    TVS_ALLOCATE(&self->pool, self->arcs, 2 * graph->edge_count);
    TVS_ALLOCATE(&self->pool, self->due, graph->node_count + WORD);
    TVS_TRY(tvs_pool_check(&self->pool, error));
    return tvs_schedule_init(&self->schedule, graph, relaxation->settings->threads, &self->pool,
                             error);
}

tvseg_status tvs_draft_create(const tvs_relaxation *relaxation, tvs_draft **draft,
                              tvseg_error *error)
{
    tvs_pool pool = {0};
    tvs_draft *self;
    if (!(*draft = TVS_ALLOCATE(&pool, self, 1)))
        return TVS_OUT_OF_MEMORY(error);
    *self = (tvs_draft){.pool = pool, .relaxation = relaxation, .isa = choose_isa(relaxation)};
    TVS_TRY(allocate(self, error));
    tvs_draft_weigh(self);
    return TVSEG_OK;
}

void tvs_draft_free(tvs_draft *draft)
{
    if (draft)
        tvs_pool_release(&draft->pool);
}

static void weigh_arcs(void *context, tvs_block arcs)
{
    const tvs_draft *draft = context;
    const float *shares = draft->relaxation->shares;
    for (size_t a = arcs.begin; a < arcs.end; a++) {
        const int16_t share = (int16_t)(shares[a] * INT16_MAX + copysignf(0.5F, shares[a])),
                      step = (int16_t)copysignf(DUAL_STEP, shares[a]);
        draft->arcs[a] = (tvs_draft_arc){{share, share}, {step, step}};
    }
}

void tvs_draft_wake(const tvs_draft *draft)
{
    memset(draft->due, true, draft->relaxation->graph->node_count);
}

void tvs_draft_weigh(tvs_draft *draft)
{
    const tvs_relaxation *relaxation = draft->relaxation;
    tvs_parallel_for(relaxation->settings->threads, 2 * relaxation->graph->edge_count, GRAIN,
                     weigh_arcs, draft);
    tvs_draft_wake(draft);
    draft->sweeps = draft->schedule.done = 0;
}

/* Small movements can wait while the large ones still change everything around them. */
static double choose_threshold(double sweeps)
{
    return 0.3 / (1 + sweeps * sweeps / 144);
}

bool tvs_draft_sweep(tvs_draft *draft, size_t sweeps)
{
    const tvs_settings *settings = draft->relaxation->settings;
    for (; draft->sweeps < sweeps; draft->sweeps += BURST) {
        draft->threshold = (int)(TVS_DRAFT_PHI * choose_threshold((double)draft->sweeps));
        if (!tvs_schedule_run(&draft->schedule, &settings->deadline, settings->threads,
                              BURST / TVS_DRAFT_REPEATS,
                              TVS_KERNELS_FOR(tvs_draft, draft->isa)->sweep, draft))
            return false;
    }
    return true;
}
