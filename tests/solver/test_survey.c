/* The solver's measurement of the noise. */
#include "geometry/sphere.h"
#include "methods.h"

enum { CELLS = 40, TRIANGLES = 2 * CELLS * CELLS };

static tvseg_mesh *noisy_plane(double unit)
{
    shape plane = shape_grid(CELLS, CELLS);
    shape_add_noise(&plane, 0.1, 1);
    shape_place(&plane, unit, 0);
    return shape_into_mesh(plane);
}

static tvseg_solver *automatic_solver(tvseg_mesh *mesh)
{
    tvseg_solver *solver = solver_for(mesh, fibonacci_labels(50), TVSEG_MODEL_LTV, 0);
    ASSERT_OK(tvseg_solver_set_auto_beta(solver, &test_error));
    return solver;
}

TEST_LOOP(the_noise_is_that_of_the_normals_in_use_and_in_the_unit_of_the_mesh, 2)
{
    const vec3 up = {0, 0, 1};
    static vec3 level[TRIANGLES];
    tvseg_mesh *mesh = noisy_plane(_i ? 1000 : 1);
    const double h = tvseg_mesh_scale(mesh);
    double truth = 0, strength = NAN, width = NAN;
    for (size_t t = 0; t < TRIANGLES; t++) {
        truth += tvs_sphere_distance(up, vec3_load(tvseg_mesh_triangle_normals(mesh) + 3 * t));
        level[t] = up;
    }
    tvseg_solver *solver = automatic_solver(mesh);
    ASSERT_OK(tvseg_solver_measure_noise(solver, &strength, &width, &test_error));
    ck_assert_double_eq_tol(strength / (truth / TRIANGLES), 1, 0.25);
    ck_assert_double_eq_tol(width / h, 1, 0.25);
    ASSERT_OK(tvseg_solver_set_normals(solver, &level->x, TRIANGLES, &test_error));
    ASSERT_OK(tvseg_solver_measure_noise(solver, &strength, &width, &test_error));
    ck_assert_double_lt(strength, 1e-6);
    tvseg_solver_free(solver);
}

TEST(a_run_cancelled_before_beta_was_chosen_resumes_to_the_same_result)
{
    tvseg_solver *cancelled = automatic_solver(noisy_plane(1));
    tvseg_solver *undisturbed = automatic_solver(noisy_plane(1));
    tvseg_solver_cancel(cancelled);
    ASSERT_OK(tvseg_solver_run(cancelled, NULL, NULL, &test_error));
    ck_assert_int_eq(tvseg_solver_outcome(cancelled), TVSEG_OUTCOME_CANCELLED);
    tvseg_result_free(snapshot_of(cancelled));
    assert_identical(converged_result(cancelled), converged_result(undisturbed));
    tvseg_solver_free(cancelled);
    tvseg_solver_free(undisturbed);
}
