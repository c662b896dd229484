#include "scene.h"

static const vec3 x = {1, 0, 0}, y = {0, 1, 0}, up = {0, 0, 1}, down = {0, 0, -1};

static void set_rho(tvseg_solver *solver, double rho)
{
    ASSERT_OK(tvseg_solver_set_parameter(solver, TVSEG_PARAMETER_RHO, rho, &test_error));
}

TEST_LOOP(the_energy_is_that_of_the_default_method, ALL_VARIANTS)
{
    tvseg_solver *solver = scene_solver(_i);
    const double start = scene_energy(solver), paper = scene_converge(solver);
    ASSERT_OK(tvseg_solver_set_method(solver, TVSEG_METHOD_DEFAULT, &test_error));
    ck_assert_double_eq_tol(paper / scene_converge(solver), 1, 0.01);
    ck_assert_double_lt(paper, 0.9 * start);
    tvseg_solver_free(solver);
}

/* Two unit half squares at a right angle, with their normals as labels. The jump costs
 * beta pi / 2, and giving either the other's label costs pi / 4. */
TEST_LOOP(a_fold_flattens_once_beta_passes_the_area, 2 * BOTH_METHODS)
{
    const double positions[] = {0, 0, 0, 0, 1, 0, 0, 0, 1, 1, 0, 0}, beta = _i < 2 ? 0.4 : 0.6;
    tvseg_mesh *fold;
    ASSERT_OK(tvseg_mesh_create(positions, 4, (const uint32_t[]){0, 1, 2, 1, 0, 3}, 2, &fold,
                                &test_error));
    tvseg_solver *solver = scene_solver_for(fold, _i % 2);
    scene_set_labels(solver, (const vec3[]){x, up}, 2);
    ASSERT_OK(tvseg_solver_set_beta(solver, beta, &test_error));
    ASSERT_OK(tvseg_solver_set_tolerance(solver, 1e-6, &test_error));
    ck_assert_double_eq_tol(scene_converge(solver), fmin(beta, 0.5) * M_PI / 2, 1e-5);
    tvseg_solver_free(solver);
}

TEST_LOOP(defaults_hold_far_past_convergence, BOTH_METHODS)
{
    tvseg_solver *solver = scene_solver(_i);
    tvseg_labelset *equator; /* every label has its opposite */
    ASSERT_OK(tvseg_labelset_create_equator(10, &equator, &test_error));
    ASSERT_OK(tvseg_solver_set_labelset(solver, equator, &test_error));
    const double energy = scene_converge(solver);
    for (size_t left = 5 * tvseg_solver_iterations(solver); left > 0; left--)
        ASSERT_OK(tvseg_solver_step(solver, &test_error));
    ck_assert_int_ne(tvseg_solver_outcome(solver), TVSEG_OUTCOME_DIVERGED);
    ck_assert_double_le(scene_energy(solver), 1.001 * energy);
    tvseg_labelset_free(equator);
    tvseg_solver_free(solver);
}

TEST_LOOP(a_diverging_rho_leaves_the_best_iterate, 2 * BOTH_METHODS)
{
    tvseg_solver *solver = scene_solver(_i % 2);
    set_rho(solver, _i < 2 ? 0.02 : 1e-300);
    const double start = scene_energy(solver);
    ASSERT_OK(tvseg_solver_run(solver, NULL, NULL, &test_error));
    ck_assert_int_eq(tvseg_solver_outcome(solver), TVSEG_OUTCOME_DIVERGED);
    const double best = scene_energy(solver);
    ck_assert_double_le(best, start);
    ASSERT_OK(tvseg_solver_step(solver, &test_error));
    ck_assert_int_eq(tvseg_solver_outcome(solver), TVSEG_OUTCOME_DIVERGED);
    ck_assert_double_eq_tol(tvseg_solver_energy(solver), best, 1e-12);
    ck_assert(!isnan(tvseg_solver_primal_residual(solver) + tvseg_solver_dual_residual(solver)));
    set_rho(solver, 5);
    ck_assert_double_lt(scene_converge(solver), best);
    tvseg_solver_free(solver);
}

TEST_LOOP(odd_label_sets_converge, 4 * BOTH_METHODS)
{
    const vec3 sets[][6] = {{up}, {up, down}, {x, x, x}, {x, y, up, x, y, up}};
    const size_t counts[] = {1, 2, 3, 6};
    tvseg_solver *solver = scene_solver(_i % 2);
    scene_set_labels(solver, sets[_i / 2], counts[_i / 2]);
    const double start = scene_energy(solver);
    ck_assert_double_le(scene_converge(solver), start * (1 + 1e-12));
    tvseg_solver_free(solver);
}

TEST_LOOP(a_flipped_triangle_crosses_to_the_opposite_label, BOTH_METHODS)
{
    enum { COUNT = 32, FLIPPED = 10 };
    vec3 normals[COUNT];
    for (size_t t = 0; t < COUNT; t++)
        normals[t] = t == FLIPPED ? down : up;
    tvseg_solver *solver = scene_solver_for(shape_into_mesh(shape_grid(4, 4)), _i);
    scene_set_labels(solver, (const vec3[]){up, down}, 2);
    ASSERT_OK(tvseg_solver_set_normals(solver, &normals->x, COUNT, &test_error));
    scene_converge(solver);
    tvseg_result *result = scene_result(solver);
    ck_assert_uint_eq(tvseg_result_labels(result)[FLIPPED], 0);
    tvseg_result_free(result);
    tvseg_solver_free(solver);
}

TEST_LOOP(one_triangle_takes_its_nearest_label, ALL_VARIANTS)
{
    shape one = shape_grid(1, 1);
    one.triangle_count = 1;
    tvseg_solver *solver = scene_solver_for(shape_into_mesh(one), _i);
    scene_set_labels(solver, (const vec3[]){x, {1, 0, 1}, down}, 3);
    ck_assert_double_eq_tol(scene_converge(solver), M_PI / 8, 1e-12);
    tvseg_solver_free(solver);
}

static tvseg_result *after_some_steps(int variant, int threads)
{
    tvseg_solver *solver = scene_solver_for(scene_sphere(600), variant);
    ASSERT_OK(tvseg_solver_set_threads(solver, threads, &test_error));
    for (int i = 0; i < 8; i++) {
        ASSERT_OK(tvseg_solver_step(solver, &test_error));
        if (threads > 1 && i == 3)
            scene_energy(solver); /* nor may a snapshot change the course */
    }
    tvseg_result *result = scene_result(solver);
    tvseg_solver_free(solver);
    return result;
}

TEST_LOOP(threads_do_not_change_the_result, ALL_VARIANTS)
{
    tvseg_result *one = after_some_steps(_i, 1), *three = after_some_steps(_i, 3);
    const size_t count = tvseg_mesh_triangle_count(tvseg_result_mesh(one));
    ck_assert_mem_eq(tvseg_result_centres(one), tvseg_result_centres(three), count * sizeof(vec3));
    ck_assert_double_eq(tvseg_result_energy(one), tvseg_result_energy(three));
    tvseg_result_free(one);
    tvseg_result_free(three);
}

static tvseg_status step_like(void *context)
{
    tvseg_solver *model = context, *solver;
    tvseg_result *seen = NULL, *result = NULL;
    tvseg_status status = tvseg_solver_get_result(model, &seen, NULL);
    if (status == TVSEG_OK)
        status = tvseg_solver_create(tvseg_result_mesh(seen), &solver, NULL);
    tvseg_result_free(seen);
    if (status != TVSEG_OK)
        return status;
    tvseg_solver_set_labelset(solver, tvseg_solver_labelset(model), NULL);
    tvseg_solver_set_method(solver, tvseg_solver_method(model), NULL);
    tvseg_solver_set_linear_solver(solver, tvseg_solver_linear_solver(model), NULL);
    tvseg_solver_set_threads(solver, 1, NULL);
    tvseg_solver_set_smoothness(solver, 1, NULL);
    status = tvseg_solver_step(solver, NULL);
    if (status == TVSEG_OK)
        status = tvseg_solver_get_result(solver, &result, NULL);
    tvseg_result_free(result);
    tvseg_solver_free(solver);
    return status;
}

TEST_LOOP(each_allocation_may_fail, ALL_VARIANTS)
{
    tvseg_solver *model = scene_solver_for(scene_sphere(8), _i);
    scene_energy(model);
    test_fail_each_allocation(step_like, model);
    tvseg_solver_free(model);
}
