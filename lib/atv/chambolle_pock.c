/* The paper's Algorithm 1. With K phi = beta (phi[E+] - phi[E-]) and inner products weighted by
 * area and length:
 *
 *     p    = clip(p + sigma K extrapolated)
 *     phi' = project(phi - tau (K* p + cost))
 *     extrapolated = phi' + theta (phi' - phi)
 *
 * Here K* p + cost is the node's prices times its unit over its area.
 */
#include <string.h>

#include "atv/driver.h"
#include "atv/kernels.h"
#include "atv/state.h"

enum { STEPS_BETWEEN_REVIEWS = 10 };

/* Beyond this a step in floats says no more, and its products with barred costs overflow. */
#define LONGEST_STEP 1e4

/* The part of an iteration that comes next. */
typedef enum phase { RESTART, ASCEND, DESCEND, REVIEW } phase;

typedef struct chambolle_pock {
    tvs_atv state;
    tvs_descent descent; /* its steps are tau x unit / area */
    float dual_step;     /* sigma beta */
    float *scratch;      /* TVS_MAX_LANES rows for each thread */
    size_t steps;
    phase next;
    size_t done; /* the items of that phase that are behind it */
} chambolle_pock;

/* |K|^2 <= 2 beta x this, by Gershgorin's theorem. */
static double largest_stiffness(const tvs_atv *state)
{
    double largest = 0;
    for (size_t n = 0; n < state->problem->graph->node_count; n++)
        if (state->problem->areas[n] > 0)
            largest = fmax(largest, state->relaxation.units[n] / state->problem->areas[n]);
    return largest;
}

/* The iteration converges if tau sigma |K|^2 <= 1. A step that is not given is set to meet that.
 * One sliver would make the default tau tiny, so it suits a triangle of twice the mean stiffness,
 * and stiffer ones are held to their own safe step. */
static void choose_steps(chambolle_pock *self)
{
    const tvs_atv *state = &self->state;
    const tvs_problem *problem = state->problem;
    const double *given = state->settings->parameters;
    const double tau = given[TVSEG_PARAMETER_TAU], sigma = given[TVSEG_PARAMETER_SIGMA];
    const double theta = given[TVSEG_PARAMETER_THETA];
    const double stiffness = state->relaxation.total_unit / state->total_area;
    const double dual = !isnan(sigma) ? sigma * problem->beta
                        : !isnan(tau) ? 1 / (2 * tau * largest_stiffness(state))
                                      : fmin(0.2, 2 / stiffness);
    for (size_t n = 0; n < problem->graph->node_count; n++) {
        const double own = state->relaxation.units[n] / problem->areas[n];
        const double step = !isnan(tau) ? tau * own : fmin(own / (2 * stiffness), 1) / (2 * dual);
        self->descent.steps[n] = (float)fmin(step, LONGEST_STEP * fmax(1, stiffness));
    }
    self->dual_step = (float)fmin(dual, LONGEST_STEP);
    self->descent.theta = isnan(theta) ? 1 : (float)theta;
}

static tvseg_status create(const tvs_problem *problem, const tvs_settings *settings, void **driver,
                           tvseg_error *error)
{
    tvs_pool pool = {0};
    chambolle_pock *self;
    if (!(*driver = TVS_ALLOCATE(&pool, self, 1)))
        return TVS_OUT_OF_MEMORY(error);
    tvs_atv *state = &self->state;
    *state = (tvs_atv){.pool = pool, .dense = true, .cap = INFINITY};
    TVS_TRY(tvs_atv_init(state, problem, settings, error));
    const size_t nodes = problem->graph->node_count, width = state->relaxation.width;
    self->descent.extrapolated = tvs_pool_allocate(&state->pool, nodes, width * sizeof(float));
    TVS_ALLOCATE(&state->pool, self->descent.steps, nodes);
    TVS_ALLOCATE(&state->pool, self->scratch,
                 (size_t)tvs_most_threads(settings) * TVS_MAX_LANES * width);
    TVS_TRY(tvs_pool_check(&state->pool, error));
    choose_steps(self);
    return tvs_atv_load(state, error);
}

static tvseg_status update(void *driver, tvseg_error *error)
{
    chambolle_pock *self = driver;
    self->next = RESTART;
    self->steps = self->done = 0;
    tvs_atv_reload(&self->state);
    choose_steps(self);
    return tvs_atv_load(&self->state, error);
}

static void copy_phi(void *context, tvs_block nodes)
{
    const chambolle_pock *self = context;
    const tvs_relaxation *relaxation = &self->state.relaxation;
    for (size_t n = nodes.begin; n < nodes.end; n++)
        TVS_EACH_GROUP (group, relaxation->nodes.of[n].groups)
            memcpy(self->descent.extrapolated + n * relaxation->width +
                       tvs_group_index(group) * relaxation->span,
                   tvs_cell(&relaxation->nodes, n, group), relaxation->span * sizeof(float));
}

static void dual_step(void *context, tvs_block edges)
{
    const chambolle_pock *self = context;
    TVS_KERNELS_FOR(tvs_step, self->state.relaxation.isa)
        ->ascend(&self->state.relaxation, self->descent.extrapolated, self->dual_step, edges);
}

static void primal_step(void *context, tvs_block nodes)
{
    const chambolle_pock *self = context;
    const tvs_relaxation *relaxation = &self->state.relaxation;
    TVS_KERNELS_FOR(tvs_step, self->state.relaxation.isa)
        ->descend(relaxation, &self->descent, nodes,
                  self->scratch + nodes.worker * TVS_MAX_LANES * relaxation->width);
}

/* Goes on with a phase if it is the next, and moves to the one after once it is complete. */
static void run_phase(chambolle_pock *self, phase which, size_t count, tvs_block_fn *body)
{
    const tvs_settings *settings = self->state.settings;
    if (self->next == which &&
        tvs_parallel_until(&settings->deadline, &self->done, settings->threads, count,
                           tvs_relaxation_grain(&self->state.relaxation), body, self)) {
        self->next = (phase)(which + 1);
        self->done = 0;
    }
}

static tvseg_status step(void *driver, tvs_report *report, tvseg_error *error)
{
    chambolle_pock *self = driver;
    tvs_atv *state = &self->state;
    const tvs_graph *graph = state->problem->graph;
    report->put_off = true;
    TVS_TRY(tvs_atv_load(state, error));
    if (!tvs_atv_is_loaded(state))
        return TVSEG_OK;
    run_phase(self, RESTART, graph->node_count, copy_phi);
    run_phase(self, ASCEND, graph->edge_count, dual_step);
    if (self->next == DESCEND)
        tvs_atv_touch_all(state);
    run_phase(self, DESCEND, graph->node_count, primal_step);
    if (self->next != REVIEW ||
        (self->steps % STEPS_BETWEEN_REVIEWS == 0 && !tvs_atv_review(state)))
        return TVSEG_OK;
    self->next = ASCEND;
    self->steps++;
    report->put_off = false;
    tvs_atv_report(state, report);
    return TVSEG_OK;
}

static tvseg_status answer(void *driver, tvs_answer *answer, tvseg_error *error)
{
    return tvs_atv_answer(&((chambolle_pock *)driver)->state, answer, error);
}

static void destroy(void *driver)
{
    tvs_pool_release(&((chambolle_pock *)driver)->state.pool);
}

const tvs_driver tvs_chambolle_pock_driver = {create, update, step, answer, destroy};
