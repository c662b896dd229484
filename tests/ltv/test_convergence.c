#include <fenv.h>

#include "karcher/available.h"
#include "scene.h"

TEST_LOOP(every_iterate_gives_true_means, 2 * PALETTES)
{
    scene s;
    scene_open(&s, noisy_sphere(60), (palette)(_i / 2), 1);
    s.problem->unoriented = _i % 2;
    ck_assert_double_eq_tol(scene_step(&s, 0), scene_unsmoothed_energy(&s), 1e-9);
    for (size_t i = 0; i < 15; i++)
        ck_assert(isfinite(scene_step(&s, 1)));
    scene_close(&s);
}

TEST_LOOP(convergence_is_final, SIX_HUNDRED)
{
    scene s;
    scene_open(&s, noisy_sphere(300), (palette)_i, 0.6);
    const size_t steps = scene_solve(&s);
    const double energy = scene_energy(&s);
    ck_assert_double_le(energy, scene_unsmoothed_energy(&s));
    ck_assert_double_eq_tol(s.report.energy / energy, 1, 5e-3);
    ck_assert_double_eq_tol(scene_step(&s, 5 * steps + 200) / energy, 1, 2e-3);
    ck_assert_double_le(s.report.shortfall, 2);
    scene_close(&s);
}

TEST_LOOP(crowded_nodes_converge, PALETTES)
{
    scene s;
    scene_open(&s, finned_sheet(), (palette)_i, 0.4);
    scene_solve(&s);
    ck_assert_double_le(scene_energy(&s), scene_unsmoothed_energy(&s));
    scene_close(&s);
}

TEST(a_tolerance_bounds_the_residuals)
{
    scene s;
    scene_open(&s, noisy_sphere(100), FIFTY, 0.5);
    s.settings.tolerance = 2e-5;
    scene_solve(&s);
    ck_assert(s.report.primal_residual <= 2e-5 && s.report.dual_residual <= 6e-5);
    scene_close(&s);
}

TEST_LOOP(both_preconditioners_reach_the_same_energy, 2 * test_has_cholmod())
{
    scene s;
    scene_open(&s, noisy_sphere(300), FIFTY, 1.5);
    s.problem->unoriented = _i;
    s.settings.linear_solver = TVSEG_LINEAR_SOLVER_CG;
    scene_solve(&s);
    const double energy = scene_energy(&s);
    scene_reset(&s);
    s.settings.linear_solver = TVSEG_LINEAR_SOLVER_CHOLMOD;
    scene_solve(&s);
    ck_assert(scene_energy(&s) != energy);
    ck_assert_double_eq_tol(scene_energy(&s) / energy, 1, _i ? 3e-2 : 3e-3);
    scene_close(&s);
}

TEST_LOOP(a_huge_beta_gives_one_label, 12)
{
    static const double betas[] = {50, 1e5, 1e200};
    scene s;
    scene_open(&s, noisy_sphere(100), (palette)(AXES + _i / 3), betas[_i % 3]);
    scene_solve(&s);
    ck_assert_uint_eq(scene_cuts(&s), 0);
    double least = INFINITY;
    for (size_t l = 0; l < s.problem->label_count; l++) {
        double energy = 0;
        for (size_t n = 0; n < s.nodes; n++)
            energy += s.problem->areas[n] * tvs_problem_cost(s.problem, n, l);
        least = fmin(least, energy);
    }
    ck_assert_double_le(scene_energy(&s), 1.002 * least);
    scene_close(&s);
}

TEST_LOOP(a_vanishing_beta_gives_the_cheapest_labels, 3)
{
    static const double betas[] = {0, 1e-300, 1e-7};
    scene s;
    scene_open(&s, noisy_sphere(100), FIFTY, betas[_i]);
    scene_solve(&s);
    for (size_t n = 0; n < s.nodes; n++)
        ck_assert_uint_eq(s.answer.labels[n], tvs_problem_cheapest_label(s.problem, n));
    ck_assert_double_eq_tol(s.report.energy / scene_energy(&s), 1, 1e-3);
    scene_close(&s);
}

/* Its chamfers are halfway between two axes. */
TEST_LOOP(the_flat_faces_of_a_clean_part_have_one_label_each, 4)
{
    scene s;
    scene_open(&s, shape_into_mesh(shape_part(1500)), _i % 2 ? AXES : FIFTY, _i / 2 ? 0.2 : 0.01);
    scene_solve(&s);
    size_t seams = 0;
    for (size_t e = 0; e < s.instance.graph.edge_count; e++) {
        const uint32_t *ends = s.instance.graph.ends[e];
        seams +=
            s.answer.labels[ends[0]] != s.answer.labels[ends[1]] &&
            tvs_sphere_distance(s.problem->normals[ends[0]], s.problem->normals[ends[1]]) < 1e-6;
    }
    ck_assert_uint_eq(seams, 0);
    scene_close(&s);
}

/* On exactly flat faces every residual decays geometrically. */
TEST_LOOP(nothing_decays_into_denormals, 2)
{
    scene s;
    scene_open(&s, shape_into_mesh(shape_box(6)), _i ? AXES : FIFTY, 0.3);
    scene_step(&s, 0);
    feclearexcept(FE_UNDERFLOW);
    for (size_t i = 0; i < 400; i++)
        tvs_ltv_driver.step(s.state, &s.report, NULL);
    ck_assert_int_eq(fetestexcept(FE_UNDERFLOW), 0);
    ck_assert_int_eq(s.report.outcome, TVSEG_OUTCOME_CONVERGED);
    scene_close(&s);
}

/* The last mesh is large enough to be solved in domains. */
TEST_LOOP(threads_do_not_change_a_bit, 3)
{
    const size_t steps = _i < 2 ? 45 : 3;
    shape crumpled = _i < 2 ? shape_sphere(700) : shape_grid(182, 182);
    shape_add_noise(&crumpled, 0.2, 1);
    scene s;
    scene_open(&s, shape_into_mesh(crumpled), _i ? AXES : FIFTY, _i == 1 ? 3 : 0.5);
    const double energy = scene_step(&s, steps);
    const tvs_answer first = s.answer;
    scene_reset(&s);
    s.settings.threads = 3;
    ck_assert(scene_step(&s, steps) == energy);
    ck_assert_mem_eq(s.answer.centres, first.centres, s.nodes * sizeof(vec3));
    ck_assert_mem_eq(s.answer.assignment.weights, first.assignment.weights,
                     first.assignment.offsets[s.nodes] * sizeof(double));
    scene_close(&s);
}

/* A step that fails is retried, and must not have changed anything. */
static tvseg_status run_through(void *context)
{
    const scene *s = context;
    void *state = NULL;
    tvs_answer answer = {0};
    tvs_report report = TVS_EMPTY_REPORT;
    tvseg_status status = tvs_ltv_driver.create(s->problem, &s->settings, &state, NULL),
                 stepped = TVSEG_OK;
    if (status == TVSEG_OK)
        status = tvs_ltv_driver.update(state, NULL);
    while (status == TVSEG_OK && report.outcome != TVSEG_OUTCOME_CONVERGED)
        if (tvs_ltv_driver.step(state, &report, NULL) != TVSEG_OK)
            stepped = TVSEG_ERROR_MEMORY;
    if (status == TVSEG_OK)
        status = report.energy == s->report.energy ? tvs_ltv_driver.answer(state, &answer, NULL)
                                                   : TVSEG_ERROR_STATE;
    tvs_pool_release(&answer.pool);
    tvs_ltv_driver.destroy(state);
    return status == TVSEG_OK ? stepped : status;
}

TEST(each_allocation_may_fail)
{
    scene s;
    scene_open(&s, shape_into_mesh(shape_box(1)), AXES, 1e3);
    s.settings.linear_solver =
        test_has_cholmod() ? TVSEG_LINEAR_SOLVER_CHOLMOD : TVSEG_LINEAR_SOLVER_CG;
    scene_step(&s, 0);
    ASSERT_OK(tvs_ltv_driver.update(s.state, &test_error));
    scene_solve(&s);
    test_fail_each_allocation(run_through, &s);
    scene_close(&s);
}
