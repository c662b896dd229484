/* The one iteration loop, and the figures that it keeps. */
#include "core/clock.h"
#include "solver/solver.h"

/* The stopping measure falls about geometrically, so its logarithm tells the way done. */
static void track_progress(tvseg_solver *solver)
{
    const double shortfall = solver->report.shortfall;
    if (solver->report.outcome == TVSEG_OUTCOME_CONVERGED) {
        solver->progress = 1;
    } else if (isfinite(shortfall) && shortfall > 1) {
        solver->first_shortfall = fmax(solver->first_shortfall, shortfall);
        solver->progress =
            fmax(solver->progress, 1 - log(shortfall) / log(solver->first_shortfall));
    }
}

static tvseg_status iterate(tvseg_solver *solver, tvseg_error *error)
{
    const double start = tvs_clock();
    tvs_report report = TVS_EMPTY_REPORT;
    tvs_solver_muster(solver);
    TVS_TRY(solver->driver->step(solver->state, &report, error));
    solver->seconds += tvs_clock() - start;
    if (report.put_off)
        return TVSEG_OK;
    solver->report = report;
    solver->outcome = report.outcome;
    solver->iterations++;
    track_progress(solver);
    return TVSEG_OK;
}

static tvseg_outcome reason_to_rest(tvseg_solver *solver, size_t iterations)
{
    const bool is_late = tvs_deadline_passed(&solver->settings.deadline);
    if (atomic_exchange(&solver->cancelled, false))
        return TVSEG_OUTCOME_CANCELLED;
    if (solver->iteration_limit > 0 && iterations >= solver->iteration_limit)
        return TVSEG_OUTCOME_ITERATION_LIMIT;
    return is_late ? TVSEG_OUTCOME_TIME_LIMIT : TVSEG_OUTCOME_UNFINISHED;
}

static tvseg_status loop(tvseg_solver *solver, tvseg_callback callback, void *context,
                         tvseg_error *error)
{
    TVS_TRY(tvs_solver_finish_survey(solver, error));
    TVS_TRY(tvs_solver_prepare(solver, error));
    if (solver->outcome != TVSEG_OUTCOME_CONVERGED)
        solver->outcome = TVSEG_OUTCOME_UNFINISHED;
    const size_t first = solver->iterations;
    while (solver->outcome == TVSEG_OUTCOME_UNFINISHED) {
        const size_t before = solver->iterations;
        solver->outcome = reason_to_rest(solver, before - first);
        if (solver->outcome != TVSEG_OUTCOME_UNFINISHED)
            return TVSEG_OK;
        TVS_TRY(iterate(solver, error));
        const bool goes_on = !callback || solver->iterations == before || callback(solver, context);
        if (!goes_on && solver->outcome == TVSEG_OUTCOME_UNFINISHED)
            solver->outcome = TVSEG_OUTCOME_STOPPED;
    }
    atomic_store(&solver->cancelled, false); /* it was meant for this run, which has ended anyway */
    return TVSEG_OK;
}

tvseg_status tvseg_solver_run(tvseg_solver *solver, tvseg_callback callback, void *context,
                              tvseg_error *error)
{
    TVS_REQUIRE_IDLE(solver, error);
    solver->running = true;
    solver->settings.deadline = tvs_deadline_after(solver->time_limit, &solver->cancelled);
    const tvseg_status status = loop(solver, callback, context, error);
    solver->settings.deadline = (tvs_deadline){0};
    solver->running = false;
    return status;
}

tvseg_status tvseg_solver_step(tvseg_solver *solver, tvseg_error *error)
{
    TVS_REQUIRE_IDLE(solver, error);
    TVS_TRY(tvs_solver_finish_survey(solver, error));
    TVS_TRY(tvs_solver_prepare(solver, error));
    return iterate(solver, error);
}

void tvseg_solver_cancel(tvseg_solver *solver)
{
    if (solver)
        atomic_store(&solver->cancelled, true);
}

tvseg_outcome tvseg_solver_outcome(const tvseg_solver *solver)
{
    return solver ? solver->outcome : TVSEG_OUTCOME_UNFINISHED;
}

size_t tvseg_solver_iterations(const tvseg_solver *solver)
{
    return solver ? solver->iterations : 0;
}

double tvseg_solver_seconds(const tvseg_solver *solver)
{
    return solver ? solver->seconds : NAN;
}

double tvseg_solver_energy(const tvseg_solver *solver)
{
    return solver ? tvs_solver_unscale(solver, solver->report.energy) : NAN;
}

double tvseg_solver_lower_bound(const tvseg_solver *solver)
{
    return solver ? tvs_solver_unscale(solver, solver->report.lower_bound) : NAN;
}

double tvseg_solver_primal_residual(const tvseg_solver *solver)
{
    return solver ? solver->report.primal_residual : NAN;
}

double tvseg_solver_dual_residual(const tvseg_solver *solver)
{
    return solver ? solver->report.dual_residual : NAN;
}

double tvseg_solver_progress(const tvseg_solver *solver)
{
    return solver ? solver->progress : NAN;
}
