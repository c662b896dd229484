/* Setters and getters of the options that are single values. */
#include <float.h>

#include "solver/solver.h"

static tvseg_status check_choice(const char *what, int value, int last, tvseg_error *error)
{
    if (value >= 0 && value <= last)
        return TVSEG_OK;
    return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT, "%d is not a %s", value, what);
}

tvseg_status tvseg_solver_set_model(tvseg_solver *solver, tvseg_model model, tvseg_error *error)
{
    TVS_REQUIRE_IDLE(solver, error);
    TVS_TRY(check_choice("model", (int)model, TVSEG_MODEL_SHAPES, error));
    if (model != solver->model)
        tvs_solver_invalidate(solver, TVS_STALE_DRIVER);
    solver->model = model;
    return TVSEG_OK;
}

tvseg_model tvseg_solver_model(const tvseg_solver *solver)
{
    return solver ? solver->model : TVSEG_MODEL_LTV;
}

tvseg_status tvseg_solver_set_method(tvseg_solver *solver, tvseg_method method, tvseg_error *error)
{
    TVS_REQUIRE_IDLE(solver, error);
    TVS_TRY(check_choice("method", (int)method, TVSEG_METHOD_ADMM_NEWTON, error));
    if (method != solver->method)
        tvs_solver_invalidate(solver, TVS_STALE_DRIVER);
    solver->method = method;
    return TVSEG_OK;
}

tvseg_method tvseg_solver_method(const tvseg_solver *solver)
{
    return solver ? solver->method : TVSEG_METHOD_DEFAULT;
}

/* NaN leaves beta to be chosen. */
static tvseg_status store_beta(tvseg_solver *solver, double beta)
{
    solver->auto_beta = isnan(beta);
    solver->beta = fabs(beta); /* not -0 */
    tvs_solver_invalidate(solver, TVS_STALE_ITERATE);
    return TVSEG_OK;
}

tvseg_status tvseg_solver_set_beta(tvseg_solver *solver, double beta, tvseg_error *error)
{
    TVS_REQUIRE_IDLE(solver, error);
    TVS_TRY(tvs_check_range("beta", beta, TVS_MAX_FACTOR * solver->mesh->scale, error));
    return store_beta(solver, beta);
}

tvseg_status tvseg_solver_set_smoothness(tvseg_solver *solver, double smoothness,
                                         tvseg_error *error)
{
    TVS_REQUIRE_IDLE(solver, error);
    TVS_TRY(tvs_check_range("the smoothness", smoothness, TVS_MAX_FACTOR, error));
    return store_beta(solver, smoothness * solver->mesh->scale);
}

tvseg_status tvseg_solver_set_auto_beta(tvseg_solver *solver, tvseg_error *error)
{
    TVS_REQUIRE_IDLE(solver, error);
    return store_beta(solver, NAN);
}

double tvseg_solver_beta(const tvseg_solver *solver)
{
    return solver ? solver->beta : NAN;
}

tvseg_status tvseg_solver_set_tolerance(tvseg_solver *solver, double tolerance, tvseg_error *error)
{
    TVS_REQUIRE_IDLE(solver, error);
    TVS_TRY(tvs_check_range("the tolerance", tolerance, 1, error));
    solver->settings.tolerance = tolerance;
    tvs_solver_invalidate(solver, TVS_STALE_ITERATE);
    return TVSEG_OK;
}

double tvseg_solver_tolerance(const tvseg_solver *solver)
{
    return solver ? solver->settings.tolerance : NAN;
}

tvseg_status tvseg_solver_set_iteration_limit(tvseg_solver *solver, size_t limit,
                                              tvseg_error *error)
{
    TVS_REQUIRE_IDLE(solver, error);
    solver->iteration_limit = limit;
    return TVSEG_OK;
}

size_t tvseg_solver_iteration_limit(const tvseg_solver *solver)
{
    return solver ? solver->iteration_limit : 0;
}

tvseg_status tvseg_solver_set_time_limit(tvseg_solver *solver, double seconds, tvseg_error *error)
{
    TVS_REQUIRE_IDLE(solver, error);
    TVS_TRY(tvs_check_range("the time limit", seconds, DBL_MAX, error));
    solver->time_limit = seconds;
    return TVSEG_OK;
}

double tvseg_solver_time_limit(const tvseg_solver *solver)
{
    return solver ? solver->time_limit : NAN;
}

tvseg_status tvseg_solver_set_threads(tvseg_solver *solver, int threads, tvseg_error *error)
{
    TVS_REQUIRE_IDLE(solver, error);
    TVS_TRY(tvs_check_range("the number of threads", threads, TVSEG_MAX_THREADS, error));
    if (threads != solver->threads)
        tvs_solver_invalidate(solver, TVS_STALE_DRIVER);
    solver->threads = threads;
    return TVSEG_OK;
}

int tvseg_solver_threads(const tvseg_solver *solver)
{
    return solver ? solver->threads : 0;
}

tvseg_status tvseg_solver_set_linear_solver(tvseg_solver *solver, tvseg_linear_solver linear_solver,
                                            tvseg_error *error)
{
    TVS_REQUIRE_IDLE(solver, error);
    TVS_TRY(check_choice("linear solver", (int)linear_solver, TVSEG_LINEAR_SOLVER_CHOLMOD, error));
    solver->settings.linear_solver = linear_solver;
    tvs_solver_invalidate(solver, TVS_STALE_ITERATE);
    return TVSEG_OK;
}

tvseg_linear_solver tvseg_solver_linear_solver(const tvseg_solver *solver)
{
    return solver ? solver->settings.linear_solver : TVSEG_LINEAR_SOLVER_AUTO;
}

static tvseg_status check_parameter(tvseg_parameter parameter, double value, tvseg_error *error)
{
    static const char *const names[TVS_PARAMETER_COUNT] = {"tau", "sigma", "theta", "rho"};
    const bool is_theta = parameter == TVSEG_PARAMETER_THETA;
    TVS_TRY(tvs_check_range(names[parameter], value, is_theta ? 1 : TVS_MAX_FACTOR, error));
    if (value == 0 && !is_theta)
        return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT, "%s must be above 0", names[parameter]);
    return TVSEG_OK;
}

tvseg_status tvseg_solver_set_parameter(tvseg_solver *solver, tvseg_parameter parameter,
                                        double value, tvseg_error *error)
{
    TVS_REQUIRE_IDLE(solver, error);
    TVS_TRY(check_choice("parameter", (int)parameter, TVS_PARAMETER_COUNT - 1, error));
    TVS_TRY(check_parameter(parameter, value, error));
    solver->settings.parameters[parameter] = value;
    tvs_solver_invalidate(solver, TVS_STALE_ITERATE);
    return TVSEG_OK;
}

tvseg_status tvseg_solver_reset_parameter(tvseg_solver *solver, tvseg_parameter parameter,
                                          tvseg_error *error)
{
    TVS_REQUIRE_IDLE(solver, error);
    TVS_TRY(check_choice("parameter", (int)parameter, TVS_PARAMETER_COUNT - 1, error));
    solver->settings.parameters[parameter] = NAN;
    tvs_solver_invalidate(solver, TVS_STALE_ITERATE);
    return TVSEG_OK;
}

double tvseg_solver_parameter(const tvseg_solver *solver, tvseg_parameter parameter)
{
    return solver && (unsigned)parameter < TVS_PARAMETER_COUNT
               ? solver->settings.parameters[parameter]
               : NAN;
}

tvseg_status tvseg_solver_set_min_region_area(tvseg_solver *solver, double area, tvseg_error *error)
{
    TVS_REQUIRE_IDLE(solver, error);
    TVS_TRY(tvs_check_range("the least area of a region", area, DBL_MAX, error));
    solver->min_region_area = area;
    if (solver->model == TVSEG_MODEL_SHAPES) /* the others apply it to the result alone */
        tvs_solver_invalidate(solver, TVS_STALE_ITERATE);
    return TVSEG_OK;
}

double tvseg_solver_min_region_area(const tvseg_solver *solver)
{
    return solver ? solver->min_region_area : NAN;
}
