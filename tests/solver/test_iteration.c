/* Running, stepping, stopping and resuming. */
#include <pthread.h>

#include "core/error.h"
#include "methods.h"

/* With a problem that takes several iterations. The default A-TV needs many close labels for that.
 */
static tvseg_solver *slow_solver(int method)
{
    return method == DEFAULT_ATV
               ? solver_with_method(method, noisy_sphere(400), fibonacci_labels(200))
               : ball_solver(method);
}

static tvseg_result *undisturbed_result(int method)
{
    tvseg_solver *solver = slow_solver(method);
    tvseg_result *result = converged_result(solver);
    tvseg_solver_free(solver);
    return result;
}

static void finish_and_compare(tvseg_solver *solver, int method)
{
    assert_identical(converged_result(solver), undisturbed_result(method));
    tvseg_solver_free(solver);
}

static bool look_and_stop(tvseg_solver *solver, void *context)
{
    size_t *calls = context;
    ck_assert_uint_eq(tvseg_solver_iterations(solver), ++*calls);
    ck_assert_double_finite(tvseg_solver_energy(solver));
    if (tvseg_solver_model(solver) == TVSEG_MODEL_ATV)
        ck_assert_double_le(tvseg_solver_lower_bound(solver), tvseg_solver_energy(solver));
    else
        ck_assert_double_ge(
            tvseg_solver_primal_residual(solver) + tvseg_solver_dual_residual(solver), 0);
    ck_assert(tvseg_solver_progress(solver) >= 0 && tvseg_solver_progress(solver) <= 1);
    tvseg_result_free(snapshot_of(solver));
    ASSERT_FAILS(tvseg_solver_set_beta(solver, 1, &test_error), TVSEG_ERROR_STATE, "during a run");
    ASSERT_FAILS(tvseg_solver_step(solver, &test_error), TVSEG_ERROR_STATE, "during a run");
    return false;
}

TEST_LOOP(a_run_that_is_watched_and_stopped_resumes_to_the_same_result, METHODS)
{
    tvseg_solver *solver = slow_solver(_i);
    for (size_t calls = 0; calls < 2;) {
        ASSERT_OK(tvseg_solver_run(solver, look_and_stop, &calls, &test_error));
        ck_assert_int_eq(tvseg_solver_outcome(solver), TVSEG_OUTCOME_STOPPED);
    }
    finish_and_compare(solver, _i);
}

TEST_LOOP(single_steps_reach_the_same_result, METHODS)
{
    tvseg_solver *solver = slow_solver(_i);
    while (tvseg_solver_outcome(solver) == TVSEG_OUTCOME_UNFINISHED)
        ASSERT_OK(tvseg_solver_step(solver, &test_error));
    ck_assert(tvseg_solver_progress(solver) == 1);
    finish_and_compare(solver, _i);
}

TEST_LOOP(limits_hold_for_each_run, METHODS)
{
    tvseg_solver *solver = slow_solver(_i);
    ASSERT_OK(tvseg_solver_set_iteration_limit(solver, 1, &test_error));
    for (size_t runs = 1; runs <= 2; runs++) {
        ASSERT_OK(tvseg_solver_run(solver, NULL, NULL, &test_error));
        ck_assert_int_eq(tvseg_solver_outcome(solver), TVSEG_OUTCOME_ITERATION_LIMIT);
        ck_assert_uint_eq(tvseg_solver_iterations(solver), runs);
    }
    ASSERT_OK(tvseg_solver_set_iteration_limit(solver, 0, &test_error));
    ASSERT_OK(tvseg_solver_set_time_limit(solver, 1e-12, &test_error));
    ASSERT_OK(tvseg_solver_run(solver, NULL, NULL, &test_error));
    ck_assert_int_eq(tvseg_solver_outcome(solver), TVSEG_OUTCOME_TIME_LIMIT);
    ASSERT_OK(tvseg_solver_set_time_limit(solver, 0, &test_error));
    finish_and_compare(solver, _i);
}

static void *cancel(void *solver)
{
    tvseg_solver_cancel(solver);
    return NULL;
}

static bool cancel_from_another_thread(tvseg_solver *solver, void *context)
{
    (void)context;
    pthread_t thread;
    return pthread_create(&thread, NULL, cancel, solver) == 0 && pthread_join(thread, NULL) == 0;
}

TEST_LOOP(a_cancel_ends_one_run, METHODS)
{
    tvseg_solver *solver = slow_solver(_i);
    tvseg_solver_cancel(solver);
    for (size_t iterations = 0; iterations < 2; iterations++) {
        ASSERT_OK(tvseg_solver_run(solver, cancel_from_another_thread, NULL, &test_error));
        tvseg_result *result = snapshot_of(solver);
        ck_assert_int_eq(tvseg_result_outcome(result), TVSEG_OUTCOME_CANCELLED);
        ck_assert_uint_eq(tvseg_solver_iterations(solver), iterations);
        ck_assert_double_finite(tvseg_result_energy(result));
        tvseg_result_free(result);
    }
    finish_and_compare(solver, _i);
}

TEST_LOOP(results_are_identical_on_any_number_of_threads, 4)
{
    tvseg_solver *solver = solver_with_method(_i, noisy_sphere(3000), fibonacci_labels(9));
    ASSERT_OK(tvseg_solver_set_iteration_limit(solver, 6, &test_error));
    tvseg_result *results[2];
    for (int k = 0; k < 2; k++) {
        ASSERT_OK(tvseg_solver_set_threads(solver, 1 + 2 * k, &test_error));
        ASSERT_OK(tvseg_solver_run(solver, NULL, NULL, &test_error));
        results[k] = snapshot_of(solver);
    }
    assert_identical(results[0], results[1]);
    tvseg_solver_free(solver);
}

TEST_LOOP(a_warm_start_reaches_the_same_energy_sooner, MODELS)
{
    tvseg_solver *solver = _i == DEFAULT_ATV
                               ? slow_solver(_i)
                               : solver_with_method(_i, noisy_sphere(1000), fibonacci_labels(20));
    tvseg_result *cold = converged_result(solver);
    const size_t cold_iterations = tvseg_solver_iterations(solver);
    const double beta = tvseg_solver_beta(solver);
    ASSERT_OK(tvseg_solver_set_beta(solver, 1.02 * beta, &test_error));
    tvseg_result *other = converged_result(solver);
    ck_assert_double_gt(tvseg_result_energy(other), tvseg_result_energy(cold));
    ASSERT_OK(tvseg_solver_set_beta(solver, beta, &test_error));
    tvseg_result *warm = converged_result(solver);
    ck_assert_uint_lt(tvseg_solver_iterations(solver), cold_iterations);
    ck_assert_double_eq_tol(tvseg_result_energy(warm) / tvseg_result_energy(cold), 1, 3e-3);
    tvseg_result_free(cold);
    tvseg_result_free(other);
    tvseg_result_free(warm);
    tvseg_solver_free(solver);
}

/* Solves the problem of `model` again, with everything that allocates. */
static tvseg_status solve_like(tvseg_solver *solver, const tvseg_result *model)
{
    TVS_TRY(tvseg_solver_set_labelset(solver, tvseg_result_labelset(model), NULL));
    TVS_TRY(tvseg_solver_set_model(
        solver, tvseg_result_centres(model) ? TVSEG_MODEL_LTV : TVSEG_MODEL_ATV, NULL));
    TVS_TRY(tvseg_solver_set_iteration_limit(solver, 2, NULL));
    TVS_TRY(tvseg_solver_set_min_region_area(solver, 0.2, NULL));
    TVS_TRY(tvseg_solver_set_pin(solver, 0, 1, NULL));
    TVS_TRY(tvseg_solver_set_forbidden(solver, 1, 1, true, NULL));
    TVS_TRY(
        tvseg_solver_set_start_labels(solver, tvseg_result_labels(model), BALL_TRIANGLES, NULL));
    TVS_TRY(tvseg_solver_set_normals(solver, tvseg_mesh_triangle_normals(tvseg_result_mesh(model)),
                                     BALL_TRIANGLES, NULL));
    TVS_TRY(tvseg_solver_run(solver, NULL, NULL, NULL));
    tvseg_result *result;
    TVS_TRY(tvseg_solver_get_result(solver, &result, NULL));
    tvseg_result_free(result);
    double energy;
    return tvseg_measure_energy(solver, tvseg_result_labels(model), BALL_TRIANGLES, &energy, NULL);
}

static tvseg_status solve_and_retry(void *model)
{
    tvseg_solver *solver;
    TVS_TRY(tvseg_solver_create(tvseg_result_mesh(model), &solver, NULL));
    const tvseg_status status = solve_like(solver, model);
    const bool usable = status == TVSEG_OK || solve_like(solver, model) == TVSEG_OK;
    tvseg_solver_free(solver);
    return usable ? status : TVSEG_ERROR_STATE;
}

TEST_LOOP(a_failed_allocation_leaves_the_solver_usable, MODELS)
{
    tvseg_solver *solver = ball_solver(_i);
    tvseg_result *model = converged_result(solver);
    tvseg_solver_free(solver);
    test_fail_each_allocation(solve_and_retry, model);
    tvseg_result_free(model);
}
