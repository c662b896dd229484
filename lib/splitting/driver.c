#include "splitting/driver.h"

#include "splitting/state.h"

enum { DRAFT_INTERVAL = 50 }; /* iterations between candidates for the best iterate */

static const double DEFAULT_TOLERANCE = 0.015, MOST_RHO_GROWTH = 64;

/* The m-step. `slope` is the norm of its objective's gradient before it. */
static tvseg_status update_centres(tvs_splitting *s, double tolerance, double *slope,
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
static double dual_residual(const tvs_splitting *s, double slope)
{
    const double costs = s->iterate.cost_scale, beta = s->iterate.problem->beta / costs;
    return s->first_rho * slope / (TVS_BASE_RHO * costs * sqrt(fmin(fmax(2 * beta, 0.1), 1)));
}

/* One pass of Algorithm 5, with the paper's schedule for the inner tolerances. */
static tvseg_status iterate(tvs_splitting *s, tvs_report *report, tvseg_error *error)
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
static tvseg_outcome judge(tvs_splitting *s, const tvs_report *report)
{
    const tvs_course course = tvs_watch_observe(&s->watch, report);
    const bool cycles = course == TVS_COURSE_STALLED || course == TVS_COURSE_LOST;
    if (cycles && s->may_raise_rho && s->iterate.rho < MOST_RHO_GROWTH * s->first_rho)
        tvs_iterate_set_rho(&s->iterate, 2 * s->iterate.rho);
    else if (course == TVS_COURSE_LOST || course == TVS_COURSE_BROKEN)
        return TVSEG_OUTCOME_DIVERGED;
    return course == TVS_COURSE_SETTLED ? TVSEG_OUTCOME_CONVERGED : TVSEG_OUTCOME_UNFINISHED;
}

static tvseg_status step(void *state, tvs_report *report, tvseg_error *error)
{
    tvs_splitting *s = state;
    if (!s->diverged) {
        TVS_TRY(iterate(s, report, error));
        report->outcome = judge(s, report);
        s->diverged = report->outcome == TVSEG_OUTCOME_DIVERGED;
    }
    if (s->diverged) {
        *report = s->best_report;
        report->outcome = TVSEG_OUTCOME_DIVERGED;
    } else if (s->iteration % DRAFT_INTERVAL == 0) {
        tvs_splitting_keep_if_best(s, *report);
    }
    return TVSEG_OK;
}

static tvseg_status answer(void *state, tvs_answer *answer, tvseg_error *error)
{
    tvs_splitting *s = state;
    if (!s->diverged)
        tvs_draft_write(&s->draft, &s->iterate);
    return tvs_draft_finish(s->diverged ? &s->best : &s->draft, s->iterate.problem, answer, error);
}

static tvseg_status create_gradient(const tvs_problem *problem, const tvs_settings *settings,
                                    void **state, tvseg_error *error)
{
    return tvs_splitting_create(problem, settings, false, state, error);
}

static tvseg_status create_newton(const tvs_problem *problem, const tvs_settings *settings,
                                  void **state, tvseg_error *error)
{
    return tvs_splitting_create(problem, settings, true, state, error);
}

const tvs_driver tvs_splitting_gradient_driver = {create_gradient, tvs_splitting_update, step,
                                                  answer, tvs_splitting_destroy};
const tvs_driver tvs_splitting_newton_driver = {create_newton, tvs_splitting_update, step, answer,
                                                tvs_splitting_destroy};
