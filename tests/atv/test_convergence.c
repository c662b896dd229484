/* What "converged" and an answer at a limit promise. */
#include "support/solving.h"

static double relative_gap(tvseg_result *result)
{
    const double gap = 1 - tvseg_result_lower_bound(result) / tvseg_result_energy(result);
    tvseg_result_free(result);
    return gap;
}

static tvseg_labelset *axes(void)
{
    tvseg_labelset *labelset;
    ASSERT_OK(tvseg_labelset_create_axes(&labelset, &test_error));
    return labelset;
}

TEST_LOOP(a_tolerance_below_single_precision_is_met, 3)
{
    tvseg_solver *solver = solver_for(noisy_sphere(500), axes(), TVSEG_MODEL_ATV, 0.1 * pow(4, _i));
    ASSERT_OK(tvseg_solver_set_tolerance(solver, 1e-10, &test_error));
    ck_assert_double_le(relative_gap(converged_result(solver)), 1.1e-10);
    tvseg_solver_free(solver);
}

TEST(a_tiny_energy_is_certified_after_a_large_one)
{
    shape grid = shape_grid(40, 40);
    shape_add_noise(&grid, 1e-3, 1);
    tvseg_solver *solver = solver_for(shape_into_mesh(grid), axes(), TVSEG_MODEL_ATV, 10);
    for (int pinned = 1; pinned >= 0; pinned--) {
        for (uint32_t i = 0; i < 30; i++)
            ASSERT_OK(tvseg_solver_set_pin(solver, 101 * (size_t)i, pinned ? i % 6 : TVSEG_NO_LABEL,
                                           &test_error));
        ck_assert_double_le(relative_gap(converged_result(solver)), 1e-4);
    }
    tvseg_solver_free(solver);
}

TEST(warm_starts_do_not_stall)
{
    shape_random random = {3};
    size_t most = 0;
    for (size_t trial = 0; trial < 60; trial++) {
        tvseg_solver *solver = solver_for(noisy_sphere(6 + trial % 12),
                                          fibonacci_labels(3 + trial % 5), TVSEG_MODEL_ATV, 1);
        for (size_t change = 0; change < 25; change++) {
            ASSERT_OK(tvseg_solver_set_smoothness(
                solver, 0.3 * exp(2 * shape_random_normal(&random)), &test_error));
            ASSERT_OK(tvseg_solver_set_pin(solver, shape_random_below(&random, 8),
                                           change % 2 ? TVSEG_NO_LABEL
                                                      : (uint32_t)shape_random_below(&random, 3),
                                           &test_error));
            tvseg_result_free(converged_result(solver));
            most = tvseg_solver_iterations(solver) > most ? tvseg_solver_iterations(solver) : most;
        }
        tvseg_solver_free(solver);
    }
    ck_assert_uint_le(most, 300);
}

TEST_LOOP(an_answer_at_a_limit_is_no_worse_than_one_label, 4)
{
    enum { POINTS = 300, TRIANGLES = 2 * POINTS - 4 };
    const uint32_t count = _i / 2 ? 2 : 7;
    tvseg_solver *solver =
        solver_for(noisy_sphere(POINTS), fibonacci_labels(count), TVSEG_MODEL_ATV, 20);
    ASSERT_OK(_i % 2 ? tvseg_solver_set_iteration_limit(solver, 1, &test_error)
                     : tvseg_solver_set_time_limit(solver, 1e-12, &test_error));
    ASSERT_OK(tvseg_solver_run(solver, NULL, NULL, &test_error));
    tvseg_result *result = snapshot_of(solver);
    for (uint32_t label = 0; label < count; label++) {
        uint32_t labels[TRIANGLES];
        for (size_t t = 0; t < TRIANGLES; t++)
            labels[t] = label;
        double energy;
        ASSERT_OK(tvseg_measure_energy(solver, labels, TRIANGLES, &energy, &test_error));
        ck_assert_double_le(tvseg_result_energy(result), energy * (1 + 1e-12));
        ck_assert_double_le(tvseg_result_lower_bound(result), energy);
    }
    tvseg_result_free(result);
    tvseg_solver_free(solver);
}
