#include "scene.h"

static uint32_t *no_labels(scene *s)
{
    uint32_t *labels;
    ck_assert_ptr_nonnull(TVS_ALLOCATE(&s->answer.pool, labels, s->nodes));
    memset(labels, 0xff, s->nodes * sizeof *labels);
    return labels;
}

static size_t solve_warm(scene *s)
{
    ASSERT_OK(tvs_ltv_driver.update(s->state, &test_error));
    return scene_solve(s);
}

static size_t solve_cold(scene *s)
{
    scene_reset(s);
    return scene_solve(s);
}

/* A pin on a large flat sheet changes the averages very little, and must still be seen through. */
TEST(a_new_pin_draws_its_weightless_surroundings)
{
    scene s;
    scene_open(&s, shape_into_mesh(shape_grid(40, 40)), AXES, 0.5);
    const tvs_graph *graph = &s.instance.graph;
    const uint32_t pinned = graph->nodes[1640],
                   follower = graph->arcs[graph->first_arc[pinned]].node;
    s.instance.areas[follower] = 0;
    s.instance.lengths[graph->arcs[graph->first_arc[pinned]].edge] = 3;
    scene_solve(&s);
    uint32_t *pins = no_labels(&s);
    pins[1640] = 0;
    s.problem->pins = pins;
    solve_warm(&s);
    ck_assert(s.answer.labels[pinned] == 0 && s.answer.labels[follower] == 0);
    scene_close(&s);
}

TEST_LOOP(a_warm_start_needs_markedly_fewer_iterations, 2)
{
    scene s;
    scene_open(&s, noisy_sphere(1000), FIFTY, 1);
    scene_solve(&s);
    uint32_t *pins = no_labels(&s);
    for (size_t n = 0; _i && n < s.nodes; n += 700)
        pins[s.instance.graph.elements[n]] = (s.answer.labels[n] + 5) % 50;
    s.problem->pins = pins;
    s.problem->beta = _i ? 1 : 1.1;
    const size_t warm = solve_warm(&s);
    const double energy = scene_energy(&s);
    ck_assert_uint_le(3 * warm, 2 * solve_cold(&s));
    ck_assert_double_eq_tol(energy / scene_energy(&s), 1, 2e-3);
    scene_close(&s);
}

TEST(beta_can_go_to_zero_and_back)
{
    scene s;
    scene_open(&s, noisy_sphere(100), FIFTY, 0);
    scene_solve(&s);
    s.problem->beta = 0.5;
    solve_warm(&s);
    const double energy = scene_energy(&s);
    s.problem->beta = 0;
    solve_warm(&s);
    ck_assert_double_eq_tol(scene_energy(&s), scene_unsmoothed_energy(&s), 1e-9);
    s.problem->beta = 0.5;
    ck_assert_uint_le(solve_warm(&s), 25);
    ck_assert_double_eq_tol(scene_energy(&s) / energy, 1, 2e-3);
    scene_close(&s);
}

/* The first two axes are opposite, so all that is left of the six is a pair without a path. */
TEST_LOOP(forbidding_labels_everywhere_is_like_leaving_them_out, 3)
{
    static const uint8_t kept[] = {2, 3, 5};
    scene s;
    scene_open(&s, noisy_sphere(200), AXES, 0.6);
    uint8_t *forbidden;
    ck_assert_ptr_nonnull(TVS_ALLOCATE(&s.answer.pool, forbidden, s.nodes));
    memset(forbidden, 0xff << kept[_i] & 0x3f, s.nodes);
    scene_solve(&s);
    s.problem->forbidden = forbidden;
    solve_warm(&s);
    ck_assert_double_lt(scene_energy(&s), scene_unsmoothed_energy(&s));
    solve_cold(&s);
    const double energy = scene_energy(&s);
    s.problem->forbidden = NULL;
    s.problem->label_count = kept[_i];
    solve_cold(&s);
    ck_assert_double_eq_tol(energy / scene_energy(&s), 1, 1e-4);
    scene_close(&s);
}

TEST_LOOP(scattered_constraints_hold, 4)
{
    shape_random random = {4};
    scene s;
    scene_open(&s, noisy_sphere(150), AXES, _i / 2 ? 3 : 0.4);
    s.problem->unoriented = _i % 2;
    uint32_t *pins = no_labels(&s);
    uint8_t *forbidden;
    ck_assert_ptr_nonnull(TVS_ALLOCATE(&s.answer.pool, forbidden, s.nodes));
    for (size_t t = 0; t < s.nodes; t++) {
        pins[t] = t % 29 ? TVSEG_NO_LABEL : (uint32_t)(t % 6);
        forbidden[t] = t % 29 && t % 3 == 0 ? (uint8_t)shape_random_below(&random, 63) : 0;
    }
    s.problem->pins = pins;
    s.problem->forbidden = forbidden;
    scene_solve(&s);
    ck_assert_double_lt(scene_energy(&s), scene_unsmoothed_energy(&s));
    scene_close(&s);
}

TEST_LOOP(a_cost_matrix_in_any_unit_acts_like_the_costs_it_holds, 6)
{
    static const double units[] = {1, 1e-40, 1e40};
    const double unit = units[_i / 2];
    scene s;
    scene_open(&s, noisy_sphere(150), FIFTY, 0.3);
    s.problem->cost = (tvseg_cost)(_i % 2);
    scene_solve(&s);
    double *costs, expected = scene_energy(&s), shift = 0;
    ck_assert_ptr_nonnull(TVS_ALLOCATE(&s.answer.pool, costs, s.nodes * 50));
    for (size_t n = 0; n < s.nodes; n++) {
        shift += s.problem->areas[n] * -1e6;
        for (size_t l = 0; l < 50; l++)
            costs[s.instance.graph.elements[n] * (size_t)50 + l] =
                unit * (tvs_problem_cost(s.problem, n, l) - 1e6);
    }
    s.problem->cost_matrix = costs;
    s.problem->beta *= unit;
    solve_cold(&s);
    ck_assert_double_eq_tol((scene_energy(&s) / unit - shift) / expected, 1, 2e-3);
    ck_assert_double_eq_tol((s.report.energy / unit - shift) / expected, 1, 5e-3);
    scene_close(&s);
}

TEST_LOOP(weights_may_have_any_unit, 2)
{
    scene s;
    scene_open(&s, noisy_sphere(150), FIFTY, 0.5);
    scene_solve(&s);
    const double energy = scene_energy(&s), unit = _i ? 1e60 : 1e-60;
    for (size_t n = 0; n < s.nodes; n++)
        s.instance.areas[n] *= unit;
    for (size_t e = 0; e < s.instance.graph.edge_count; e++)
        s.instance.lengths[e] *= unit * unit;
    s.problem->beta /= unit;
    solve_cold(&s);
    ck_assert_double_eq_tol(scene_energy(&s) / unit / energy, 1, 1e-3);
    scene_close(&s);
}

/* Some, or all, of the areas or the lengths. */
TEST_LOOP(weights_may_be_zero_or_far_apart, 6)
{
    shape_random random = {8};
    scene s;
    scene_open(&s, noisy_sphere(150), FIFTY, 0.5);
    double *weights = _i % 2 ? s.instance.areas : s.instance.lengths;
    for (size_t i = 0; i < (_i % 2 ? s.nodes : s.instance.graph.edge_count); i++)
        weights[i] *= _i / 2 == 0   ? 0
                      : _i / 2 == 1 ? i % 3 > 0
                                    : pow(1e-7, shape_random_uniform(&random));
    scene_solve(&s);
    ck_assert_double_le(scene_energy(&s), scene_unsmoothed_energy(&s) * (1 + 1e-6));
    scene_close(&s);
}

TEST_LOOP(start_labels_are_the_first_answer_and_not_the_last, 2)
{
    scene s;
    scene_open(&s, noisy_sphere(150), _i ? AXES : FIFTY, 0.02);
    scene_solve(&s);
    const double energy = scene_energy(&s);
    uint32_t *starts = no_labels(&s);
    for (size_t t = 0; t < s.nodes; t++)
        starts[t] = (uint32_t)(t % s.problem->label_count);
    s.problem->start_labels = starts;
    scene_reset(&s);
    scene_step(&s, 0);
    for (size_t n = 0; n < s.nodes; n++)
        ck_assert_uint_eq(s.answer.labels[n], starts[s.instance.graph.elements[n]]);
    scene_solve(&s);
    ck_assert_double_eq_tol(scene_energy(&s) / energy, 1, 2e-3);
    scene_close(&s);
}

/* Three axes as lines, with normals of either sign, must segment a noisy box as six axes do. */
TEST(lines_ignore_the_signs_of_normals_and_labels)
{
    shape box = shape_box(8);
    shape_add_noise(&box, 0.15, 2);
    scene s;
    scene_open(&s, shape_into_mesh(box), AXES, 0.4);
    scene_solve(&s);
    const uint32_t *oriented = s.answer.labels;
    const double energy = scene_energy(&s);
    for (size_t n = 0; n < s.nodes; n += 2)
        s.instance.normals[n] = vec3_scale(-1, s.instance.normals[n]);
    s.labels[1] = s.labels[3];
    s.labels[2] = s.labels[4];
    s.problem->label_count = 3;
    s.problem->unoriented = true;
    solve_cold(&s);
    size_t same = 0;
    for (size_t n = 0; n < s.nodes; n++)
        same += s.answer.labels[n] == oriented[n] / 2;
    ck_assert_uint_ge(100 * same, 99 * s.nodes);
    ck_assert_double_le(scene_energy(&s), 1.002 * energy);
    scene_close(&s);
}

/* Lines at 85 degrees either side of z are 10 degrees apart, and must smooth as such. */
TEST(jumps_between_lines_are_the_smaller_angle)
{
    scene s;
    scene_open(&s, shape_into_mesh(shape_grid(1, 1)), OPPOSITE, 0.5);
    s.problem->unoriented = true;
    s.instance.normals[0] = s.labels[0] = vec3_unit((vec3){1, 0, 0.1});
    s.instance.normals[1] = s.labels[1] = vec3_unit((vec3){-1, 0, 0.1});
    s.instance.areas[0] = 3;
    s.instance.areas[1] = s.instance.lengths[0] = 1;
    scene_solve(&s);
    ck_assert_double_eq_tol(s.report.energy, 0.5 * 2 * atan(0.1), 2e-3);
    ck_assert_uint_eq(scene_cuts(&s), 1);
    s.problem->beta = 1.5;
    solve_warm(&s);
    ck_assert(s.answer.labels[0] == 0 && s.answer.labels[1] == 0);
    scene_close(&s);
}
