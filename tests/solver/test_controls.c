/* Constraints and the smallest problems, through every driver. */
#include "methods.h"

TEST_LOOP(new_pins_and_forbidden_labels_hold_at_once_and_at_the_end, METHODS)
{
    tvseg_solver *solver = ball_solver(_i);
    tvseg_result *free_result = converged_result(solver);
    const uint32_t *before = tvseg_result_labels(free_result);
    for (size_t t = 0; t < 40; t += 2) {
        ASSERT_OK(tvseg_solver_set_pin(solver, t, (before[t] + 1) % BALL_LABELS, &test_error));
        ASSERT_OK(tvseg_solver_set_forbidden(solver, t + 1, before[t + 1], true, &test_error));
    }
    for (int finished = 0; finished < 2; finished++) {
        tvseg_result *result = finished ? converged_result(solver) : snapshot_of(solver);
        for (size_t t = 0; t < 40; t += 2) {
            ck_assert_uint_eq(tvseg_result_labels(result)[t], (before[t] + 1) % BALL_LABELS);
            ck_assert_uint_ne(tvseg_result_labels(result)[t + 1], before[t + 1]);
        }
        tvseg_result_free(result);
    }
    tvseg_result_free(free_result);
    tvseg_solver_free(solver);
}

TEST_LOOP(the_first_result_is_the_start_labels, METHODS)
{
    uint32_t start[BALL_TRIANGLES];
    for (uint32_t t = 0; t < BALL_TRIANGLES; t++)
        start[t] = t * 7 % BALL_LABELS;
    tvseg_solver *solver = ball_solver(_i);
    ASSERT_OK(tvseg_solver_set_start_labels(solver, start, BALL_TRIANGLES, &test_error));
    tvseg_result *result = snapshot_of(solver);
    ck_assert_mem_eq(tvseg_result_labels(result), start, sizeof start);
    tvseg_result_free(result);
    tvseg_solver_free(solver);
}

/* A sheet that faces +z, labelled with +z and -z. */
static tvseg_solver *sheet_solver(int method, tvseg_mesh *mesh, size_t label_count)
{
    static const double directions[] = {0, 0, 1, 0, 0, -1, 0, 0, 2, 0, 0, -1};
    tvseg_labelset *labelset;
    ASSERT_OK(tvseg_labelset_create(directions, NULL, label_count, &labelset, &test_error));
    return solver_with_method(method, mesh, labelset);
}

TEST_LOOP(one_triangle_and_single_opposite_or_repeated_labels_work, METHODS)
{
    static const double positions[] = {0, 0, 0, 1, 0, 0, 0, 1, 0};
    for (size_t variant = 0; variant < 8; variant++) {
        tvseg_mesh *mesh = variant % 2 ? shape_into_mesh(shape_grid(3, 3)) : NULL;
        if (!mesh)
            ASSERT_OK(
                tvseg_mesh_create(positions, 3, (uint32_t[]){0, 1, 2}, 1, &mesh, &test_error));
        tvseg_solver *solver = sheet_solver(_i, mesh, variant / 2 + 1);
        tvseg_result *result = converged_result(solver);
        ck_assert_uint_eq(tvseg_result_labels(result)[0] % 2, 0);
        ck_assert_double_eq_tol(tvseg_result_energy(result), 0, 1e-6);
        tvseg_result_free(result);
        tvseg_solver_free(solver);
    }
}

TEST_LOOP(given_normals_count_and_polygons_take_the_label_of_most_of_their_area, MODELS)
{
    static const float positions[] = {0, 0, 0, 1, 0, 0, 5, 5, 0, -3, 2, 0};
    tvseg_mesh *mesh;
    ASSERT_OK(tvseg_mesh_create_polygons(positions, TVSEG_SCALAR_FLOAT, 0, 4,
                                         (uint32_t[]){0, 1, 2, 3}, (uint32_t[]){4}, 1, NULL, &mesh,
                                         &test_error));
    const size_t larger = tvseg_mesh_triangle_areas(mesh)[1] > tvseg_mesh_triangle_areas(mesh)[0];
    double normals[2][3] = {{0, 0, 3}, {0, 0, 3}};
    normals[larger][2] = -3;
    tvseg_solver *solver = sheet_solver(_i, mesh, 2);
    ASSERT_OK(tvseg_solver_set_beta(solver, 0, &test_error));
    ASSERT_OK(tvseg_solver_set_normals(solver, normals[0], 2, &test_error));
    tvseg_result *result = converged_result(solver);
    ck_assert_uint_eq(tvseg_result_labels(result)[larger], 1);
    ck_assert_uint_eq(tvseg_result_labels(result)[!larger], 0);
    ck_assert_uint_eq(tvseg_result_face_labels(result)[0], 1);
    tvseg_result_free(result);
    tvseg_solver_free(solver);
}

TEST(a_new_label_set_drops_what_referred_to_the_old)
{
    tvseg_solver *solver = ball_solver(1);
    ASSERT_OK(tvseg_solver_set_pin(solver, 3, BALL_LABELS - 1, &test_error));
    tvseg_result_free(converged_result(solver));
    tvseg_labelset *one = fibonacci_labels(1);
    ASSERT_OK(tvseg_solver_set_labelset(solver, one, &test_error));
    tvseg_labelset_free(one);
    ck_assert_uint_eq(tvseg_solver_pin(solver, 3), TVSEG_NO_LABEL);
    tvseg_result *result = converged_result(solver);
    ck_assert_uint_eq(tvseg_result_labels(result)[3], 0);
    tvseg_result_free(result);
    tvseg_solver_free(solver);
}

TEST_LOOP(a_triangle_without_area_keeps_its_constraints_to_itself, MODELS)
{
    static const double positions[] = {0, 0, 0, 1, 0, 0, 0, 1, 0};
    tvseg_mesh *mesh;
    ASSERT_OK(tvseg_mesh_create(positions, 3, (uint32_t[]){0, 1, 2, 0, 0, 1, 1, 2, 2, 0, 0, 0}, 4,
                                &mesh, &test_error));
    tvseg_solver *solver = sheet_solver(_i, mesh, 2);
    ASSERT_OK(tvseg_solver_set_pin(solver, 1, 1, &test_error));
    ASSERT_OK(tvseg_solver_set_forbidden(solver, 2, 0, true, &test_error));
    tvseg_result *result = converged_result(solver);
    for (size_t t = 0; t < 4; t++)
        ck_assert_uint_eq(tvseg_result_labels(result)[t], t == 1 || t == 2);
    const uint32_t *labels;
    ck_assert_uint_eq(tvseg_result_assignment(result, 2, &labels, NULL), 1);
    ck_assert_uint_eq(labels[0], 1);
    ck_assert_double_eq_tol(tvseg_result_energy(result), 0, 1e-12);
    tvseg_result_free(result);
    tvseg_solver_free(solver);
}
