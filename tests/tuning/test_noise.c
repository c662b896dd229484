#include "fixture.h"
#include "tuning/noise.h"

/* Frees the solver. */
static double noise_of(tvseg_solver *solver)
{
    tvs_roughness noise;
    ASSERT_OK(tvs_estimate_noise(problem_of(solver), &noise, &test_error));
    tvseg_solver_free(solver);
    return noise.angle;
}

static shape smooth_or_creased(int kind)
{
    return kind == 0 ? shape_grid(40, 40) : kind == 1 ? shape_sphere(2000) : shape_part(4000);
}

TEST_LOOP(about_half_of_the_normals_are_within_the_estimate, 9)
{
    static const double levels[] = {0.07, 0.15, 0.3};
    tvseg_mesh *clean = shape_into_mesh(smooth_or_creased(_i % 3));
    tvseg_solver *solver =
        solver_on(noisy(smooth_or_creased(_i % 3), levels[_i / 3], (uint64_t)_i));
    tvseg_mesh *rough = tvs_mesh_retain(solver->mesh);
    const double noise = noise_of(solver);
    double within = 0;
    for (size_t t = 0; t < clean->triangle_count; t++)
        within += tvs_sphere_distance(clean->normals[t], rough->normals[t]) < noise;
    ck_assert_double_eq_tol(within / (double)clean->triangle_count, 0.45, 0.15);
    tvseg_mesh_free(clean);
    tvseg_mesh_free(rough);
}

TEST(curvature_and_creases_are_not_noise)
{
    const shape shapes[] = {shape_sphere(4),  shape_sphere(60),           shape_sphere(2000),
                            shape_box(1),     turned(shape_box(3), 1),    turned(shape_part(1), 2),
                            shape_grid(9, 9), turned(shape_part(4000), 3)};
    for (size_t i = 0; i < COUNT_OF(shapes); i++)
        ck_assert_double_lt(noise_of(solver_on(shapes[i])), 1e-6);
}

TEST_LOOP(only_the_sphere_is_round_under_its_noise, 6)
{
    tvseg_solver *solver = solver_on(noisy(smooth_or_creased(_i % 3), _i < 3 ? 0.1 : 0.25, 1));
    tvs_roughness noise;
    ASSERT_OK(tvs_estimate_noise(problem_of(solver), &noise, &test_error));
    ck_assert_double_eq_tol(noise.roundness, _i % 3 == 1, 0.35);
    tvseg_solver_free(solver);
}

TEST(a_small_dented_polyhedron_is_not_noise)
{
    ck_assert_double_eq(noise_of(solver_on(noisy(shape_box(2), 0.3, 1))), 0);
}

TEST(signs_do_not_count_when_unoriented)
{
    tvseg_solver *scrambled = solver_on(noisy(shape_part(3000), 0.05, 1));
    scramble_signs(scrambled);
    ck_assert_double_eq_tol(noise_of(scrambled),
                            noise_of(solver_on(noisy(shape_part(3000), 0.05, 1))), 1e-3);
}

TEST(the_callers_normals_are_measured_and_not_the_positions)
{
    tvseg_mesh *clean = shape_into_mesh(shape_box(12));
    tvseg_mesh *rough = shape_into_mesh(noisy(shape_box(12), 0.2, 1));
    tvseg_solver *calmed = solver_on(shape_from_mesh(rough)), *roughened = solver_on(shape_box(12));
    const size_t count = clean->triangle_count;
    ASSERT_OK(tvseg_solver_set_normals(calmed, &clean->normals->x, count, &test_error));
    ASSERT_OK(tvseg_solver_set_normals(roughened, &rough->normals->x, count, &test_error));
    ck_assert_double_eq(noise_of(calmed), 0);
    ck_assert_double_eq_tol(noise_of(roughened), noise_of(solver_on(shape_from_mesh(rough))), 0.06);
    tvseg_mesh_free(clean);
    tvseg_mesh_free(rough);
}

/* One side of the box is noisy, and the weights pick it or the other five. */
TEST_LOOP(triangles_without_weight_do_not_count, 2)
{
    enum { SIDE = 2 * 16 * 16, COUNT = 6 * SIDE };
    static double weights[COUNT];
    tvseg_mesh *rough = shape_into_mesh(noisy(shape_box(16), 0.1, 1));
    tvseg_solver *solver = solver_on(shape_box(16));
    for (size_t t = 0; t < COUNT; t++) {
        weights[t] = (t < SIDE) == _i;
        rough->normals[t] = t < SIDE ? rough->normals[t] : solver->mesh->normals[t];
    }
    ASSERT_OK(tvseg_solver_set_normals(solver, &rough->normals->x, COUNT, &test_error));
    ASSERT_OK(tvseg_solver_set_triangle_weights(solver, weights, COUNT, &test_error));
    ck_assert_double_eq_tol(noise_of(solver), _i ? 0.16 : 0, 0.04);
    tvseg_mesh_free(rough);
}
