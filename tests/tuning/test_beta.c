#include "fixture.h"

/* Frees the solver. */
static double beta_of(tvseg_solver *solver)
{
    problem_of(solver);
    const double beta = tvseg_solver_beta(solver);
    tvseg_solver_free(solver);
    return beta;
}

/* The share of the clean mesh's area that the solver gives its nearest label. */
static double accuracy(tvseg_solver *solver, const tvseg_mesh *clean)
{
    tvseg_result *result;
    ASSERT_OK(tvseg_solver_run(solver, NULL, NULL, &test_error));
    ASSERT_OK(tvseg_solver_get_result(solver, &result, &test_error));
    const uint32_t *labels = tvseg_result_labels(result);
    double right = 0;
    for (size_t t = 0; t < clean->triangle_count; t++)
        right +=
            clean->areas[t] * (labels[t] == nearest_label(solver->labelset, clean->normals[t]));
    tvseg_result_free(result);
    return right / clean->area;
}

static void use_fibonacci(tvseg_solver *solver, size_t count)
{
    tvseg_labelset *labels;
    ASSERT_OK(tvseg_labelset_create_fibonacci(count, &labels, &test_error));
    ASSERT_OK(tvseg_solver_set_labelset(solver, labels, &test_error));
    tvseg_labelset_free(labels);
}

TEST_LOOP(it_is_nearly_as_good_as_the_best_of_a_search, 8)
{
    tvseg_mesh *clean = shape_into_mesh(shape_part(4000));
    tvseg_solver *solver = solver_on(noisy(shape_part(4000), _i & 4 ? 0.2 : 0.07, (uint64_t)_i));
    use_fibonacci(solver, 16);
    ASSERT_OK(
        tvseg_solver_set_model(solver, _i & 1 ? TVSEG_MODEL_ATV : TVSEG_MODEL_LTV, &test_error));
    ASSERT_OK(tvseg_solver_set_cost(solver, _i & 2 ? TVSEG_COST_SQUARED_ANGLE : TVSEG_COST_ANGLE,
                                    &test_error));
    const double own = accuracy(solver, clean), beta = tvseg_solver_beta(solver);
    static const double factors[] = {3, 1.7, 0.6, 0};
    for (size_t i = 0; i < COUNT_OF(factors); i++) {
        ASSERT_OK(tvseg_solver_set_beta(solver, factors[i] * beta, &test_error));
        ck_assert_double_gt(own, accuracy(solver, clean) - (factors[i] > 0 ? 0.06 : 0));
    }
    tvseg_solver_free(solver);
    tvseg_mesh_free(clean);
}

static shape scanned_hill(int error)
{
    shape s = shape_hill(50, 2);
    if (error == 0)
        shape_add_bumps(&s, 0.25, 3, 1);
    else if (error == 1)
        shape_add_outliers(&s, 0.5, 0.08, 1);
    else if (error == 2)
        shape_add_partial_noise(&s, 0.15, 0.4, 1);
    else
        shape_round_heights(&s, 0.6);
    return s;
}

TEST_LOOP(it_removes_the_errors_of_sensors, 8)
{
    tvseg_mesh *clean = shape_into_mesh(shape_hill(50, 2));
    tvseg_solver *solver = solver_on(scanned_hill(_i / 2));
    ASSERT_OK(tvseg_solver_set_model(solver, (tvseg_model)(_i % 2), &test_error));
    learn(solver, 0);
    const double own = accuracy(solver, clean);
    ASSERT_OK(tvseg_solver_set_beta(solver, 0, &test_error));
    ck_assert_double_gt(own, 0.95);
    ck_assert_double_lt(1 - own, (1 - accuracy(solver, clean)) / 2);
    tvseg_solver_free(solver);
    tvseg_mesh_free(clean);
}

TEST(estimated_normals_are_smoothed_even_if_the_points_are_exact)
{
    shape box = shape_box(1);
    tvseg_solver *solver = solver_on(shape_sample(&box, 3000, 0, 1, NULL));
    const double h = solver->mesh->scale;
    ck_assert_double_eq_tol(beta_of(solver) / h, 0.3, 0.05);
    shape_free(&box);
}

TEST_LOOP(a_clean_coarse_part_keeps_its_faces, 2)
{
    tvseg_solver *solver = solver_on(turned(shape_part(1), 4));
    ASSERT_OK(tvseg_solver_set_model(solver, (tvseg_model)_i, &test_error));
    use_fibonacci(solver, 50);
    ck_assert_double_gt(accuracy(solver, solver->mesh), 0.999);
    tvseg_solver_free(solver);
}

TEST(it_is_a_length_in_any_unit)
{
    const double beta = beta_of(solver_on(noisy(shape_part(3000), 0.1, 1)));
    for (int exponent = -9; exponent <= 9; exponent += 6) {
        const double scale = pow(10, exponent);
        const shape far = moved(noisy(shape_part(3000), 0.1, 1), scale, 1e4 * scale);
        ck_assert_double_eq_tol(beta_of(solver_on(far)) / scale / beta, 1, 0.01);
    }
}

TEST_LOOP(it_makes_up_for_the_scale_of_the_weights, 2)
{
    enum { TRIANGLES = 12 * 8 * 8, EDGES = TRIANGLES * 3 / 2 };
    static const double cases[][3] = {{8, 1, 8}, {1, 8, 0.125}}; /* and beta's factor */
    double on_triangles[EDGES], on_edges[EDGES];
    for (size_t i = 0; i < EDGES; i++)
        on_triangles[i] = cases[_i][0], on_edges[i] = cases[_i][1];
    tvseg_solver *solver = solver_on(noisy(shape_box(8), 0.1, 1));
    ASSERT_OK(tvseg_solver_set_triangle_weights(solver, on_triangles, TRIANGLES, &test_error));
    ASSERT_OK(tvseg_solver_set_edge_weights(solver, on_edges, EDGES, &test_error));
    const double plain = beta_of(solver_on(noisy(shape_box(8), 0.1, 1)));
    ck_assert_double_eq_tol(beta_of(solver) / plain / cases[_i][2], 1, 0.01);
}
