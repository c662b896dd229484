/* What is found with no options. */
#include "fixture.h"

static const double DEGREE = 0.017453292519943295;

static void assert_all_faces(const spindles *truth, const tvseg_result *result, size_t count)
{
    tvseg_shape_kind kinds[2 * SPINDLE_FACES];
    ck_assert_uint_eq(tvseg_result_label_count(result), count * SPINDLE_FACES);
    for (size_t i = 0; i < count * SPINDLE_FACES; i++)
        kinds[i] = tvseg_result_shape_kind(result, i);
    const findings found = {(uint32_t *)tvseg_result_labels(result), kinds, count * SPINDLE_FACES};
    const score total = score_findings(truth, &found);
    ck_assert_uint_eq(total.planes + total.curved, count * SPINDLE_FACES);
}

static void assert_sizes(const tvseg_result *result, double tolerance)
{
    const size_t torus = first_of_kind(result, TVSEG_SHAPE_TORUS);
    const size_t cone = first_of_kind(result, TVSEG_SHAPE_CONE);
    const size_t sphere = first_of_kind(result, TVSEG_SHAPE_SPHERE);
    const size_t flange = first_of_kind(result, TVSEG_SHAPE_CYLINDER);
    const double pairs[][2] = {
        {tvseg_result_shape_radius(result, flange), SPINDLE_FLANGE_RADIUS},
        {tvseg_result_shape_radius(result, sphere), SPINDLE_SHAFT_RADIUS},
        {tvseg_result_shape_radius(result, torus), SPINDLE_SHAFT_RADIUS + SPINDLE_FILLET_RADIUS},
        {tvseg_result_shape_tube_radius(result, torus), SPINDLE_FILLET_RADIUS},
        {tvseg_result_shape_point(result, torus)[2], SPINDLE_FLANGE_HEIGHT + SPINDLE_FILLET_RADIUS},
        {tvseg_result_shape_half_angle(result, cone), 45 * DEGREE},
        {tvseg_result_shape_point(result, cone)[2], SPINDLE_CHAMFER - SPINDLE_FLANGE_RADIUS},
        {tvseg_result_shape_axis(result, cone)[2], 1},
        {tvseg_result_shape_axis(result, first_of_kind(result, TVSEG_SHAPE_PLANE))[2], -1},
    };
    for (size_t i = 0; i < COUNT_OF(pairs); i++)
        ck_assert_double_eq_tol(pairs[i][0], pairs[i][1], tolerance);
}

TEST_LOOP(an_exact_part_is_found_exactly_however_it_is_meshed, 2)
{
    spindles truth = spindles_make(1, _i ? SPINDLE_COARSE : 0.085);
    tvseg_result *result = shapes_of(shape_copy(&truth.mesh));
    assert_all_faces(&truth, result, 1);
    assert_sizes(result, 1e-7);
    ck_assert_uint_eq(count_label(result, TVSEG_NO_LABEL), 0);
    tvseg_result_free(result);
    spindles_free(&truth);
}

TEST_LOOP(noisy_parts_keep_their_faces, 2)
{
    spindles truth = spindles_make(2, 0.055);
    shape_add_noise(&truth.mesh, 0.02, (uint64_t)_i);
    shape_turn(&truth.mesh, (uint64_t)_i);
    tvseg_result *result = shapes_of(shape_copy(&truth.mesh));
    assert_all_faces(&truth, result, 2);
    ck_assert_double_eq_tol(tvseg_result_shape_residual(result, 0), 0.02 * 0.065, 3e-4);
    tvseg_result_free(result);
    spindles_free(&truth);
}

TEST(a_cloud_gives_the_same_shapes)
{
    shape mesh = spindle(0);
    tvseg_result *result = shapes_of(shape_sample(&mesh, 6000, 0.1, 1, NULL));
    ck_assert_uint_eq(tvseg_result_label_count(result), SPINDLE_FACES);
    assert_sizes(result, 0.04);
    tvseg_result_free(result);
    shape_free(&mesh);
}

/* Its corners lie on a sphere, and four of its sides on a cylinder. */
TEST(a_cube_of_twelve_triangles_has_six_planes)
{
    tvseg_result *result = shapes_of(shape_box(1));
    ck_assert_uint_eq(tvseg_result_label_count(result), 6);
    ck_assert_uint_eq(count_kind(result, TVSEG_SHAPE_PLANE), 6);
    tvseg_result_free(result);
}

static double flat(double x, double y)
{
    return 0.3 * x - 0.1 * y;
}

static double gable(double x, double y)
{
    return -fabs(x + 0 * y - 5) * tan(DEGREE / 2);
}

static double step(double x, double y)
{
    return x + 0 * y > 5.5 ? 0.15 : 0;
}

static double waves(double x, double y)
{
    return 4 * sin(x / 7) * cos(y / 9 + x / 20);
}

static tvseg_result *shapes_of_relief(size_t cells, double (*height)(double, double), double noise,
                                      bool cloud)
{
    const shape mesh = relief(cells, height, noise);
    return shapes_of(cloud ? as_cloud(mesh) : mesh);
}

TEST_LOOP(a_noisy_plane_is_one_plane_and_tells_its_noise, 2)
{
    tvseg_result *result = shapes_of_relief(50, flat, 0.05, _i);
    ck_assert_uint_eq(tvseg_result_label_count(result), 1);
    ck_assert_uint_eq(count_kind(result, TVSEG_SHAPE_PLANE), 1);
    ck_assert_double_eq_tol(tvseg_result_shape_tolerance(result), 0.15, 0.03);
    tvseg_result_free(result);
}

TEST_LOOP(a_gable_of_one_degree_has_two_planes, 2)
{
    tvseg_result *result = shapes_of_relief(70, gable, 0.04, _i);
    ck_assert_uint_eq(tvseg_result_label_count(result), 2);
    ck_assert_uint_eq(count_kind(result, TVSEG_SHAPE_PLANE), 2);
    const double turn =
        tvseg_result_shape_axis(result, 0)[0] - tvseg_result_shape_axis(result, 1)[0];
    ck_assert_double_eq_tol(fabs(turn), DEGREE, 0.1 * DEGREE);
    tvseg_result_free(result);
}

/* A mesh also has a row of triangles on the step itself. */
TEST_LOOP(a_step_of_three_deviations_parts_two_planes, 2)
{
    tvseg_result *result = shapes_of_relief(50, step, 0.05, _i);
    ck_assert_uint_gt(count_label(result, 0) + count_label(result, 1),
                      tvseg_mesh_element_count(tvseg_result_mesh(result)) * 97 / 100);
    ck_assert_double_eq_tol(tvseg_result_shape_point(result, 0)[2], 0, 0.01);
    ck_assert_double_eq_tol(tvseg_result_shape_point(result, 1)[2], 0.15, 0.01);
    tvseg_result_free(result);
}

TEST_LOOP(waves_are_one_free_form_piece, 4)
{
    tvseg_result *result = shapes_of_relief(60, waves, _i / 2 ? 0.03 : 0, _i % 2);
    ck_assert_uint_eq(count_kind(result, TVSEG_SHAPE_FREEFORM), 1);
    ck_assert_uint_eq(first_of_kind(result, TVSEG_SHAPE_FREEFORM), 0);
    ck_assert_uint_gt(count_label(result, 0),
                      tvseg_mesh_element_count(tvseg_result_mesh(result)) * 9 / 10);
    ck_assert(!tvseg_result_shape_point(result, 0) && isnan(tvseg_result_shape_radius(result, 0)));
    tvseg_result_free(result);
}

TEST(wide_bumps_do_not_break_up_a_box)
{
    shape box = shape_box(40);
    shape_add_bumps(&box, 0.15, 3, 1);
    tvseg_result *result = shapes_of(box);
    ck_assert_uint_eq(tvseg_result_label_count(result), 6);
    ck_assert_uint_eq(count_kind(result, TVSEG_SHAPE_PLANE), 6);
    tvseg_result_free(result);
}

TEST(outliers_and_missing_points_have_no_shape)
{
    shape cloud = as_cloud(relief(30, flat, 0.03));
    for (size_t v = 7; v < cloud.vertex_count; v += 50)
        cloud.positions[v][2] += v == 7 ? NAN : 2;
    tvseg_result *result = shapes_of(shape_copy(&cloud));
    ck_assert_uint_eq(tvseg_result_label_count(result), 1);
    for (size_t v = 7; v < cloud.vertex_count; v += 50)
        ck_assert_uint_eq(tvseg_result_labels(result)[v], TVSEG_NO_LABEL);
    ck_assert_uint_lt(count_label(result, TVSEG_NO_LABEL), 30);
    tvseg_result_free(result);
    shape_free(&cloud);
}
