#include "scene.h"

tvseg_mesh *scene_sphere(size_t points)
{
    shape sphere = shape_sphere(points);
    shape_add_noise(&sphere, 0.2, 1);
    return shape_into_mesh(sphere);
}

tvseg_solver *scene_solver_for(tvseg_mesh *mesh, int variant)
{
    tvseg_solver *solver;
    tvseg_labelset *labels;
    ASSERT_OK(tvseg_labelset_create_fibonacci(SCENE_LABELS, &labels, &test_error));
    ASSERT_OK(tvseg_solver_create(mesh, &solver, &test_error));
    ASSERT_OK(tvseg_solver_set_labelset(solver, labels, &test_error));
    ASSERT_OK(tvseg_solver_set_smoothness(solver, 0.5, &test_error));
    ASSERT_OK(tvseg_solver_set_threads(solver, 1, &test_error));
    ASSERT_OK(tvseg_solver_set_method(
        solver, variant ? TVSEG_METHOD_ADMM_NEWTON : TVSEG_METHOD_ADMM_GRADIENT, &test_error));
    if (variant == 2)
        ASSERT_OK(tvseg_solver_set_linear_solver(solver, TVSEG_LINEAR_SOLVER_CHOLMOD, &test_error));
    tvseg_labelset_free(labels);
    tvseg_mesh_free(mesh);
    return solver;
}

tvseg_solver *scene_solver(int variant)
{
    return scene_solver_for(scene_sphere(SCENE_POINTS), variant);
}

void scene_set_labels(tvseg_solver *solver, const vec3 *directions, size_t count)
{
    tvseg_labelset *labels;
    ASSERT_OK(tvseg_labelset_create(&directions->x, NULL, count, &labels, &test_error));
    ASSERT_OK(tvseg_solver_set_labelset(solver, labels, &test_error));
    tvseg_labelset_free(labels);
}

static bool is_feasible(const tvseg_result *result, size_t triangle)
{
    const double *directions = tvseg_labelset_directions(tvseg_result_labelset(result)), *weights;
    const vec3 centre = vec3_load(&tvseg_result_centres(result)[3 * triangle]);
    const uint32_t *labels;
    vec3 pull = {0};
    double sum = 0;
    for (size_t i = tvseg_result_assignment(result, triangle, &labels, &weights); i-- > 0;) {
        const vec3 label = vec3_load(&directions[3 * (size_t)labels[i]]);
        pull = vec3_add_scaled(pull, weights[i], tvs_sphere_log(centre, label));
        sum += fabs(weights[i]);
    }
    return fabs(sum - 1) < 1e-12 && vec3_norm(pull) < 1e-7;
}

tvseg_result *scene_result(tvseg_solver *solver)
{
    tvseg_result *result;
    ASSERT_OK(tvseg_solver_get_result(solver, &result, &test_error));
    for (size_t t = 0; t < tvseg_mesh_triangle_count(tvseg_result_mesh(result)); t++)
        if (!is_feasible(result, t))
            ck_abort_msg("triangle %zu is not feasible", t);
    return result;
}

double scene_energy(tvseg_solver *solver)
{
    tvseg_result *result = scene_result(solver);
    const double energy = tvseg_result_energy(result);
    tvseg_result_free(result);
    return energy;
}

double scene_converge(tvseg_solver *solver)
{
    ASSERT_OK(tvseg_solver_run(solver, NULL, NULL, &test_error));
    ck_assert_int_eq(tvseg_solver_outcome(solver), TVSEG_OUTCOME_CONVERGED);
    return scene_energy(solver);
}
