/* Problems that are small enough to have a known answer. */
#include "scene.h"

TEST(one_triangle_takes_its_cheapest_label)
{
    tvseg_mesh *mesh;
    ASSERT_OK(tvseg_mesh_create((double[]){0, 0, 0, 1, 0, 0, 0, 1, 0.1}, 3, (uint32_t[]){0, 1, 2},
                                1, &mesh, &test_error));
    scene s;
    scene_open(&s, mesh, AXES, 1);
    ck_assert_uint_eq(scene_solve(&s), 1);
    ck_assert_uint_eq(s.answer.labels[0], 4);
    ck_assert_double_eq_tol(s.report.energy, s.problem->areas[0] * atan(0.1), 1e-12);
    scene_close(&s);
}

/* Two triangles that face two labels: the smaller gives way as soon as beta length > its area. */
TEST_LOOP(two_triangles_merge_at_the_known_beta, 6)
{
    static const palette palettes[] = {AXES, TETRAHEDRON, OPPOSITE};
    const bool merges = _i % 2;
    scene s;
    scene_open(&s, shape_into_mesh(shape_grid(1, 1)), palettes[_i / 2], merges ? 1.2 : 0.8);
    const uint32_t other = palettes[_i / 2] == AXES ? 2 : 1;
    s.instance.normals[0] = s.labels[0];
    s.instance.normals[1] = s.labels[other];
    s.instance.areas[0] = 3;
    s.instance.areas[1] = s.instance.lengths[0] = 1;
    scene_solve(&s);
    ck_assert(s.answer.labels[0] == 0 && s.answer.labels[1] == (merges ? 0 : other));
    ck_assert_double_eq_tol(
        scene_energy(&s),
        fmin(s.problem->beta, 1) * tvs_sphere_distance(s.labels[0], s.labels[other]), 1e-3);
    scene_close(&s);
}

/* The least energy over all ways to give each node one label. */
static double best_labelling(const scene *s)
{
    uint32_t labels[8];
    vec3 centres[8];
    const size_t count = s->problem->label_count,
                 ways = (size_t)pow((double)count, (double)s->nodes);
    double least = INFINITY;
    for (size_t way = 0; way < ways; way++) {
        for (size_t n = 0, rest = way; n < s->nodes; n++, rest /= count) {
            labels[n] = (uint32_t)(rest % count);
            centres[n] = s->labels[labels[n]];
        }
        least = fmin(least, tvs_answer_energy(&(tvs_answer){.labels = labels, .centres = centres},
                                              s->problem, 1));
    }
    return least;
}

/* With labels on one short arc the problem is convex, and pure labels reach its minimum. */
TEST_LOOP(labels_on_an_arc_match_brute_force, 12)
{
    shape_random random = {(uint64_t)_i};
    scene s;
    scene_open(&s, shape_into_mesh(shape_grid(3, 1)), AXES, 0.05 + 0.05 * _i);
    s.problem->label_count = 4;
    s.problem->cost = (tvseg_cost)(_i % 2);
    for (size_t l = 0; l < 4; l++)
        s.labels[l] = (vec3){sin(0.4 * (double)l), 0, cos(0.4 * (double)l)};
    for (size_t n = 0; n < s.nodes; n++)
        s.instance.normals[n] = test_near(&random, s.labels[n * 7 % 4], 0.4);
    s.settings.tolerance = 1e-4;
    scene_solve(&s);
    ck_assert_double_eq_tol(scene_energy(&s) / best_labelling(&s), 1, 5e-4);
    scene_close(&s);
}

/* Two labels make it a minimum cut. */
TEST_LOOP(opposite_labels_match_brute_force, 8)
{
    shape_random random = {(uint64_t)_i};
    scene s;
    scene_open(&s, shape_into_mesh(shape_grid(2, 2)), OPPOSITE, 0.05 + 0.03 * _i);
    for (size_t n = 0; n < s.nodes; n++)
        s.instance.normals[n] = test_direction(&random);
    scene_solve(&s);
    ck_assert_double_eq_tol(scene_energy(&s) / best_labelling(&s), 1, 1e-9);
    scene_close(&s);
}

/* A weightless triangle between three pinned ones goes to their Fermat point. */
TEST(a_centre_finds_the_fermat_point_of_its_neighbours)
{
    const double positions[] = {0, 0, 0, 2, 0, 0, 0, 2, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0};
    tvseg_mesh *mesh;
    ASSERT_OK(tvseg_mesh_create(positions, 6, (uint32_t[]){0, 3, 5, 3, 1, 4, 5, 4, 2, 3, 4, 5}, 4,
                                &mesh, &test_error));
    scene s;
    scene_open(&s, mesh, AXES, 1);
    const size_t middle = s.instance.graph.nodes[3];
    s.problem->pins = (uint32_t[]){0, 2, 4, TVSEG_NO_LABEL};
    s.instance.areas[middle] = 0;
    s.instance.lengths[0] = s.instance.lengths[1] = s.instance.lengths[2] = 1;
    s.settings.tolerance = 1e-5;
    scene_solve(&s);
    ASSERT_NEAR(s.answer.centres[middle], vec3_unit((vec3){1, 1, 1}), 1e-3);
    ck_assert_double_eq_tol(s.answer.assignment.weights[s.answer.assignment.offsets[middle]],
                            1.0 / 3, 1e-3);
    scene_close(&s);
}
