/* Shorthand for tests that solve through the public API. */
#ifndef TESTS_SUPPORT_SOLVING_H
#define TESTS_SUPPORT_SOLVING_H

#include <math.h>

#include "shapes/shape.h"
#include "support/test.h"

/* Takes over the mesh and the label set. */
static inline tvseg_solver *solver_for(tvseg_mesh *mesh, tvseg_labelset *labelset,
                                       tvseg_model model, double smoothness)
{
    tvseg_solver *solver;
    ASSERT_OK(tvseg_solver_create(mesh, &solver, &test_error));
    ASSERT_OK(tvseg_solver_set_labelset(solver, labelset, &test_error));
    ASSERT_OK(tvseg_solver_set_model(solver, model, &test_error));
    ASSERT_OK(tvseg_solver_set_smoothness(solver, smoothness, &test_error));
    tvseg_mesh_free(mesh);
    tvseg_labelset_free(labelset);
    return solver;
}

static inline tvseg_labelset *fibonacci_labels(size_t count)
{
    tvseg_labelset *labelset;
    ASSERT_OK(tvseg_labelset_create_fibonacci(count, &labelset, &test_error));
    return labelset;
}

/* It has 2 points - 4 triangles. */
static inline tvseg_mesh *noisy_sphere(size_t points)
{
    shape sphere = shape_sphere(points);
    shape_add_noise(&sphere, 0.2, 7);
    return shape_into_mesh(sphere);
}

static inline tvseg_result *snapshot_of(tvseg_solver *solver)
{
    tvseg_result *result;
    ASSERT_OK(tvseg_solver_get_result(solver, &result, &test_error));
    return result;
}

static inline tvseg_result *converged_result(tvseg_solver *solver)
{
    ASSERT_OK(tvseg_solver_run(solver, NULL, NULL, &test_error));
    ck_assert_int_eq(tvseg_solver_outcome(solver), TVSEG_OUTCOME_CONVERGED);
    return snapshot_of(solver);
}

/* Asserts that two results are the same to the bit, and frees them. */
static inline void assert_identical(tvseg_result *first, tvseg_result *second)
{
    const size_t count = tvseg_mesh_triangle_count(tvseg_result_mesh(first));
    ck_assert_mem_eq(tvseg_result_labels(first), tvseg_result_labels(second),
                     count * sizeof(uint32_t));
    ck_assert(tvseg_result_energy(first) == tvseg_result_energy(second));
    ck_assert(!islessgreater(tvseg_result_lower_bound(first), tvseg_result_lower_bound(second)));
    tvseg_result_free(first);
    tvseg_result_free(second);
}

#endif
