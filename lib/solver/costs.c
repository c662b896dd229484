/* What a label costs. */
#include "solver/solver.h"

tvseg_status tvseg_solver_set_cost(tvseg_solver *solver, tvseg_cost cost, tvseg_error *error)
{
    TVS_REQUIRE_IDLE(solver, error);
    if ((unsigned)cost > TVSEG_COST_SQUARED_ANGLE)
        return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT, "%d is not a kind of cost", (int)cost);
    solver->cost = cost;
    tvs_solver_invalidate(solver, TVS_STALE_INSTANCE); /* so that beta is chosen again */
    return TVSEG_OK;
}

tvseg_cost tvseg_solver_cost(const tvseg_solver *solver)
{
    return solver ? solver->cost : TVSEG_COST_ANGLE;
}

static tvseg_status check_matrix(const tvseg_solver *solver, const double *costs, size_t count,
                                 size_t label_count, tvseg_error *error)
{
    TVS_TRY(tvs_check_labelset(solver, error));
    TVS_TRY(tvs_check_element_count(solver, count, error));
    TVS_TRY(tvs_check_count("labels", label_count, solver->labelset->count, error));
    for (size_t i = 0; i < count * label_count; i++)
        if (!(fabs(costs[i]) <= TVS_MAX_FACTOR))
            return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT,
                            "%s %zu: the cost of label %zu is %g, and not within %g of 0; "
                            "forbid the label to rule it out",
                            tvs_solver_noun(solver), i / label_count, i % label_count, costs[i],
                            TVS_MAX_FACTOR);
    return TVSEG_OK;
}

tvseg_status tvseg_solver_set_cost_matrix(tvseg_solver *solver, const double *costs, size_t count,
                                          size_t label_count, tvseg_error *error)
{
    TVS_REQUIRE_IDLE(solver, error);
    if (costs)
        TVS_TRY(check_matrix(solver, costs, count, label_count, error));
    double *copy = tvs_solver_copy(solver, costs, count * label_count, sizeof *copy);
    TVS_TRY(tvs_pool_check(&solver->pool, error));
    tvs_pool_free(&solver->pool, solver->cost_matrix);
    solver->cost_matrix = copy;
    tvs_solver_invalidate(solver, TVS_STALE_ITERATE);
    return TVSEG_OK;
}

const double *tvseg_solver_cost_matrix(const tvseg_solver *solver)
{
    return solver ? solver->cost_matrix : NULL;
}

tvseg_status tvseg_solver_set_unoriented(tvseg_solver *solver, bool unoriented, tvseg_error *error)
{
    TVS_REQUIRE_IDLE(solver, error);
    if (unoriented != solver->overlay.unoriented)
        tvs_solver_invalidate(solver, TVS_STALE_INSTANCE | TVS_STALE_DRIVER);
    solver->overlay.unoriented = unoriented;
    return TVSEG_OK;
}

bool tvseg_solver_unoriented(const tvseg_solver *solver)
{
    return solver && solver->overlay.unoriented;
}
