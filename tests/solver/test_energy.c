/* Energies against closed forms, and results against the energies. */
#include "methods.h"

/* Three unit squares in a row, with no costs and beta = 1, so the energy is the total variation.
 * The labels are a quarter turn apart, with one half-way between. */
static tvseg_solver *strip_solver(tvseg_model model)
{
    static const double directions[] = {1, 0, 0, 1, 1, 0, 0, 1, 0}, no_weights[6] = {0};
    tvseg_labelset *labelset;
    ASSERT_OK(tvseg_labelset_create(directions, NULL, 3, &labelset, &test_error));
    tvseg_solver *solver = solver_for(shape_into_mesh(shape_grid(3, 1)), labelset, model, 0);
    ASSERT_OK(tvseg_solver_set_beta(solver, 1, &test_error));
    ASSERT_OK(tvseg_solver_set_triangle_weights(solver, no_weights, 6, &test_error));
    return solver;
}

TEST_LOOP(example_1_of_the_paper, MODELS)
{
    static const uint32_t direct[] = {0, 0, 0, 0, 2, 2}, stepwise[] = {0, 0, 1, 1, 2, 2};
    tvseg_solver *solver = strip_solver(_i ? TVSEG_MODEL_ATV : TVSEG_MODEL_LTV);
    double energy;
    ASSERT_OK(tvseg_measure_energy(solver, direct, 6, &energy, &test_error));
    ck_assert_double_eq_tol(energy, _i ? 2 : M_PI_2, 1e-14);
    ASSERT_OK(tvseg_measure_energy(solver, stepwise, 6, &energy, &test_error));
    ck_assert_double_eq_tol(energy, _i ? 4 : M_PI_2, 1e-14);
    ASSERT_OK(tvseg_solver_set_pin(solver, 2, 0, &test_error));
    ASSERT_OK(tvseg_measure_energy(solver, stepwise, 6, &energy, &test_error));
    ck_assert_double_infinite(energy);
    tvseg_solver_free(solver);
}

/* The last square has a quarter of the far label, so its mean has gone a quarter of the way. */
TEST_LOOP(a_mixture_counts_by_its_weights, MODELS)
{
    static const size_t offsets[] = {0, 1, 2, 3, 4, 6, 8};
    static const uint32_t labels[] = {0, 0, 0, 0, 0, 2, 2, 0};
    double weights[] = {1, 1, 1, 1, 0.75, 0.25, 0.25, 0.75}, energy;
    tvseg_solver *solver = strip_solver(_i ? TVSEG_MODEL_ATV : TVSEG_MODEL_LTV);
    ASSERT_OK(tvseg_measure_assignment_energy(solver, offsets, labels, weights, NULL, 6, &energy,
                                              &test_error));
    ck_assert_double_eq_tol(energy, _i ? 0.5 : M_PI / 8, 1e-12);
    weights[7] = 0.5;
    ASSERT_FAILS(tvseg_measure_assignment_energy(solver, offsets, labels, weights, NULL, 6, &energy,
                                                 &test_error),
                 TVSEG_ERROR_ARGUMENT, "triangle 5");
    tvseg_solver_free(solver);
}

/* As lines, the labels lie at 0, 60 and 120 degrees, and the first two squares have the last. The
 * mean of the last square is at 96 degrees, whichever of its entries comes first. */
TEST_LOOP(the_mean_of_lines_does_not_depend_on_the_order_of_the_entries, 3)
{
    const double directions[] = {1, 0, 0, 1, sqrt(3), 0, -1, sqrt(3), 0},
                 shares[] = {0.05, 0.45, 0.5};
    static const size_t offsets[] = {0, 1, 2, 3, 4, 7, 10};
    uint32_t labels[10] = {2, 2, 2, 2};
    double weights[10] = {1, 1, 1, 1}, energy;
    for (uint32_t i = 4; i < 10; i++) {
        labels[i] = (i + (uint32_t)_i) % 3;
        weights[i] = shares[labels[i]];
    }
    tvseg_solver *solver = strip_solver(TVSEG_MODEL_LTV);
    tvseg_labelset *lines;
    ASSERT_OK(tvseg_labelset_create(directions, NULL, 3, &lines, &test_error));
    ASSERT_OK(tvseg_solver_set_labelset(solver, lines, &test_error));
    tvseg_labelset_free(lines);
    ASSERT_OK(tvseg_solver_set_unoriented(solver, true, &test_error));
    ASSERT_OK(tvseg_measure_assignment_energy(solver, offsets, labels, weights, NULL, 6, &energy,
                                              &test_error));
    ck_assert_double_eq_tol(energy, (120 - 96) * M_PI / 180, 1e-12);
    tvseg_solver_free(solver);
}

static double measure_result(tvseg_solver *solver, const tvseg_result *result)
{
    static size_t offsets[BALL_TRIANGLES + 1];
    static uint32_t labels[BALL_TRIANGLES * BALL_LABELS];
    static double weights[BALL_TRIANGLES * BALL_LABELS];
    for (size_t t = 0; t < BALL_TRIANGLES; t++) {
        const uint32_t *row_labels;
        const double *row_weights;
        const size_t count = tvseg_result_assignment(result, t, &row_labels, &row_weights);
        memcpy(labels + offsets[t], row_labels, count * sizeof *labels);
        memcpy(weights + offsets[t], row_weights, count * sizeof *weights);
        offsets[t + 1] = offsets[t] + count;
    }
    double energy;
    ASSERT_OK(tvseg_measure_assignment_energy(solver, offsets, labels, weights, NULL,
                                              BALL_TRIANGLES, &energy, &test_error));
    return energy;
}

static double smallest_region(const tvseg_result *result)
{
    tvseg_regions *regions;
    ASSERT_OK(tvseg_regions_create(tvseg_result_mesh(result), tvseg_result_labels(result),
                                   BALL_TRIANGLES, &regions, &test_error));
    double smallest = INFINITY;
    for (size_t r = 0; r < tvseg_regions_count(regions); r++)
        smallest = fmin(smallest, tvseg_regions_area(regions, r));
    tvseg_regions_free(regions);
    return smallest;
}

TEST_LOOP(a_result_has_the_energy_of_its_assignment_also_after_merging, MODELS)
{
    tvseg_solver *solver = ball_solver(_i);
    tvseg_result *plain = converged_result(solver);
    ck_assert_double_eq_tol(measure_result(solver, plain), tvseg_result_energy(plain), 1e-7);
    const double least_area = 1.5 * smallest_region(plain);
    ASSERT_OK(tvseg_solver_set_min_region_area(solver, least_area, &test_error));
    tvseg_result *merged = snapshot_of(solver);
    ck_assert_double_ge(smallest_region(merged), least_area);
    ck_assert_double_eq_tol(measure_result(solver, merged), tvseg_result_energy(merged), 1e-7);
    ck_assert(!islessgreater(tvseg_result_lower_bound(merged), tvseg_result_lower_bound(plain)));
    tvseg_result_free(plain);
    tvseg_result_free(merged);
    tvseg_solver_free(solver);
}

/* The gap is then 1e18 times the costs, so its last bit is worth more than they are. */
TEST(the_bound_holds_far_from_the_optimum)
{
    static const uint32_t uniform[BALL_TRIANGLES];
    static double costs[BALL_TRIANGLES * BALL_LABELS];
    for (size_t t = 0; t < BALL_TRIANGLES; t++)
        costs[t * BALL_LABELS + t % BALL_LABELS] = -1e-9;
    tvseg_solver *solver = ball_solver(1);
    ASSERT_OK(
        tvseg_solver_set_cost_matrix(solver, costs, BALL_TRIANGLES, BALL_LABELS, &test_error));
    for (int k = 1; k <= 20; k++) {
        double energy;
        ASSERT_OK(tvseg_solver_set_smoothness(solver, 1e9 / k, &test_error));
        ASSERT_OK(tvseg_measure_energy(solver, uniform, BALL_TRIANGLES, &energy, &test_error));
        tvseg_result *result = snapshot_of(solver);
        ck_assert_double_le(tvseg_result_lower_bound(result), energy);
        tvseg_result_free(result);
    }
    tvseg_solver_free(solver);
}

/* The cube's twelve edges have a length of 2 and a bend of a quarter turn. */
TEST(the_crease_angle_weights_edges_by_their_bend)
{
    tvseg_labelset *axes;
    ASSERT_OK(tvseg_labelset_create_axes(&axes, &test_error));
    tvseg_solver *solver = solver_for(shape_into_mesh(shape_box(3)), axes, TVSEG_MODEL_ATV, 0.01);
    ASSERT_OK(tvseg_solver_set_crease_angle(solver, M_PI_2, &test_error));
    tvseg_result *result = converged_result(solver);
    ck_assert_double_eq_tol(tvseg_result_energy(result),
                            2 * tvseg_result_beta(result) * 24 * (0.1 + 0.9 / M_E), 1e-12);
    tvseg_result_free(result);
    tvseg_solver_free(solver);
}
