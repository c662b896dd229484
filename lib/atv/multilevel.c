/* The default driver. An iteration is a correction from coarser levels, if sweeps alone are slow,
 * then a few sweeps, and then a review. */
#include "atv/cycle.h"
#include "atv/driver.h"
#include "atv/state.h"

/* In single precision, nodes on a very heavy edge could not move, so such edges start lighter. */
static const double FIRST_CAP = 100;

/* The part of an iteration that comes next. */
typedef enum phase { CORRECT, SWEEP, REVIEW } phase;

typedef struct multilevel {
    tvs_atv state;
    tvs_sweep sweep;
    phase next;
    bool slow; /* an iteration has failed to shrink the gap much */
} multilevel;

static void destroy(void *driver)
{
    tvs_pool_release(&((multilevel *)driver)->state.pool);
}

static tvseg_status create(const tvs_problem *problem, const tvs_settings *settings, void **driver,
                           tvseg_error *error)
{
    tvs_pool pool = {0};
    multilevel *self;
    if (!(*driver = TVS_ALLOCATE(&pool, self, 1)))
        return TVS_OUT_OF_MEMORY(error);
    tvs_atv *state = &self->state;
    *state = (tvs_atv){.pool = pool, .cap = FIRST_CAP};
    TVS_TRY(tvs_atv_init(state, problem, settings, error));
    TVS_TRY(tvs_sweep_init(&self->sweep, &state->relaxation, state->touched, &state->pool, error));
    return tvs_atv_load(state, error);
}

static tvseg_status update(void *driver, tvseg_error *error)
{
    multilevel *self = driver;
    self->next = CORRECT;
    self->slow = false;
    self->state.cap = FIRST_CAP;
    self->state.costs.exact = false;
    tvs_atv_reload(&self->state);
    return tvs_atv_load(&self->state, error);
}

static tvs_steps choose_steps(const multilevel *self)
{
    const tvs_atv *state = &self->state;
    const double iteration = (double)state->review.count;
    const double dual = fmax(0.25, 0.8 / (1 + 0.4 * iteration));
    const double damping = iteration < 16 ? 1 : iteration < 200 ? 0.75 : 0.5;
    const double mean_gap = tvs_atv_gap(state) / state->relaxation.total_unit;
    return (tvs_steps){
        .dual = (float)dual,
        .primal = (float)(1 / dual), /* the longest that is stable: shares sum to 1 */
        .flow = (float)(damping * dual),
        .threshold = (float)fmax(0, fmin(0.3, 40 * mean_gap) / (1 + 0.3 * iteration)),
        .margin = (float)0.1,
        .sweeps = (size_t)(iteration == 0 ? 8 : 8),
    };
}

static bool is_late(const multilevel *self)
{
    return tvs_deadline_passed(&self->state.settings->deadline);
}

/* Loading and a review go on where the deadline stopped them. The other phases are cut short. */
static tvseg_status step(void *driver, tvs_report *report, tvseg_error *error)
{
    multilevel *self = driver;
    tvs_atv *state = &self->state;
    report->put_off = true;
    TVS_TRY(tvs_atv_load(state, error));
    if (!tvs_atv_is_loaded(state))
        return TVSEG_OK;
    if (self->next == CORRECT) {
        tvs_steps steps = choose_steps(self);
        steps.sweeps = (size_t)8;
        if (self->slow)
            TVS_TRY(tvs_cycle_run(&state->relaxation, state->problem->areas, steps,
                                  state->touched, error));
        self->next = SWEEP;
        if (is_late(self))
            return TVSEG_OK;
    }
    if (self->next == SWEEP) {
        tvs_sweep_run(&self->sweep, choose_steps(self));
        self->next = REVIEW;
    }
    const double gap = tvs_atv_gap(state);
    if (!tvs_atv_review(state))
        return TVSEG_OK;
    self->next = CORRECT;
    self->slow |= tvs_atv_gap(state) > gap / 2;
    report->put_off = false;
    tvs_atv_report(state, report);
    return TVSEG_OK;
}

static tvseg_status answer(void *driver, tvs_answer *answer, tvseg_error *error)
{
    return tvs_atv_answer(&((multilevel *)driver)->state, answer, error);
}

const tvs_driver tvs_atv_driver = {create, update, step, answer, destroy};
