/* The default driver: Chambolle-Pock steps on one node and its edges at a time, as in the
 * primal-dual coordinate descent of Alacaoglu, Fercoq and Cevher (2020), but in a fixed order.
 *
 * Inside a region and along a settled cut a step changes nothing, so after a few sweeps most nodes
 * are at rest and are skipped. The bound always covers them all.
 */
#include "atv/driver.h"
#include "atv/kernels.h"
#include "atv/review.h"
#include "atv/schedule.h"

typedef struct coordinate {
    tvs_relaxation relaxation;
    tvs_review review;
    tvs_schedule schedule;
    tvs_sweep sweep;
    size_t per_visit;
    atomic_size_t work;
} coordinate;

static void wake_all(const coordinate *self)
{
    for (size_t n = 0; n < self->relaxation.problem->graph->node_count; n++)
        self->sweep.pending[n] = 1;
}

static void destroy(void *state)
{
    tvs_pool_release(&((coordinate *)state)->relaxation.pool);
}

static tvseg_status create(const tvs_problem *problem, const tvs_settings *settings, void **state,
                           tvseg_error *error)
{
    tvs_pool pool = {0};
    coordinate *self;
    if (!(*state = TVS_ALLOCATE(&pool, self, 1)))
        return TVS_OUT_OF_MEMORY(error);
    tvs_relaxation *relaxation = &self->relaxation;
    relaxation->pool = pool;
    TVS_TRY(tvs_relaxation_init(relaxation, problem, settings, error));
    TVS_TRY(tvs_review_init(&self->review, relaxation, error));
    TVS_TRY(tvs_schedule_init(&self->schedule, problem->graph, settings->threads, &relaxation->pool,
                              error));
    self->sweep = (tvs_sweep){.relaxation = relaxation, .touched = self->review.touched};
    TVS_ALLOCATE(&relaxation->pool, self->sweep.pending,
                 problem->graph->node_count + TVS_MAX_LANES);
    TVS_TRY(tvs_pool_check(&relaxation->pool, error));
    wake_all(self);
    return TVSEG_OK;
}

static tvseg_status update(void *state, tvseg_error *error)
{
    (void)error;
    coordinate *self = state;
    tvs_relaxation_reload(&self->relaxation);
    tvs_review_reset(&self->review);
    wake_all(self);
    return TVSEG_OK;
}

static void choose_steps(coordinate *self)
{
    const tvs_relaxation *relaxation = &self->relaxation;
    const double k = (double)self->review.count;
    double step = fmin(0.7, 5 * relaxation->total_area / relaxation->total_unit);
    step *= fmax(0.1, 1 / (1 + 0 * k));
    self->sweep.dual_step = (float)step;
    self->sweep.primal_step = (float)(0.95 / step);
    self->sweep.threshold =
        (float)fmin(0.01, 3 * tvs_review_gap(&self->review) / relaxation->total_unit);
}

static void visit(void *context, tvs_block nodes)
{
    coordinate *self = context;
    const tvs_step_kernels *kernels = TVS_KERNELS_FOR(tvs_step, self->relaxation.isa);
    size_t u = 1;
    for (size_t i = 0; i < self->per_visit && u; i++)
        self->work += u = kernels->sweep(&self->sweep, nodes);
}

static tvseg_status step(void *state, tvs_report *report, tvseg_error *error)
{
    (void)error;
    coordinate *self = state;
    choose_steps(self);
    self->per_visit = (size_t)2;
    tvs_schedule_run(&self->schedule, self->relaxation.settings->threads, (size_t)4, visit, self);
    tvs_review_update(&self->review);
    tvs_review_report(&self->review, report);
    return TVSEG_OK;
}

static tvseg_status answer(void *state, tvs_answer *answer, tvseg_error *error)
{
    return tvs_review_answer(&((coordinate *)state)->review, answer, error);
}

const tvs_driver tvs_atv_driver = {create, update, step, answer, destroy};
