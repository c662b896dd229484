#include "fixture.h"

TEST(options_are_checked_and_read_back)
{
    tvseg_solver *solver = shape_solver(shape_box(1));
    const unsigned cone = TVSEG_SHAPE_BIT(TVSEG_SHAPE_CONE);
    const unsigned freeform = TVSEG_SHAPE_BIT(TVSEG_SHAPE_FREEFORM);
    ck_assert_uint_eq(tvseg_solver_shape_kinds(solver), freeform - 1);
    ASSERT_OK(tvseg_solver_set_shape_kinds(solver, cone | freeform, &test_error));
    ASSERT_OK(tvseg_solver_set_shape_tolerance(solver, 0.25, &test_error));
    ASSERT_FAILS(tvseg_solver_set_shape_kinds(solver, freeform, &test_error), TVSEG_ERROR_ARGUMENT,
                 "must include");
    ASSERT_FAILS(tvseg_solver_set_shape_kinds(solver, 2 * freeform + 1, &test_error),
                 TVSEG_ERROR_ARGUMENT, "not a set of kinds");
    ASSERT_FAILS(tvseg_solver_set_shape_tolerance(solver, NAN, &test_error), TVSEG_ERROR_ARGUMENT,
                 "tolerance");
    ASSERT_FAILS(tvseg_solver_set_shape_tolerance(NULL, 1, &test_error), TVSEG_ERROR_ARGUMENT,
                 "NULL");
    ck_assert_uint_eq(tvseg_solver_shape_kinds(solver), cone);
    ck_assert_double_eq(tvseg_solver_shape_tolerance(solver), 0.25);
    tvseg_solver_free(solver);
}

TEST(getters_answer_for_what_does_not_exist)
{
    tvseg_result *result = shapes_of(shape_box(2));
    ck_assert_double_nan(tvseg_result_shape_radius(result, 0));
    ck_assert_double_nan(tvseg_result_shape_residual(result, 6));
    ck_assert_double_nan(tvseg_result_shape_tolerance(NULL));
    ck_assert_ptr_null(tvseg_result_shape_axis(result, 6));
    ck_assert_ptr_null(tvseg_result_shape_point(NULL, 0));
    ck_assert_str_eq(tvseg_shape_kind_name(tvseg_result_shape_kind(result, 6)), "freeform");
    ck_assert_ptr_null(tvseg_shape_kind_name((tvseg_shape_kind)6));
    tvseg_result_free(result);
}

/* A change after a run starts the search afresh. */
TEST(with_planes_alone_curved_faces_are_free_form)
{
    tvseg_solver *solver = shape_solver(spindle(0.03));
    tvseg_result_free(converged_result(solver));
    ASSERT_OK(
        tvseg_solver_set_shape_kinds(solver, TVSEG_SHAPE_BIT(TVSEG_SHAPE_PLANE), &test_error));
    tvseg_result *result = finish(solver);
    const size_t pieces = count_kind(result, TVSEG_SHAPE_FREEFORM);
    ck_assert_uint_ge(pieces, 2);
    ck_assert_uint_eq(count_kind(result, TVSEG_SHAPE_PLANE) + pieces,
                      tvseg_result_label_count(result));
    ck_assert_int_eq(tvseg_result_shape_kind(result, 0), TVSEG_SHAPE_FREEFORM);
    tvseg_result_free(result);
}

static double ledge(double x, double y)
{
    return x + 0 * y > 0.5 ? 0.2 : 0;
}

TEST_LOOP(the_tolerance_decides_whether_a_step_counts, 2)
{
    const double tolerance = _i ? 3 : 0.06;
    tvseg_solver *solver = shape_solver(as_cloud(relief(30, ledge, 0.01)));
    ASSERT_OK(tvseg_solver_set_shape_tolerance(solver, tolerance, &test_error));
    tvseg_result *result = finish(solver);
    ck_assert_uint_eq(tvseg_result_label_count(result), _i ? 1 : 2);
    ck_assert_double_eq_tol(tvseg_result_shape_tolerance(result), tolerance, 1e-12);
    tvseg_result_free(result);
}

TEST(heavy_smoothing_leaves_no_outline)
{
    tvseg_solver *solver = shape_solver(as_cloud(relief(30, ledge, 0.05)));
    tvseg_result *usual = converged_result(solver);
    ASSERT_OK(tvseg_solver_set_smoothness(solver, 100, &test_error));
    tvseg_result *smooth = finish(solver);
    ck_assert_uint_eq(tvseg_result_label_count(usual), 2);
    ck_assert_uint_le(tvseg_result_label_count(smooth), 1);
    tvseg_result_free(usual);
    tvseg_result_free(smooth);
}

/* The base and the flange's side have areas of 2.0 and 3.1, and the shaft has the next, 1.9. */
TEST(shapes_below_the_least_area_are_left_out)
{
    tvseg_solver *solver = shape_solver(spindle(0));
    ASSERT_OK(tvseg_solver_set_min_region_area(solver, 1.95, &test_error));
    tvseg_result *result = finish(solver);
    ck_assert_uint_eq(tvseg_result_label_count(result), 2);
    ck_assert_int_eq(tvseg_result_shape_kind(result, 0), TVSEG_SHAPE_CYLINDER);
    ck_assert_int_eq(tvseg_result_shape_kind(result, 1), TVSEG_SHAPE_PLANE);
    ck_assert_uint_gt(count_label(result, TVSEG_NO_LABEL), 0);
    tvseg_result_free(result);
}
