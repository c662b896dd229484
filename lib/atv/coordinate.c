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

enum { SWEEPS_BETWEEN_REVIEWS = 8 };

/* Nodes on a very heavy edge would hardly move, so such edges start lighter. */
static const double FIRST_CAP = 30, CAP_GROWTH = 8;

typedef struct coordinate {
    tvs_relaxation relaxation;
    tvs_review review;
    tvs_schedule schedule;
    tvs_sweep sweep;
} coordinate;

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
    *relaxation = (tvs_relaxation){.pool = pool, .cap = FIRST_CAP};
    TVS_TRY(tvs_relaxation_init(relaxation, problem, settings, error));
    TVS_TRY(tvs_review_init(&self->review, relaxation, error));
    TVS_TRY(tvs_schedule_init(&self->schedule, problem->graph, settings->threads, &relaxation->pool,
                              error));
    return tvs_sweep_init(&self->sweep, relaxation, self->review.touched, error);
}

static void reload(coordinate *self, double cap)
{
    self->relaxation.cap = cap;
    tvs_relaxation_reload(&self->relaxation);
    tvs_review_reset(&self->review);
    tvs_sweep_wake_all(&self->sweep);
}

static tvseg_status update(void *state, tvseg_error *error)
{
    (void)error;
    reload(state, FIRST_CAP);
    return TVSEG_OK;
}

/* The problem with lighter edges is nearly solved, but by cutting one of them. */
static bool is_cap_too_low(const coordinate *self, const tvs_report *report)
{
    const tvs_review *review = &self->review;
    const bool settled = report->outcome == TVSEG_OUTCOME_CONVERGED ||
                         review->relaxed_energy - review->best_bound < 0.05 * review->best_bound;
    const bool labels_lag = review->relaxed_energy < review->energy;
    return settled && labels_lag &&
           tvs_relaxation_cuts_capped(&self->relaxation, review->rounding.proposals);
}

/* Long dual steps remove noise first, and long primal steps then move whole regions. Under heavy
 * smoothing p is a small part of its range, and so are its steps. */
static double choose_dual_step(const tvs_relaxation *relaxation, double iteration)
{
    const double stiffness = relaxation->total_unit / relaxation->total_area;
    return fmax(0.005, fmin(fmax(0.25, 0.8 / (1 + 0.4 * iteration)), 5 / stiffness));
}

/* An edge is stepped from both ends. Full steps are the fastest, but in a fixed order they can keep
 * an oscillation alive on an irregular graph, so a run that goes on is damped. */
static double choose_damping(double iteration)
{
    return iteration < 8 ? 1 : iteration < 200 ? 0.75 : 0.5;
}

/* Movement that is small beside the gap is not worth a step, but less and less is let pass, since
 * a few large triangles may hold all of the gap. */
static double choose_threshold(const tvs_review *review, double iteration)
{
    const double mean_gap = tvs_review_gap(review) / review->relaxation->total_unit;
    return fmax(0, fmin(0.3, 40 * mean_gap) / (1 + 0.3 * iteration));
}

static void choose_steps(coordinate *self)
{
    const double iteration = (double)self->review.count;
    const double step = choose_dual_step(&self->relaxation, iteration);
    self->sweep.dual_step = (float)step;
    self->sweep.primal_step = (float)(1 / step); /* the longest that is stable: shares sum to 1 */
    self->sweep.flow_step = (float)(choose_damping(iteration) * step);
    self->sweep.threshold = (float)choose_threshold(&self->review, iteration);
}

static tvseg_status step(void *state, tvs_report *report, tvseg_error *error)
{
    (void)error;
    coordinate *self = state;
    choose_steps(self);
    tvs_schedule_run(&self->schedule, self->relaxation.settings->threads, SWEEPS_BETWEEN_REVIEWS,
                     tvs_sweep_nodes, &self->sweep);
    tvs_review_update(&self->review);
    tvs_review_report(&self->review, report);
    if (is_cap_too_low(self, report)) {
        const double bound = self->review.best_bound; /* it holds with heavier edges too */
        reload(self, CAP_GROWTH * self->relaxation.cap);
        self->review.best_bound = bound;
        tvs_review_report(&self->review, report);
    }
    return TVSEG_OK;
}

static tvseg_status answer(void *state, tvs_answer *answer, tvseg_error *error)
{
    return tvs_review_answer(&((coordinate *)state)->review, answer, error);
}

const tvs_driver tvs_atv_driver = {create, update, step, answer, destroy};
