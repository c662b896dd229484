/* Missing and repeated points, which have no node of their own. */
#include "methods.h"

enum { SIDE = 8, GRID = SIDE * SIDE, MISSING = GRID, REPEAT, POINTS, UP = 4, DOWN = 5 };

/* A level grid, a missing point, and the first point again. */
static tvseg_solver *solver_on_grid(int method)
{
    double points[POINTS][3] = {[MISSING] = {NAN, 0, 0}};
    for (size_t i = 0; i < GRID; i++) {
        const size_t column = i % SIDE, row = i / SIDE;
        points[i][0] = (double)column;
        points[i][1] = (double)row;
    }
    tvseg_mesh *cloud;
    tvseg_labelset *axes;
    ASSERT_OK(tvseg_mesh_create_cloud(points, NULL, TVSEG_SCALAR_DOUBLE, 0, 0, POINTS, NULL, &cloud,
                                      &test_error));
    ASSERT_OK(tvseg_labelset_create_axes(&axes, &test_error));
    return solver_with_method(method, cloud, axes);
}

TEST_LOOP(only_a_missing_point_has_no_label, METHODS)
{
    tvseg_solver *solver = solver_on_grid(_i);
    tvseg_result *result = converged_result(solver);
    for (size_t i = 0; i < POINTS; i++) {
        ck_assert_uint_eq(tvseg_result_labels(result)[i], i == MISSING ? TVSEG_NO_LABEL : UP);
        ck_assert_int_eq(tvseg_result_assignment(result, i, NULL, NULL) == 0, i == MISSING);
    }
    ck_assert_ptr_null(tvseg_result_face_labels(result));
    double energy = NAN;
    ASSERT_OK(
        tvseg_measure_energy(solver, tvseg_result_labels(result), POINTS, &energy, &test_error));
    ck_assert_double_eq_tol(energy, 0, 1e-9);
    tvseg_result_free(result);
    tvseg_solver_free(solver);
}

TEST_LOOP(a_repeated_point_follows_the_pin_of_the_first, MODELS)
{
    tvseg_solver *solver = solver_on_grid(_i);
    ASSERT_OK(tvseg_solver_set_pin(solver, 0, 2, &test_error));
    ASSERT_FAILS(tvseg_solver_set_pin(solver, MISSING, 2, &test_error), TVSEG_ERROR_ARGUMENT,
                 "point 64 has no finite coordinates");
    ASSERT_FAILS(tvseg_solver_set_forbidden(solver, 0, 2, true, &test_error), TVSEG_ERROR_ARGUMENT,
                 "point 0 would have no label left");
    tvseg_result *result = converged_result(solver);
    ck_assert_uint_eq(tvseg_result_labels(result)[REPEAT], 2);
    ck_assert_uint_eq(tvseg_result_labels(result)[GRID - 1], UP);
    tvseg_result_free(result);
    tvseg_solver_free(solver);
}

TEST(points_without_area_need_no_normal)
{
    double normals[POINTS][3] = {[MISSING] = {NAN, NAN, NAN}};
    for (size_t i = 0; i < GRID; i++)
        normals[i][2] = -3;
    tvseg_solver *solver = solver_on_grid(0);
    ASSERT_FAILS(tvseg_solver_set_normals(solver, normals[0], GRID, &test_error),
                 TVSEG_ERROR_ARGUMENT, "for 64 points, but there are 66");
    ASSERT_OK(tvseg_solver_set_normals(solver, normals[0], POINTS, &test_error));
    tvseg_result *result = converged_result(solver);
    ck_assert_uint_eq(tvseg_result_labels(result)[REPEAT], DOWN);
    tvseg_result_free(result);
    tvseg_solver_free(solver);
}

TEST(what_names_a_direction_is_refused_for_shapes)
{
    tvseg_solver *solver = solver_on_grid(0);
    ASSERT_OK(tvseg_solver_set_pin(solver, 0, 2, &test_error));
    ASSERT_OK(tvseg_solver_set_model(solver, TVSEG_MODEL_SHAPES, &test_error));
    ASSERT_FAILS(tvseg_solver_run(solver, NULL, NULL, &test_error), TVSEG_ERROR_UNSUPPORTED,
                 "a pin");
    ASSERT_FAILS(tvseg_solver_learn_labelset(solver, 0, &test_error), TVSEG_ERROR_UNSUPPORTED,
                 "learning labels needs directions");
    ASSERT_OK(tvseg_solver_clear_constraints(solver, &test_error));
    tvseg_result *result = converged_result(solver);
    ck_assert_ptr_null(tvseg_result_labelset(result));
    ck_assert_uint_eq(tvseg_result_label_count(result), 1);
    ck_assert_uint_eq(tvseg_result_labels(result)[MISSING], TVSEG_NO_LABEL);
    ck_assert_uint_eq(tvseg_result_labels(result)[REPEAT], 0);
    tvseg_result_free(result);
    tvseg_solver_free(solver);
}
