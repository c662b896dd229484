/* Cases of A-TV with a known answer. */
#include "support/solving.h"

/* Three triangles around a vertex, each of which refuses another label. Labels must cut two of the
 * three unit edges, for 4 beta, but halves of the two other labels cost only 3 beta. */
TEST_LOOP(a_gap_that_is_real_is_reported_as_it_is, 2)
{
    static const double positions[] = {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1}, no_costs[9] = {0};
    static const uint32_t corners[] = {0, 1, 2, 0, 2, 3, 0, 3, 1};
    tvseg_mesh *mesh;
    ASSERT_OK(tvseg_mesh_create(positions, 4, corners, 3, &mesh, &test_error));
    tvseg_solver *solver = solver_for(mesh, fibonacci_labels(3), TVSEG_MODEL_ATV, 0);
    ASSERT_OK(
        tvseg_solver_set_method(solver, _i ? TVSEG_METHOD_CP : TVSEG_METHOD_DEFAULT, &test_error));
    ASSERT_OK(tvseg_solver_set_beta(solver, 1, &test_error));
    ASSERT_OK(tvseg_solver_set_cost_matrix(solver, no_costs, 3, 3, &test_error));
    for (uint32_t t = 0; t < 3; t++)
        ASSERT_OK(tvseg_solver_set_forbidden(solver, t, t, true, &test_error));
    tvseg_result *result = converged_result(solver);
    ck_assert_double_eq_tol(tvseg_result_energy(result), 4, 1e-12);
    ck_assert_double_eq_tol(tvseg_result_lower_bound(result), 3, 1e-3);
    const double *weights;
    ck_assert_uint_eq(tvseg_result_assignment(result, 0, NULL, &weights), 2);
    ck_assert_double_eq_tol(weights[0], 0.5, 1e-2);
    tvseg_result_free(result);
    tvseg_solver_free(solver);
}

/* Two labels tie on a flat sheet, so from a random start phi ends near a half of each. */
TEST(ties_are_broken_alike_across_a_region)
{
    enum { SIDE = 12, TRIANGLES = 2 * SIDE * SIDE };
    static const double tilted[] = {1, 0, 1, -1, 0, 1};
    tvseg_labelset *labelset;
    ASSERT_OK(tvseg_labelset_create(tilted, NULL, 2, &labelset, &test_error));
    tvseg_solver *solver =
        solver_for(shape_into_mesh(shape_grid(SIDE, SIDE)), labelset, TVSEG_MODEL_ATV, 0.1);
    uint32_t start[TRIANGLES];
    shape_random random = {1};
    for (size_t t = 0; t < TRIANGLES; t++)
        start[t] = (uint32_t)shape_random_below(&random, 2);
    ASSERT_OK(tvseg_solver_set_start_labels(solver, start, TRIANGLES, &test_error));
    tvseg_result *result = converged_result(solver);
    ck_assert_double_eq_tol(tvseg_result_energy(result), SIDE * SIDE * M_PI_4, 1e-9);
    tvseg_result_free(result);
    tvseg_solver_free(solver);
}

TEST_LOOP(a_huge_beta_leaves_the_one_cheapest_label, 2)
{
    enum { POINTS = 60, TRIANGLES = 2 * POINTS - 4 };
    const uint32_t count = _i ? 2 : 5;
    tvseg_solver *solver =
        solver_for(noisy_sphere(POINTS), fibonacci_labels(count), TVSEG_MODEL_ATV, 1e8);
    double least = INFINITY;
    for (uint32_t label = 0; label < count; label++) {
        uint32_t labels[TRIANGLES];
        for (size_t t = 0; t < TRIANGLES; t++)
            labels[t] = label;
        double energy;
        ASSERT_OK(tvseg_measure_energy(solver, labels, TRIANGLES, &energy, &test_error));
        least = fmin(least, energy);
    }
    tvseg_result *result = converged_result(solver);
    ck_assert_double_eq_tol(tvseg_result_energy(result), least, 2e-4 * least);
    ck_assert_double_le(tvseg_result_lower_bound(result), least);
    tvseg_result_free(result);
    tvseg_solver_free(solver);
}

/* Each bound lies below the other's energy, and both gaps are small, so the two agree. */
TEST_LOOP(both_methods_certify_the_same_energy, 4)
{
    static const size_t label_counts[] = {6, 22, 50, 70};
    tvseg_solver *solver =
        solver_for(noisy_sphere(300), fibonacci_labels(label_counts[_i]), TVSEG_MODEL_ATV, 0.08);
    tvseg_result *fast = converged_result(solver);
    ASSERT_OK(tvseg_solver_set_method(solver, TVSEG_METHOD_CP, &test_error));
    tvseg_result *plain = converged_result(solver);
    ck_assert_double_le(tvseg_result_lower_bound(fast), tvseg_result_energy(plain));
    ck_assert_double_le(tvseg_result_lower_bound(plain), tvseg_result_energy(fast));
    ck_assert_double_le(tvseg_result_energy(fast), 1.001 * tvseg_result_lower_bound(plain));
    ck_assert_double_le(tvseg_result_energy(plain), 1.001 * tvseg_result_lower_bound(fast));
    tvseg_result_free(fast);
    tvseg_result_free(plain);
    tvseg_solver_free(solver);
}

TEST_LOOP(given_steps_change_the_path_but_never_break_the_bound, 5)
{
    static const double steps[][3] = {
        {1, NAN, 1}, {NAN, 1, 1}, {0.5, 1, 0.5}, {1e9, 1e9, 1}, {1e-9, 1e-9, 0}};
    tvseg_solver *solver = solver_for(noisy_sphere(100), fibonacci_labels(9), TVSEG_MODEL_ATV, 0.1);
    tvseg_result *best = converged_result(solver);
    ASSERT_OK(tvseg_solver_set_method(solver, TVSEG_METHOD_CP, &test_error));
    ASSERT_OK(tvseg_solver_set_iteration_limit(solver, 3000, &test_error));
    for (int k = 0; k < 3; k++)
        if (!isnan(steps[_i][k]))
            ASSERT_OK(
                tvseg_solver_set_parameter(solver, (tvseg_parameter)k, steps[_i][k], &test_error));
    ASSERT_OK(tvseg_solver_run(solver, NULL, NULL, &test_error));
    tvseg_result *result = snapshot_of(solver);
    ck_assert_int_eq(tvseg_result_outcome(result),
                     _i < 3 ? TVSEG_OUTCOME_CONVERGED : TVSEG_OUTCOME_ITERATION_LIMIT);
    ck_assert_double_le(tvseg_result_lower_bound(result), tvseg_result_energy(best));
    ck_assert_double_ge(tvseg_result_energy(result), tvseg_result_lower_bound(best));
    tvseg_result_free(best);
    tvseg_result_free(result);
    tvseg_solver_free(solver);
}

static void assert_certified(tvseg_solver *solver)
{
    ASSERT_OK(tvseg_solver_set_iteration_limit(solver, 1000, &test_error));
    tvseg_result *result = converged_result(solver);
    ck_assert_double_le(tvseg_result_energy(result), 1.002 * tvseg_result_lower_bound(result));
    tvseg_result_free(result);
    tvseg_solver_free(solver);
}

static const double heavy[] = {1e2, 1e4, 1e9};

TEST_LOOP(some_very_heavy_edges_do_not_stall_the_run, 2 * COUNT_OF(heavy))
{
    enum { POINTS = 400, EDGES = 3 * POINTS - 6 };
    tvseg_solver *solver =
        solver_for(noisy_sphere(POINTS), fibonacci_labels(12), TVSEG_MODEL_ATV, 0.1);
    double weights[EDGES];
    shape_random random = {2};
    for (size_t e = 0; e < EDGES; e++)
        weights[e] = shape_random_below(&random, _i % 2 ? 4 : 100) == 0 ? heavy[_i / 2] : 1;
    ASSERT_OK(tvseg_solver_set_edge_weights(solver, weights, EDGES, &test_error));
    assert_certified(solver);
}

TEST_LOOP(pins_are_cut_apart_under_any_smoothing_and_without_costs, COUNT_OF(heavy) + 1)
{
    enum { POINTS = 200, TRIANGLES = 2 * POINTS - 4 };
    static const double no_weights[TRIANGLES] = {0};
    const bool weightless = _i == COUNT_OF(heavy);
    tvseg_solver *solver = solver_for(noisy_sphere(POINTS), fibonacci_labels(6), TVSEG_MODEL_ATV,
                                      weightless ? 1 : heavy[_i]);
    ASSERT_OK(tvseg_solver_set_triangle_weights(solver, weightless ? no_weights : NULL, TRIANGLES,
                                                &test_error));
    ASSERT_OK(tvseg_solver_set_pin(solver, 0, 1, &test_error));
    ASSERT_OK(tvseg_solver_set_pin(solver, 200, 4, &test_error));
    assert_certified(solver);
}
