#include "scene.h"
#include "splitting/driver.h"

TEST_LOOP(beta_0_gives_the_nearest_labels_from_any_iterate, BOTH_METHODS)
{
    tvseg_solver *solver = scene_solver(_i);
    scene_converge(solver);
    ASSERT_OK(tvseg_solver_set_beta(solver, 0, &test_error));
    const double energy = scene_converge(solver);
    ASSERT_OK(tvseg_solver_set_method(solver, TVSEG_METHOD_DEFAULT, &test_error));
    ASSERT_OK(tvseg_solver_set_model(solver, TVSEG_MODEL_ATV, &test_error));
    tvseg_result *nearest;
    ASSERT_OK(tvseg_solver_run(solver, NULL, NULL, &test_error));
    ASSERT_OK(tvseg_solver_get_result(solver, &nearest, &test_error));
    ck_assert_double_eq_tol(energy, tvseg_result_energy(nearest), 1e-12);
    tvseg_result_free(nearest);
    tvseg_solver_free(solver);
}

TEST_LOOP(a_small_change_of_beta_starts_warm, BOTH_METHODS)
{
    tvseg_solver *warm = scene_solver(_i), *cold = scene_solver(_i);
    scene_converge(warm);
    ASSERT_OK(tvseg_solver_set_smoothness(warm, 0.55, &test_error));
    ASSERT_OK(tvseg_solver_set_smoothness(cold, 0.55, &test_error));
    ck_assert_double_eq_tol(scene_converge(warm) / scene_converge(cold), 1, 0.005);
    ck_assert_uint_lt(2 * tvseg_solver_iterations(warm), tvseg_solver_iterations(cold));
    tvseg_solver_free(warm);
    tvseg_solver_free(cold);
}

TEST_LOOP(new_constraints_hold_in_a_warm_run, BOTH_METHODS)
{
    enum { PINNED = 7, BANNED = 3 };
    tvseg_solver *solver = scene_solver(_i);
    scene_converge(solver);
    for (size_t t = 0; t < SCENE_TRIANGLES; t++)
        ASSERT_OK(t % 20 ? tvseg_solver_set_forbidden(solver, t, BANNED, true, &test_error)
                         : tvseg_solver_set_pin(solver, t, PINNED, &test_error));
    scene_converge(solver);
    tvseg_result *result = scene_result(solver);
    for (size_t t = 0; t < SCENE_TRIANGLES; t++) {
        const uint32_t *labels;
        for (size_t i = tvseg_result_assignment(result, t, &labels, NULL); i-- > 0;)
            ck_assert(t % 20 ? labels[i] != BANNED : labels[i] == PINNED);
    }
    tvseg_result_free(result);
    tvseg_solver_free(solver);
}

TEST_LOOP(a_triangle_of_no_weight_follows_its_neighbours, BOTH_METHODS)
{
    enum { COUNT = 32, FREE = 10 };
    double weights[COUNT];
    uint32_t start[COUNT];
    for (size_t t = 0; t < COUNT; t++) {
        weights[t] = t != FREE;
        start[t] = t == FREE;
    }
    tvseg_solver *solver = scene_solver_for(shape_into_mesh(shape_grid(4, 4)), _i);
    scene_set_labels(solver, (const vec3[]){{0, 0, 1}, {1, 0, 0}}, 2);
    ASSERT_OK(tvseg_solver_set_triangle_weights(solver, weights, COUNT, &test_error));
    ASSERT_OK(tvseg_solver_set_start_labels(solver, start, COUNT, &test_error));
    ASSERT_OK(tvseg_solver_set_tolerance(solver, 1e-5, &test_error));
    const double before = scene_energy(solver);
    ck_assert_double_gt(before, 1);
    ck_assert_double_lt(scene_converge(solver), 1e-4);
    tvseg_solver_free(solver);
}

TEST_LOOP(all_weights_may_be_0, BOTH_METHODS)
{
    static const double zeros[SCENE_TRIANGLES * 3 / 2];
    tvseg_solver *solver = scene_solver(_i);
    ASSERT_OK(tvseg_solver_set_triangle_weights(solver, zeros, SCENE_TRIANGLES, &test_error));
    ASSERT_OK(tvseg_solver_set_edge_weights(solver, zeros, COUNT_OF(zeros), &test_error));
    ck_assert_double_eq(scene_converge(solver), 0);
    tvseg_solver_free(solver);
}

static double energy_with_costs_times(double scale, int variant)
{
    tvseg_mesh *mesh = scene_sphere(SCENE_POINTS);
    const double *normals = tvseg_mesh_triangle_normals(mesh);
    tvseg_solver *solver = scene_solver_for(mesh, variant);
    const double *labels = tvseg_labelset_directions(tvseg_solver_labelset(solver));
    double costs[SCENE_TRIANGLES][SCENE_LABELS];
    for (size_t t = 0; t < SCENE_TRIANGLES; t++)
        for (size_t l = 0; l < SCENE_LABELS; l++)
            costs[t][l] = -scale * vec3_dot(vec3_load(&normals[3 * t]), vec3_load(&labels[3 * l]));
    ASSERT_OK(
        tvseg_solver_set_cost_matrix(solver, *costs, SCENE_TRIANGLES, SCENE_LABELS, &test_error));
    ASSERT_OK(tvseg_solver_set_smoothness(solver, 0.1 * scale, &test_error));
    const double energy = scene_converge(solver);
    tvseg_solver_free(solver);
    return energy / scale;
}

TEST_LOOP(the_size_of_the_costs_does_not_matter, BOTH_METHODS)
{
    const double plain = energy_with_costs_times(1, _i);
    ck_assert_double_eq_tol(energy_with_costs_times(1e6, _i) / plain, 1, 1e-3);
    ck_assert_double_eq_tol(energy_with_costs_times(1e-6, _i) / plain, 1, 1e-3);
}

TEST(a_mixture_of_opposite_labels_counts_as_doubtful)
{
    tvseg_solver *solver = scene_solver(1);
    scene_set_labels(solver, (const vec3[]){{0, 0, 1}, {0, 0, -1}}, 2);
    scene_converge(solver);
    tvseg_result *result = scene_result(solver);
    size_t mixed = 0;
    for (size_t t = 0; t < SCENE_TRIANGLES; t++)
        mixed += tvseg_result_assignment(result, t, NULL, NULL) == 2;
    ck_assert(mixed > 0 && tvseg_result_doubtful_centres(result) == mixed);
    tvseg_result_free(result);
    tvseg_solver_free(solver);
}

TEST(unoriented_normals_are_refused)
{
    tvseg_solver *solver = scene_solver(1);
    ASSERT_OK(tvseg_solver_set_unoriented(solver, true, &test_error));
    ASSERT_FAILS(tvseg_solver_step(solver, &test_error), TVSEG_ERROR_UNSUPPORTED, "default method");
    tvseg_solver_free(solver);
}

TEST(an_absurd_size_is_refused_before_it_is_touched)
{
    const tvs_problem problem = {.graph = &(tvs_graph){.node_count = 100000000},
                                 .label_count = TVSEG_MAX_LABELS};
    void *state;
    ASSERT_FAILS(tvs_splitting_newton_driver.create(&problem, &(tvs_settings){.threads = 1}, &state,
                                                    &test_error),
                 TVSEG_ERROR_LIMIT, "GB");
    ck_assert_ptr_null(state);
}
