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
#include "atv/review.h"

enum { GRAIN = 256, STEPS_BETWEEN_REVIEWS = 10 };

/* Beyond this a step in floats says no more, and its products with barred costs overflow. */
#define LONGEST_STEP 1e4

typedef struct chambolle_pock {
    tvs_relaxation relaxation;
    tvs_review review;
    float *extrapolated; /* a row for each node */
    float *primal_steps; /* by node: tau x unit / area */
    float dual_step;     /* sigma beta */
    float theta;
    size_t steps;
} chambolle_pock;

/* |K|^2 <= 2 beta x this, by Gershgorin's theorem. */
static double largest_stiffness(const tvs_relaxation *relaxation)
{
    double largest = 0;
    for (size_t n = 0; n < relaxation->problem->graph->node_count; n++)
        if (relaxation->problem->areas[n] > 0)
            largest = fmax(largest, relaxation->units[n] / relaxation->problem->areas[n]);
    return largest;
}

/* The iteration converges if tau sigma |K|^2 <= 1. A step that is not given is set to meet that.
 * One sliver would make the default tau tiny, so it suits a triangle of twice the mean stiffness,
 * and stiffer ones are held to their own safe step. */
static void choose_steps(chambolle_pock *self)
{
    const tvs_relaxation *relaxation = &self->relaxation;
    const tvs_problem *problem = relaxation->problem;
    const double *given = relaxation->settings->parameters;
    const double tau = given[TVSEG_PARAMETER_TAU], sigma = given[TVSEG_PARAMETER_SIGMA];
    const double stiffness = relaxation->total_unit / relaxation->total_area;
    const double dual = !isnan(sigma) ? sigma * problem->beta
                        : !isnan(tau) ? 1 / (2 * tau * largest_stiffness(relaxation))
                                      : fmin(0.2, 2 / stiffness);
    for (size_t n = 0; n < problem->graph->node_count; n++) {
        const double own = relaxation->units[n] / problem->areas[n];
        const double step = !isnan(tau) ? tau * own : fmin(own / (2 * stiffness), 1) / (2 * dual);
        self->primal_steps[n] = (float)fmin(step, LONGEST_STEP * fmax(1, stiffness));
    }
    self->dual_step = (float)fmin(dual, LONGEST_STEP);
    self->theta = isnan(given[TVSEG_PARAMETER_THETA]) ? 1 : (float)given[TVSEG_PARAMETER_THETA];
}

static void restart(chambolle_pock *self)
{
    const tvs_relaxation *relaxation = &self->relaxation;
    memcpy(self->extrapolated, relaxation->assignment,
           relaxation->problem->graph->node_count * relaxation->width * sizeof(float));
    choose_steps(self);
    self->steps = 0;
}

static tvseg_status create(const tvs_problem *problem, const tvs_settings *settings, void **state,
                           tvseg_error *error)
{
    tvs_pool pool = {0};
    chambolle_pock *self;
    if (!(*state = TVS_ALLOCATE(&pool, self, 1)))
        return TVS_OUT_OF_MEMORY(error);
    tvs_relaxation *relaxation = &self->relaxation;
    relaxation->pool = pool;
    TVS_TRY(tvs_relaxation_init(relaxation, problem, settings, error));
    TVS_TRY(tvs_review_init(&self->review, relaxation, error));
    TVS_ALLOCATE(&relaxation->pool, self->extrapolated,
                 problem->graph->node_count * relaxation->width);
    TVS_ALLOCATE(&relaxation->pool, self->primal_steps, problem->graph->node_count);
    TVS_TRY(tvs_pool_check(&relaxation->pool, error));
    restart(self);
    return TVSEG_OK;
}

static tvseg_status update(void *state, tvseg_error *error)
{
    (void)error;
    chambolle_pock *self = state;
    tvs_relaxation_reload(&self->relaxation);
    tvs_review_reset(&self->review);
    restart(self);
    return TVSEG_OK;
}

static void dual_step(void *context, tvs_block edges)
{
    const chambolle_pock *self = context;
    TVS_KERNELS_FOR(tvs_step, self->relaxation.isa)
        ->ascend(&self->relaxation, self->extrapolated, self->dual_step, edges);
}

static void primal_step(void *context, tvs_block nodes)
{
    const chambolle_pock *self = context;
    TVS_KERNELS_FOR(tvs_step, self->relaxation.isa)
        ->descend(&self->relaxation, self->extrapolated, self->primal_steps, self->theta, nodes);
}

static tvseg_status step(void *state, tvs_report *report, tvseg_error *error)
{
    (void)error;
    chambolle_pock *self = state;
    const tvs_graph *graph = self->relaxation.problem->graph;
    const int threads = self->relaxation.settings->threads;
    tvs_parallel_for(threads, graph->edge_count, GRAIN, dual_step, self);
    tvs_parallel_for(threads, graph->node_count, GRAIN, primal_step, self);
    if (self->steps++ % STEPS_BETWEEN_REVIEWS == 0) {
        tvs_review_touch_all(&self->review);
        tvs_review_update(&self->review);
    }
    tvs_review_report(&self->review, report);
    return TVSEG_OK;
}

static tvseg_status answer(void *state, tvs_answer *answer, tvseg_error *error)
{
    return tvs_review_answer(&((chambolle_pock *)state)->review, answer, error);
}

static void destroy(void *state)
{
    tvs_pool_release(&((chambolle_pock *)state)->relaxation.pool);
}

const tvs_driver tvs_chambolle_pock_driver = {create, update, step, answer, destroy};
