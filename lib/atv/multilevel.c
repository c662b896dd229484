/* The multilevel method. An iteration is some sweeps and then a review. Where it can, it begins on
 * a draft. What that leaves open goes to the rows, whose iterations begin with a correction from
 * coarser levels where that pays. The deadline may put off any part, and changes nothing else. */
#include "atv/cycle.h"
#include "atv/driver.h"
#include "atv/state.h"

/* In single precision, nodes on a very heavy edge could not move, so such edges start lighter. */
static const double FIRST_CAP = 100;

/* Where the weights sum to this many times the area, regions are too large for sweeps alone. */
static const double STIFF = 8;

/* Elsewhere a correction waits until the iterations have done about as much work as it takes, in
 * steps for each node. It covers the whole graph, so on a large one it waits longer for work that
 * is confined to a few places. */
static const double WORK_OF_CORRECTION = 10, WORK_OF_REVIEW = 2, CONFINED_WORK = 0.3;
static const double LARGE_GRAPH = 1e5, CONFINED_SHARE = 0.2;

/* The least tolerance that 16 bits may meet. */
static const double FINEST_DRAFT = 1e-5;

/* Of the prices in a live group: for the usual smoothing, some five degrees. */
static const float MARGIN = 0.1F;

enum {
    BURST = 4, /* the sweeps between two changes of the steps */
    SWEEPS_ON_EACH_LEVEL = 2 * BURST,
    SWEEPS_BETWEEN_REVIEWS = 3 * BURST,
    EASY_SWEEPS = 10 * BURST, /* these solve an easy problem to four digits */
    MANY_LABELS = 128,
    EASY_DRAFT_SWEEPS = 16 * BURST, /* a draft's are rougher, but far quicker */
    DRAFT_SWEEPS_BETWEEN_REVIEWS = 6 * BURST,
    MOST_DRAFT_REVIEWS = TVS_PATIENCE - 2,
};

typedef struct multilevel {
    const tvs_driver *driver;
    tvs_atv state;
    tvs_sweep sweep;
    tvs_cycle cycle;
    bool corrected;                  /* in this iteration, so its sweeps come next */
    size_t sweeps, sweeps_at_review; /* since the problem was loaded */
    double work;                     /* since the easy sweeps or the last correction */
} multilevel;

static void destroy(void *driver)
{
    multilevel *self = driver;
    tvs_cycle_release(&self->cycle);
    tvs_draft_free(self->state.relaxation.draft);
    tvs_pool_release(&self->state.pool);
}

static bool is_stiff(const tvs_atv *state)
{
    return state->relaxation.total_unit > STIFF * state->total_area;
}

static bool suits_draft(const tvs_atv *state)
{
    return state->relaxation.width <= TVS_DRAFT_LABELS && !is_stiff(state) &&
           tvs_atv_tolerance(state) >= FINEST_DRAFT;
}

static tvseg_status begin_sweeps(multilevel *self, tvseg_error *error)
{
    tvs_atv *state = &self->state;
    TVS_TRY(tvs_sweep_init(&self->sweep, &state->relaxation, state->touched, &state->pool, error));
    if (state->relaxation.draft)
        tvs_atv_drop_draft(state);
    return TVSEG_OK;
}

static tvseg_status create(const tvs_problem *problem, const tvs_settings *settings, void **driver,
                           tvseg_error *error)
{
    tvs_pool pool = {0};
    multilevel *self;
    if (!(*driver = TVS_ALLOCATE(&pool, self, 1)))
        return TVS_OUT_OF_MEMORY(error);
    self->driver = &tvs_multilevel_driver;
    tvs_atv *state = &self->state;
    *state = (tvs_atv){.pool = pool, .cap = FIRST_CAP};
    TVS_TRY(tvs_atv_init(state, problem, settings, error));
    TVS_TRY(suits_draft(state)
                ? tvs_draft_create(&state->relaxation, &state->relaxation.draft, error)
                : begin_sweeps(self, error));
    return tvs_atv_load(state, error);
}

static tvseg_status update(void *driver, tvseg_error *error)
{
    multilevel *self = driver;
    tvs_atv *state = &self->state;
    tvs_cycle_release(&self->cycle);
    self->sweep.schedule.done = 0;
    self->corrected = false;
    self->sweeps = 0;
    self->work = 0;
    state->cap = FIRST_CAP;
    state->costs.exact = false;
    tvs_atv_reload(state);
    if (state->relaxation.draft && !suits_draft(state))
        TVS_TRY(begin_sweeps(self, error));
    return tvs_atv_load(state, error);
}

/* The sweeps for four digits, or fewer for a looser tolerance. */
static size_t sweeps_for_tolerance(const tvs_atv *state, size_t sweeps)
{
    const double digits = fmax(1, fmin(4, -log10(tvs_atv_tolerance(state))));
    return BURST * (size_t)round(digits / 4 * (double)sweeps / BURST);
}

static bool draft_is_spent(const tvs_review *review)
{
    return review->stalled || review->count >= MOST_DRAFT_REVIEWS;
}

/* An iteration on the draft. False if the deadline puts it off. */
static bool improve_draft(multilevel *self)
{
    tvs_atv *state = &self->state;
    const size_t sweeps = sweeps_for_tolerance(state, EASY_DRAFT_SWEEPS) +
                          state->review.count * DRAFT_SWEEPS_BETWEEN_REVIEWS;
    if (!tvs_draft_sweep(state->relaxation.draft, sweeps))
        return false;
    tvs_atv_touch_all(state);
    if (!tvs_atv_review(state))
        return false;
    tvs_draft_wake(state->relaxation.draft);
    return true;
}

static bool has_many_labels(const tvs_atv *state)
{
    return state->relaxation.width > MANY_LABELS;
}

/* With many labels, a review and a coarsening cost more beside a sweep, so more sweeps lie between.
 */
static size_t stretch(const tvs_atv *state, size_t sweeps)
{
    return has_many_labels(state) ? 2 * sweeps : sweeps;
}

/* Long dual steps remove noise first, and longer primal steps then move whole regions. Many
 * labels keep long dual steps, since phi would otherwise spread over all that nearly tie. */
static double choose_dual_step(const tvs_atv *state, double sweeps)
{
    return fmax(has_many_labels(state) ? 0.8 : 0.4, 0.8 / (1 + sweeps / 20));
}

/* An edge is stepped from both ends. Full steps are the fastest, but in a fixed order they can keep
 * an oscillation alive on an irregular graph, so a run that goes on is damped. */
static double choose_damping(double sweeps)
{
    return sweeps < 512 ? 1 : sweeps < 1600 ? 0.75 : 0.5;
}

/* Movement that is small beside the gap is not worth a step, but less and less is let pass, since
 * a few large elements may hold all of the gap. Until a review, its fall is only guessed. */
static double choose_threshold(const tvs_atv *state, double sweeps)
{
    const double largest = 0.3;
    if (state->review.count == 0)
        return largest * exp(-sweeps / 13);
    const double mean_gap = state->review.gap / state->relaxation.total_unit;
    return fmax(0, fmin(largest, 40 * mean_gap)) / (1 + sweeps / 25);
}

static tvs_steps choose_steps(const multilevel *self, size_t sweeps)
{
    const double age = (double)self->sweeps, dual = choose_dual_step(&self->state, age);
    return (tvs_steps){
        .dual = (float)dual,
        .primal = (float)(1 / dual), /* the longest that is stable: shares sum to 1 */
        .flow = (float)(choose_damping(age) * dual),
        .threshold = (float)choose_threshold(&self->state, age),
        .margin = MARGIN,
        .sweeps = sweeps,
    };
}

/* A review costs as much as many late sweeps, so the first waits until it may be the last.
 * Sparse rows cannot wait, since they learn from it what they lack. */
static size_t sweeps_until_review(const tvs_atv *state)
{
    if (is_stiff(state) || (state->review.count == 0 && !state->relaxation.dense))
        return SWEEPS_ON_EACH_LEVEL;
    if (state->review.count > 0)
        return state->review.count < 3 ? SWEEPS_BETWEEN_REVIEWS
                                       : stretch(state, SWEEPS_BETWEEN_REVIEWS);
    return sweeps_for_tolerance(state, EASY_SWEEPS);
}

static tvseg_status correct(multilevel *self, tvseg_error *error)
{
    if (is_stiff(&self->state) || self->work >= WORK_OF_CORRECTION) {
        TVS_TRY(tvs_cycle_run(&self->cycle, &self->sweep,
                              choose_steps(self, stretch(&self->state, SWEEPS_ON_EACH_LEVEL)),
                              error));
        if (tvs_cycle_is_put_off(&self->cycle))
            return TVSEG_OK;
        self->work = 0;
    }
    tvs_sweep_wake(&self->sweep);
    atomic_store(&self->sweep.stepped, 0);
    self->sweeps_at_review = self->sweeps + sweeps_until_review(&self->state);
    self->corrected = true;
    return TVSEG_OK;
}

/* False if the deadline puts it off. */
static bool sweep(multilevel *self)
{
    for (; self->sweeps < self->sweeps_at_review; self->sweeps += BURST)
        if (!tvs_sweep_run(&self->sweep, choose_steps(self, BURST)))
            return false;
    return true;
}

static double work_of_iteration(multilevel *self)
{
    const double nodes = (double)self->state.problem->graph->node_count;
    const double steps = (double)atomic_load(&self->sweep.stepped) / nodes;
    const bool confined = nodes > LARGE_GRAPH && steps < CONFINED_SHARE * SWEEPS_BETWEEN_REVIEWS;
    return confined ? CONFINED_WORK : steps + WORK_OF_REVIEW;
}

/* An iteration on the rows. Sets `*complete` unless the deadline puts it off. */
static tvseg_status improve_rows(multilevel *self, bool *complete, tvseg_error *error)
{
    if (!self->corrected)
        TVS_TRY(correct(self, error));
    if (!self->corrected || !sweep(self) || !tvs_atv_review(&self->state))
        return TVSEG_OK;
    self->work += self->sweeps > EASY_SWEEPS ? work_of_iteration(self) : 0;
    self->corrected = false;
    *complete = true;
    return TVSEG_OK;
}

static tvseg_status step(void *driver, tvs_report *report, tvseg_error *error)
{
    multilevel *self = driver;
    tvs_atv *state = &self->state;
    if (state->relaxation.draft && draft_is_spent(&state->review))
        TVS_TRY(begin_sweeps(self, error));
    TVS_TRY(tvs_atv_load(state, error));
    bool complete = false;
    if (tvs_atv_is_loaded(state) && state->relaxation.draft)
        complete = improve_draft(self);
    else if (tvs_atv_is_loaded(state))
        TVS_TRY(improve_rows(self, &complete, error));
    report->put_off = !complete;
    if (complete)
        tvs_atv_report(state, report);
    return TVSEG_OK;
}

static tvseg_status answer(void *driver, tvs_answer *answer, tvseg_error *error)
{
    return tvs_atv_answer(&((multilevel *)driver)->state, answer, error);
}

const tvs_driver tvs_multilevel_driver = {create, update, step, answer, destroy};
