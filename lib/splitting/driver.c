#include "splitting/driver.h"

#include <unistd.h>

#include "karcher/descent.h"
#include "karcher/newton.h"
#include "splitting/feasible.h"
#include "splitting/watch.h"

enum {
    DRAFT_INTERVAL = 50,   /* iterations between candidates for the best iterate */
    BYTES_FOR_A_NODE = 900 /* besides its slots */
};

/* For costs of the size of angles. Smaller moves m faster, and larger damps cycles. */
static const double BASE_RHO = 4, RHO_BY_BETA = 2, MOST_RHO_GROWTH = 64;
static const double DEFAULT_TOLERANCE = 0.015;

typedef struct splitting {
    tvs_pool pool;
    const tvs_settings *settings;
    tvs_iterate iterate;
    size_t iteration; /* k */

    bool uses_newton;
    tvs_objective objective;
    tvs_descent descent;
    tvs_newton newton;

    tvs_watch watch;
    bool diverged;
    tvs_answer draft, best;
    tvs_report best_report;
} splitting;

/* Memory is handed out on trust, so asking for too much would end in the process being killed. */
static tvseg_status check_memory(const tvs_problem *problem, double more, tvseg_error *error)
{
    const double installed = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    const size_t count = problem->graph->node_count;
    const double needed =
        more + (double)count * (double)(BYTES_FOR_A_NODE + problem->label_count * sizeof(tvs_slot));
    if (installed <= 0 || needed <= 0.75 * installed)
        return TVSEG_OK;
    return TVS_FAIL(error, TVSEG_ERROR_LIMIT,
                    "the paper's splitting needs %.0f GB for %zu triangles and %zu labels, of the "
                    "%.0f GB that this machine has: use the default method",
                    needed / 1e9, count, problem->label_count, installed / 1e9);
}

static tvseg_status choose_linear_solver(splitting *s, tvseg_error *error)
{
    if (!s->uses_newton || s->settings->linear_solver != TVSEG_LINEAR_SOLVER_CHOLMOD) {
        tvs_direct_free(s->newton.direct);
        s->newton.direct = NULL;
        return TVSEG_OK;
    }
    if (!s->newton.direct)
        TVS_TRY(tvs_direct_create(s->objective.graph, &s->newton.direct, error));
    return check_memory(s->iterate.problem, tvs_direct_bytes(s->newton.direct), error);
}

static bool chooses_rho(const splitting *s)
{
    return isnan(s->settings->parameters[TVSEG_PARAMETER_RHO]);
}

static double first_rho(const splitting *s)
{
    if (!chooses_rho(s))
        return s->settings->parameters[TVSEG_PARAMETER_RHO];
    return fmax(BASE_RHO * s->iterate.cost_scale, RHO_BY_BETA * s->iterate.problem->beta);
}

static void keep_if_best(splitting *s, tvs_report report, bool first)
{
    tvs_draft_write(&s->draft, &s->iterate);
    report.energy = tvs_answer_energy(&s->draft, s->iterate.problem, s->iterate.threads);
    if (!first && !(report.energy < s->best_report.energy))
        return;
    const tvs_answer spare = s->best;
    s->best = s->draft;
    s->draft = spare;
    s->best_report = report;
    s->best_report.outcome = TVSEG_OUTCOME_DIVERGED;
}

static tvseg_status load(splitting *s, bool afresh, tvseg_error *error)
{
    TVS_TRY(choose_linear_solver(s, error));
    tvs_iterate_load(&s->iterate, afresh);
    tvs_iterate_set_rho(&s->iterate, first_rho(s));
    s->iteration = afresh ? 0 : s->iteration;
    s->watch = (tvs_watch){0};
    s->diverged = false;
    keep_if_best(s,
                 (tvs_report){.lower_bound = NAN, .dual_residual = INFINITY, .shortfall = INFINITY},
                 true);
    return TVSEG_OK;
}

static tvseg_status allocate(splitting *s, tvseg_error *error)
{
    const size_t node_count = s->objective.graph->node_count;
    tvs_iterate_allocate(&s->iterate, &s->pool);
    tvs_objective_allocate(&s->objective, &s->pool);
    if (s->uses_newton)
        tvs_newton_allocate(&s->newton, &s->objective, &s->pool);
    else
        tvs_descent_allocate(&s->descent, node_count, &s->pool);
    tvs_draft_allocate(&s->draft, node_count, &s->pool);
    tvs_draft_allocate(&s->best, node_count, &s->pool);
    return tvs_pool_check(&s->pool, error);
}

static tvseg_status create(const tvs_problem *problem, const tvs_settings *settings,
                           bool uses_newton, void **state, tvseg_error *error)
{
    *state = NULL;
    if (problem->unoriented)
        return TVS_FAIL(error, TVSEG_ERROR_UNSUPPORTED,
                        "the paper's splitting needs oriented normals: use the default method");
    TVS_TRY(check_memory(problem, 0, error));
    tvs_pool pool = {0};
    splitting *s;
    if (!TVS_ALLOCATE(&pool, s, 1))
        return TVS_OUT_OF_MEMORY(error);
    *s = (splitting){.pool = pool,
                     .settings = settings,
                     .iterate = {.problem = problem, .threads = settings->threads},
                     .uses_newton = uses_newton,
                     .objective = {.graph = problem->graph, .threads = settings->threads}};
    *state = s;
    TVS_TRY(allocate(s, error));
    return load(s, true, error);
}

static tvseg_status create_gradient(const tvs_problem *problem, const tvs_settings *settings,
                                    void **state, tvseg_error *error)
{
    return create(problem, settings, false, state, error);
}

static tvseg_status create_newton(const tvs_problem *problem, const tvs_settings *settings,
                                  void **state, tvseg_error *error)
{
    return create(problem, settings, true, state, error);
}

/* Without beta the fresh start is the solution, and a diverged iterate is no start at all. */
static tvseg_status update(void *state, tvseg_error *error)
{
    splitting *s = state;
    return load(s, s->diverged || s->iterate.problem->beta == 0, error);
}

/* The m-step. `slope` is the norm of its objective's gradient before it. */
static tvseg_status update_centres(splitting *s, double tolerance, double *slope,
                                   tvseg_error *error)
{
    if (!s->uses_newton) { /* the paper's objective is twice ours */
        *slope = tvs_descent_run(&s->descent, &s->objective, s->iterate.frames, tolerance / 2);
        return TVSEG_OK;
    }
    tvs_cg_exit ending;
    TVS_TRY(tvs_newton_step(&s->newton, s->iterate.frames, &ending, error));
    *slope = s->objective.gradient_norm;
    return TVSEG_OK;
}

/* The force on m, rho times the slope, in a unit that falls with beta as the forces at work do.
 * A raised rho does not count, as it damps how far a cycle moves m but not its forces. */
static double dual_residual(const splitting *s, double slope)
{
    const double costs = s->iterate.cost_scale, beta = s->iterate.problem->beta / costs;
    return first_rho(s) * slope / (BASE_RHO * costs * sqrt(fmin(fmax(2 * beta, 0.1), 1)));
}

/* One pass of Algorithm 5, with the paper's schedule for the inner tolerances. */
static tvseg_status iterate(splitting *s, tvs_report *report, tvseg_error *error)
{
    const double inner = fmax(1e-8, pow(10, -0.0025 * (double)s->iteration));
    double slope;
    tvs_iterate_prepare(&s->iterate, inner / s->iterate.rho, &s->objective);
    TVS_TRY(update_centres(s, inner, &slope, error));
    const tvs_standing standing = tvs_iterate_update_multipliers(&s->iterate);
    s->iteration++;

    const double tolerance =
        s->settings->tolerance > 0 ? s->settings->tolerance : DEFAULT_TOLERANCE;
    report->energy = standing.energy;
    report->primal_residual = standing.residual;
    report->dual_residual = dual_residual(s, slope);
    report->shortfall = fmax(report->primal_residual, report->dual_residual) / tolerance;
    return TVSEG_OK;
}

/* A cycle is damped by a larger rho, unless the caller has set it. */
static tvseg_outcome judge(splitting *s, const tvs_report *report)
{
    const tvs_course course = tvs_watch_observe(&s->watch, report);
    const bool cycles = course == TVS_COURSE_STALLED || course == TVS_COURSE_LOST;
    if (cycles && chooses_rho(s) && s->iterate.rho < MOST_RHO_GROWTH * first_rho(s))
        tvs_iterate_set_rho(&s->iterate, 2 * s->iterate.rho);
    else if (course == TVS_COURSE_LOST || course == TVS_COURSE_BROKEN)
        return TVSEG_OUTCOME_DIVERGED;
    return course == TVS_COURSE_SETTLED ? TVSEG_OUTCOME_CONVERGED : TVSEG_OUTCOME_UNFINISHED;
}

static tvseg_status step(void *state, tvs_report *report, tvseg_error *error)
{
    splitting *s = state;
    if (!s->diverged) {
        TVS_TRY(iterate(s, report, error));
        report->outcome = judge(s, report);
        s->diverged = report->outcome == TVSEG_OUTCOME_DIVERGED;
    }
    if (s->diverged)
        *report = s->best_report;
    else if (s->iteration % DRAFT_INTERVAL == 0)
        keep_if_best(s, *report, false);
    return TVSEG_OK;
}

static tvseg_status answer(void *state, tvs_answer *answer, tvseg_error *error)
{
    splitting *s = state;
    if (!s->diverged)
        tvs_draft_write(&s->draft, &s->iterate);
    return tvs_draft_finish(s->diverged ? &s->best : &s->draft, s->iterate.problem, answer, error);
}

static void destroy(void *state)
{
    splitting *s = state;
    tvs_direct_free(s->newton.direct);
    tvs_pool_release(&s->pool);
}

const tvs_driver tvs_splitting_gradient_driver = {create_gradient, update, step, answer, destroy};
const tvs_driver tvs_splitting_newton_driver = {create_newton, update, step, answer, destroy};
