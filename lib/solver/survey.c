/* The one measurement of the noise, which serves the automatic beta, learning and the caller. */
#include "solver/solver.h"

static tvseg_status measure(tvseg_solver *solver, const tvs_settings *settings, tvseg_error *error)
{
    solver->surveyed = false;
    TVS_TRY(tvs_measure_noise(&solver->instance.problem, settings, &solver->survey, NULL, error));
    solver->surveyed = true;
    return TVSEG_OK;
}

tvseg_status tvs_solver_survey(tvseg_solver *solver, tvseg_error *error)
{
    return solver->surveyed ? TVSEG_OK : measure(solver, &solver->settings, error);
}

/* A survey starts from the beginning, so this second one ignores the time limit. A caller who runs
 * in short slices would otherwise never get past it. */
tvseg_status tvs_solver_finish_survey(tvseg_solver *solver, tvseg_error *error)
{
    if (!solver->surveyed || solver->survey.finished ||
        tvs_deadline_passed(&solver->settings.deadline))
        return TVSEG_OK;
    if (solver->auto_beta)
        tvs_solver_invalidate(solver, TVS_STALE_DRIVER);
    tvs_settings settings = solver->settings;
    settings.deadline.end = 0;
    return measure(solver, &settings, error);
}

tvseg_status tvseg_solver_measure_noise(tvseg_solver *solver, double *strength, double *width,
                                        tvseg_error *error)
{
    TVS_REQUIRE_IDLE(solver, error);
    TVS_REQUIRE(strength, error);
    TVS_REQUIRE(width, error);
    TVS_TRY(tvs_solver_finish_survey(solver, error));
    TVS_TRY(tvs_solver_prepare_instance(solver, error));
    TVS_TRY(tvs_solver_survey(solver, error));
    *strength = solver->survey.noise.strength;
    *width = solver->survey.noise.width * solver->mesh->scale;
    return TVSEG_OK;
}
