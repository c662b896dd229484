/* Bad arguments are refused by name and change nothing. */
#include "methods.h"

#define REFUSED(call, text) ASSERT_FAILS(call, TVSEG_ERROR_ARGUMENT, text)

static void assert_unchanged(tvseg_solver *solver)
{
    tvseg_solver *fresh = ball_solver(1);
    assert_identical(converged_result(solver), converged_result(fresh));
    tvseg_solver_free(fresh);
    tvseg_solver_free(solver);
}

TEST(bad_options_are_refused)
{
    tvseg_solver *solver = ball_solver(1);
    REFUSED(tvseg_solver_set_beta(solver, -1, &test_error), "beta is negative");
    REFUSED(tvseg_solver_set_beta(solver, NAN, &test_error), "not a finite");
    REFUSED(tvseg_solver_set_smoothness(solver, 1e30, &test_error), "at most");
    REFUSED(tvseg_solver_set_model(solver, (tvseg_model)7, &test_error), "7 is not a model");
    REFUSED(tvseg_solver_set_method(solver, (tvseg_method)-1, &test_error), "method");
    REFUSED(tvseg_solver_set_cost(solver, (tvseg_cost)2, &test_error), "cost");
    REFUSED(tvseg_solver_set_threads(solver, -2, &test_error), "threads");
    REFUSED(tvseg_solver_set_tolerance(solver, 2, &test_error), "tolerance");
    REFUSED(tvseg_solver_set_time_limit(solver, -1, &test_error), "time limit");
    REFUSED(tvseg_solver_set_crease_angle(solver, 30, &test_error), "radians");
    REFUSED(tvseg_solver_set_parameter(solver, TVSEG_PARAMETER_RHO, 0, &test_error), "rho");
    REFUSED(tvseg_solver_set_parameter(solver, TVSEG_PARAMETER_THETA, 2, &test_error), "theta");
    REFUSED(tvseg_solver_set_labelset(solver, NULL, &test_error), "labelset is NULL");
    REFUSED(tvseg_solver_run(NULL, NULL, NULL, &test_error), "solver is NULL");
    REFUSED(tvseg_solver_get_result(solver, NULL, &test_error), "result is NULL");
    assert_unchanged(solver);
}

TEST(bad_arrays_are_refused)
{
    static double values[BALL_TRIANGLES * BALL_LABELS] = {1, 0, 0, 0, 0, 0, 0, -1};
    static uint32_t labels[BALL_TRIANGLES] = {[9] = BALL_LABELS};
    tvseg_solver *solver = ball_solver(1);
    REFUSED(tvseg_solver_set_normals(solver, values, BALL_TRIANGLES, &test_error), "triangle 1 ");
    REFUSED(tvseg_solver_set_normals(solver, values, 5, &test_error), "for 5 triangles");
    REFUSED(tvseg_solver_set_triangle_weights(solver, values, BALL_TRIANGLES, &test_error),
            "triangle 7: the weight is negative");
    REFUSED(tvseg_solver_set_edge_weights(solver, values, BALL_TRIANGLES * 3 / 2, &test_error),
            "edge 7");
    REFUSED(tvseg_solver_set_start_labels(solver, labels, BALL_TRIANGLES, &test_error),
            "triangle 9");
    values[BALL_LABELS + 2] = INFINITY;
    REFUSED(tvseg_solver_set_cost_matrix(solver, values, BALL_TRIANGLES, BALL_LABELS, &test_error),
            "triangle 1: the cost of label 2");
    REFUSED(tvseg_solver_set_cost_matrix(solver, values, BALL_TRIANGLES, 3, &test_error),
            "3 labels");
    assert_unchanged(solver);
}

TEST(constraints_that_leave_a_triangle_no_label_are_refused)
{
    tvseg_solver *solver = ball_solver(1);
    REFUSED(tvseg_solver_set_pin(solver, BALL_TRIANGLES, 0, &test_error), "no triangle");
    REFUSED(tvseg_solver_set_pin(solver, 0, BALL_LABELS, &test_error), "no label 12");
    for (uint32_t label = 1; label < BALL_LABELS; label++)
        ASSERT_OK(tvseg_solver_set_forbidden(solver, 17, label, true, &test_error));
    REFUSED(tvseg_solver_set_forbidden(solver, 17, 0, true, &test_error), "(face 17)");
    REFUSED(tvseg_solver_set_pin(solver, 17, 4, &test_error), "is forbidden");
    ASSERT_OK(tvseg_solver_set_pin(solver, 18, 4, &test_error));
    REFUSED(tvseg_solver_set_forbidden(solver, 18, 4, true, &test_error), "is pinned");
    ASSERT_OK(tvseg_solver_clear_constraints(solver, &test_error));
    assert_unchanged(solver);
}

TEST(a_run_needs_labels_and_a_method_of_its_model)
{
    tvseg_mesh *mesh = noisy_sphere(20);
    tvseg_solver *solver;
    ASSERT_OK(tvseg_solver_create(mesh, &solver, &test_error));
    ASSERT_FAILS(tvseg_solver_run(solver, NULL, NULL, &test_error), TVSEG_ERROR_STATE, "no labels");
    tvseg_solver_free(solver);
    tvseg_mesh_free(mesh);
    solver = ball_solver(1);
    ASSERT_OK(tvseg_solver_set_method(solver, TVSEG_METHOD_ADMM_NEWTON, &test_error));
    ASSERT_FAILS(tvseg_solver_run(solver, NULL, NULL, &test_error), TVSEG_ERROR_UNSUPPORTED,
                 "admm-newton");
    ASSERT_OK(tvseg_solver_set_method(solver, TVSEG_METHOD_DEFAULT, &test_error));
    assert_unchanged(solver);
}
