/* The paper's Algorithm 5 and what surrounds it. Each stage returns the next, or itself if it is
 * not done. */
#include "splitting/state.h"

enum { DRAFT_INTERVAL = 50 }; /* iterations between candidates for the best iterate */

static const double DEFAULT_TOLERANCE = 0.015, MOST_RHO_GROWTH = 64;

/* Keeps the edges' multiplier, at most beta / rho, within half a radian. */
static const double RHO_BY_BETA = 2;

static tvs_splitting_stage load_edges(tvs_splitting *s)
{
    tvs_iterate_load_edges(&s->iterate, s->afresh);
    s->afresh = false;
    return TVS_SPLITTING_LOAD_SCALE;
}

static tvs_splitting_stage choose_rho(tvs_splitting *s)
{
    const double given = s->settings->parameters[TVSEG_PARAMETER_RHO];
    const double own =
        fmax(TVS_BASE_RHO * s->iterate.cost_scale, RHO_BY_BETA * s->iterate.problem->beta);
    s->may_raise_rho = isnan(given);
    s->first_rho = s->next_rho = isnan(given) ? own : given;
    return TVS_SPLITTING_SET_RHO;
}

static tvs_splitting_stage draft_if_due(const tvs_splitting *s)
{
    const bool due = s->setting_up || s->iteration % DRAFT_INTERVAL == 0;
    return due ? TVS_SPLITTING_DRAFT : TVS_SPLITTING_READY;
}

/* Keeps the draft and its report, if it has the least energy so far. */
static tvs_splitting_stage keep_if_best(tvs_splitting *s)
{
    const double energy = tvs_answer_energy(&s->draft, s->iterate.problem, s->iterate.threads);
    if (s->setting_up || energy < s->best_report.energy) {
        const tvs_answer spare = s->best;
        s->best = s->draft;
        s->draft = spare;
        s->best_report = s->report;
        s->best_report.energy = energy;
    }
    s->setting_up = false;
    return TVS_SPLITTING_READY;
}

/* The paper's schedule. */
static double inner_tolerance(const tvs_splitting *s)
{
    return fmax(1e-8, pow(10, -0.0025 * (double)s->iteration));
}

/* The m-step. The paper's objective is twice ours. */
static tvseg_status move_centres(tvs_splitting *s, tvs_splitting_stage *next, tvseg_error *error)
{
    bool moved;
    if (s->uses_newton)
        TVS_TRY(tvs_newton_step(&s->newton, s->iterate.frames, &s->pass.deadline, &moved, error));
    else
        moved = tvs_descent_run(&s->descent, &s->objective, s->iterate.frames,
                                inner_tolerance(s) / 2, &s->pass.deadline);
    if (moved)
        *next = TVS_SPLITTING_UPDATE;
    return TVSEG_OK;
}

/* The force on m, rho times the norm of the m-step's gradient before that step, in a unit that
 * falls with beta as the forces at work do. A raised rho does not count, as it damps how far a
 * cycle moves m but not its forces. */
static double dual_residual(const tvs_splitting *s)
{
    const double slope = s->uses_newton ? s->objective.gradient_norm : s->descent.first_norm;
    const double costs = s->iterate.cost_scale, beta = s->iterate.problem->beta / costs;
    return s->first_rho * slope / (TVS_BASE_RHO * costs * sqrt(fmin(fmax(2 * beta, 0.1), 1)));
}

static tvs_report report_on(const tvs_splitting *s, tvs_standing standing)
{
    const double tolerance =
        s->settings->tolerance > 0 ? s->settings->tolerance : DEFAULT_TOLERANCE;
    tvs_report report = TVS_EMPTY_REPORT;
    report.energy = standing.energy;
    report.primal_residual = standing.residual;
    report.dual_residual = dual_residual(s);
    report.shortfall = fmax(report.primal_residual, report.dual_residual) / tolerance;
    return report;
}

/* A cycle is damped by a larger rho, unless the caller has set it. */
static tvs_splitting_stage judge(tvs_splitting *s)
{
    s->report = report_on(s, tvs_iterate_update_edges(&s->iterate, s->updated));
    s->iteration++;
    const tvs_course course = tvs_watch_observe(&s->watch, &s->report);
    const bool cycles = course == TVS_COURSE_STALLED || course == TVS_COURSE_LOST;
    if (cycles && s->may_raise_rho && s->iterate.rho < MOST_RHO_GROWTH * s->first_rho) {
        s->next_rho = 2 * s->iterate.rho;
        return TVS_SPLITTING_SET_RHO;
    }
    s->diverged = course == TVS_COURSE_LOST || course == TVS_COURSE_BROKEN;
    if (course == TVS_COURSE_SETTLED)
        s->report.outcome = TVSEG_OUTCOME_CONVERGED;
    return s->diverged ? TVS_SPLITTING_READY : draft_if_due(s);
}

/* All stages but the m-step, which alone can fail. */
static tvs_splitting_stage run_stage(tvs_splitting *s)
{
    tvs_iterate *iterate = &s->iterate;
    tvs_pass *pass = &s->pass;
    switch (s->stage) {
    case TVS_SPLITTING_LOAD_NODES:
        return tvs_iterate_load_nodes(iterate, s->afresh, pass) ? TVS_SPLITTING_LOAD_EDGES
                                                                : s->stage;
    case TVS_SPLITTING_LOAD_EDGES:
        return load_edges(s);
    case TVS_SPLITTING_LOAD_SCALE:
        return tvs_iterate_load_cost_scale(iterate, pass) ? choose_rho(s) : s->stage;
    case TVS_SPLITTING_SET_RHO:
        return tvs_iterate_set_rho(iterate, s->next_rho, pass) ? draft_if_due(s) : s->stage;
    case TVS_SPLITTING_DRAFT:
        return tvs_draft_write(&s->draft, iterate, pass) ? TVS_SPLITTING_KEEP_BEST : s->stage;
    case TVS_SPLITTING_KEEP_BEST:
        return keep_if_best(s);
    case TVS_SPLITTING_PREPARE:
        return tvs_iterate_prepare_nodes(iterate, inner_tolerance(s) / iterate->rho, &s->objective,
                                         pass)
                   ? TVS_SPLITTING_MOVE
                   : s->stage;
    case TVS_SPLITTING_UPDATE:
        if (!tvs_iterate_update_nodes(iterate, pass))
            return s->stage;
        s->updated = pass->sums;
        return TVS_SPLITTING_JUDGE;
    case TVS_SPLITTING_JUDGE:
        return judge(s);
    default: /* ready */
        tvs_iterate_prepare_edges(iterate, &s->objective);
        return TVS_SPLITTING_PREPARE;
    }
}

tvseg_status tvs_splitting_proceed(tvs_splitting *s, tvseg_error *error)
{
    s->pass.threads = s->iterate.threads;
    s->pass.deadline = s->settings->deadline;
    do {
        tvs_splitting_stage next = s->stage;
        if (s->stage == TVS_SPLITTING_MOVE)
            TVS_TRY(move_centres(s, &next, error));
        else
            next = run_stage(s);
        if (next != s->stage)
            tvs_pass_rewind(&s->pass);
        s->stage = next;
    } while (s->stage != TVS_SPLITTING_READY && !tvs_deadline_passed(&s->pass.deadline));
    return TVSEG_OK;
}
