/* Learned labels against the known facets and slopes of generated shapes. */
#include "fixture.h"

static shape polyhedron(int kind)
{
    return kind == 0 ? shape_box(1) : shape_sphere(kind == 1 ? 4 : 7);
}

static const size_t facet_counts[] = {6, 4, 10};

TEST_LOOP(the_facets_of_a_noisy_polyhedron_are_found, 12)
{
    static const double levels[] = {0.01, 0.05, 0.1, 0.2};
    const int kind = _i % 3;
    const double level = levels[_i / 3];
    const uint64_t seed = (uint64_t)_i;
    tvseg_solver *solver =
        solver_on(noisy(subdivided(turned(polyhedron(kind), seed), 4), level, seed));
    const tvseg_labelset *labels = learn(solver, 0);
    ck_assert_uint_eq(labels->count, facet_counts[kind]);
    ck_assert_double_lt(worst_miss(labels, turned(polyhedron(kind), seed)), 20 * level * DEGREE);
    tvseg_solver_free(solver);
}

TEST_LOOP(the_facets_of_a_clean_polyhedron_are_exact, 6)
{
    tvseg_solver *solver = solver_on(subdivided(turned(polyhedron(_i % 3), 1), _i / 3 * 3));
    const tvseg_labelset *labels = learn(solver, 0);
    ck_assert_uint_eq(labels->count, facet_counts[_i % 3]);
    ck_assert_double_lt(worst_miss(labels, turned(polyhedron(_i % 3), 1)), 1e-12);
    tvseg_solver_free(solver);
}

/* The part's rounded end is where x > 0.8; the rest of it is flat. */
TEST_LOOP(a_part_gets_its_flat_faces_and_a_few_labels_more, 2)
{
    tvseg_solver *solver = solver_on(shape_part(_i ? 20000 : 2000));
    const tvseg_mesh *mesh = solver->mesh;
    const tvseg_labelset *labels = learn(solver, 0);
    double on_flats = 0, on_curves = 0;
    for (size_t t = 0; t < mesh->triangle_count; t++) {
        double *worst = mesh->normals[t].x < 1e-9 ? &on_flats : &on_curves;
        *worst = fmax(*worst, miss(labels, mesh->normals[t]));
    }
    ck_assert_double_lt(on_flats, 1e-9);
    ck_assert_double_lt(on_curves, 35 * DEGREE);
    ck_assert_uint_le(labels->count, 30);
    tvseg_solver_free(solver);
}

TEST_LOOP(a_sphere_is_covered_evenly, 3)
{
    const shape sphere = _i == 2 ? subdivided(shape_sphere(200), 2) : shape_sphere(2000);
    tvseg_solver *solver = solver_on(noisy(sphere, _i == 1 ? 0.1 : 0, 1));
    const tvseg_labelset *labels = learn(solver, 0);
    ck_assert_uint_ge(labels->count, 16);
    ck_assert_uint_le(labels->count, 36);
    ck_assert_double_lt(worst_miss(labels, shape_sphere(500)), 40 * DEGREE);
    tvseg_solver_free(solver);
}

static shape hills(double slope)
{
    shape s = shape_grid(50, 50);
    for (size_t v = 0; v < s.vertex_count; v++)
        s.positions[v][2] = 7 * slope * sin(s.positions[v][0] / 7) * cos(s.positions[v][1] / 7);
    return s;
}

TEST_LOOP(the_slopes_of_a_terrain_are_resolved, 2)
{
    const double slope = _i ? 0.5 : 0.05;
    tvseg_solver *solver = solver_on(hills(slope));
    const tvseg_labelset *labels = learn(solver, 0);
    ck_assert_uint_le(labels->count, 20);
    ck_assert_double_lt(worst_miss(labels, hills(slope)), 0.6 * slope);
    tvseg_solver_free(solver);
}

TEST_LOOP(noise_on_a_plane_makes_no_labels, 4)
{
    tvseg_solver *solver = solver_on(noisy(shape_grid(50, 50), 0.1 * _i, 1));
    const tvseg_labelset *labels = learn(solver, 0);
    ck_assert_uint_eq(labels->count, 1);
    ck_assert_double_lt(miss(labels, (vec3){0, 0, 1}), DEGREE);
    tvseg_solver_free(solver);
}

/* Heights are rounded to a hundredth of the spacing, and the treads are from 2 to 8 cells wide. */
TEST_LOOP(the_treads_of_a_gentle_slope_get_no_label, 3)
{
    const double slope = 0.005 / (1 << _i);
    shape s = shape_grid(40, 40);
    for (size_t v = 0; v < s.vertex_count; v++)
        s.positions[v][2] = slope * (0.9 * s.positions[v][0] + 0.43 * s.positions[v][1]);
    shape_round_heights(&s, 0.01);
    tvseg_solver *solver = solver_on(s);
    ck_assert_uint_eq(learn(solver, 0)->count, 1);
    tvseg_solver_free(solver);
}

TEST_LOOP(opposite_sides_share_a_label_when_unoriented, 2)
{
    tvseg_solver *solver = solver_on(noisy(shape_box(20), 0.1 * _i, 1));
    scramble_signs(solver);
    const tvseg_labelset *labels = learn(solver, 0);
    ck_assert_uint_eq(labels->count, 3);
    static const vec3 axes[] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    for (size_t k = 0; k < 3; k++)
        ck_assert_double_lt(fmin(miss(labels, axes[k]), miss(labels, vec3_scale(-1, axes[k]))),
                            DEGREE);
    tvseg_solver_free(solver);
}

/* The bumps' slopes are most often near 0, and thin out steadily from there. */
TEST(a_broad_peak_is_one_set_when_unoriented)
{
    shape rough = shape_grid(100, 100);
    shape_add_bumps(&rough, 1, 100, 1);
    tvseg_solver *solver = solver_on(rough);
    ck_assert_uint_ge(learn(solver, 0)->count, 4);
    ASSERT_OK(tvseg_solver_set_unoriented(solver, true, &test_error));
    const tvseg_labelset *labels = learn(solver, 0);
    ck_assert_uint_eq(labels->count, 1);
    ck_assert_double_gt(fabs(labels->directions[0].z), cos(3 * DEGREE));
    tvseg_solver_free(solver);
}

TEST(a_sphere_has_no_peaks_to_join)
{
    tvseg_solver *solver = solver_on(noisy(shape_sphere(2000), 0.05, 1));
    ASSERT_OK(tvseg_solver_set_unoriented(solver, true, &test_error));
    ck_assert_uint_ge(learn(solver, 0)->count, 10);
    tvseg_solver_free(solver);
}

TEST_LOOP(a_turned_surface_gets_the_turned_labels, 4)
{
    shape s = _i & 1 ? shape_sphere(6000) : shape_part(12000);
    shape_add_bumps(&s, _i & 2 ? 0.3 : 0, 3, 1);
    tvseg_solver *other = solver_on(turned(shape_copy(&s), 5)), *solver = solver_on(s);
    const tvseg_labelset *labels = learn(solver, 0), *turned_labels = learn(other, 0);
    ck_assert_uint_eq(labels->count, turned_labels->count);
    for (size_t l = 0; l < labels->count; l++) {
        double direction[3];
        memcpy(direction, &labels->directions[l], sizeof direction);
        shape_turn_vector(direction, 5);
        ck_assert_double_lt(miss(turned_labels, vec3_load(direction)), 0.1 * DEGREE);
    }
    tvseg_solver_free(solver);
    tvseg_solver_free(other);
}

TEST_LOOP(the_faces_of_a_voxel_box_are_found_and_not_its_steps, 3)
{
    const uint64_t seed = 3 + (uint64_t)_i;
    tvseg_solver *solver = solver_on(shape_voxel_box(24, seed));
    const tvseg_labelset *labels = learn(solver, 0);
    ck_assert_uint_eq(labels->count, 6);
    ck_assert_double_lt(worst_miss(labels, turned(shape_box(1), seed)), 8 * DEGREE);
    tvseg_solver_free(solver);
}

TEST_LOOP(labels_follow_the_weighted_area_largest_first, 2)
{
    enum { SIDE = 2 * 20 * 20, COUNT = 6 * SIDE };
    static const double side_weights[] = {1, 0, 4, 0, 0, 2};
    static const vec3 expected[] = {{0, 1, 0}, {0, 0, -1}, {1, 0, 0}};
    static double weights[COUNT];
    for (size_t t = 0; t < COUNT; t++)
        weights[t] = side_weights[t / SIDE];
    tvseg_solver *solver = solver_on(noisy(shape_box(20), 0.1 * _i, 1));
    ASSERT_OK(tvseg_solver_set_triangle_weights(solver, weights, COUNT, &test_error));
    const tvseg_labelset *labels = learn(solver, 0);
    ck_assert_uint_eq(labels->count, 3);
    for (size_t l = 0; l < 3; l++)
        ck_assert_double_lt(tvs_sphere_distance(labels->directions[l], expected[l]), DEGREE);
    tvseg_solver_free(solver);
}

TEST(labels_that_heavy_smoothing_leaves_unused_are_dropped)
{
    tvseg_solver *solver = solver_on(shape_sphere(2000));
    const size_t usual = learn(solver, 0)->count;
    ASSERT_OK(tvseg_solver_set_beta(solver, 0.3, &test_error));
    ck_assert_uint_lt(learn(solver, 0)->count, usual * 2 / 3);
    tvseg_solver_free(solver);
}

TEST(a_given_number_of_labels_goes_to_the_facets_first)
{
    tvseg_solver *solver = solver_on(noisy(shape_box(20), 0.1, 1));
    ck_assert_double_lt(worst_miss(learn(solver, 6), shape_box(1)), DEGREE);
    ck_assert_double_lt(worst_miss(learn(solver, 9), shape_box(1)), 2 * DEGREE);
    tvseg_solver_free(solver);
}
