/* The measured noise against the true errors of generated scans. */
#include <stdlib.h>

#include "fixture.h"

static const tvs_overlay plain = {0};

static shape smooth_or_creased(int kind)
{
    return kind == 0 ? shape_hill(60, 1) : kind == 1 ? shape_sphere(4000) : shape_part(10000);
}

/* The mean angle between the normals of two shapes with the same triangles. */
static double true_strength(const shape *scan, const shape *truth)
{
    tvseg_mesh *a = shape_to_mesh(scan), *b = shape_to_mesh(truth);
    double sum = 0;
    for (size_t t = 0; t < b->triangle_count; t++)
        sum += b->areas[t] / b->area * tvs_sphere_distance(a->normals[t], b->normals[t]);
    tvseg_mesh_free(a);
    tvseg_mesh_free(b);
    return sum;
}

/* Takes over both shapes. */
static tvs_survey assert_strength(shape scan, shape truth, double factor)
{
    const double expected = true_strength(&scan, &truth);
    const tvs_survey survey = survey_of(scan, plain);
    ck_assert_double_eq_tol(log(survey.noise.strength / expected), 0, log(factor));
    shape_free(&truth);
    return survey;
}

TEST_LOOP(white_noise_has_its_true_strength_and_a_width_of_one, 9)
{
    static const double levels[] = {0.05, 0.15, 0.3};
    const shape scan = with_noise(smooth_or_creased(_i % 3), levels[_i / 3], (uint64_t)_i);
    ck_assert_double_lt(assert_strength(scan, smooth_or_creased(_i % 3), 1.25).noise.width, 1.25);
}

TEST(bumps_are_wide_and_the_wider_the_more_they_are_blurred)
{
    double width = 1.4;
    for (size_t blurs = 2; blurs <= 18; blurs *= 3) {
        shape scan = shape_hill(120, 1);
        shape_add_bumps(&scan, 0.4, blurs, blurs);
        const tvs_survey survey = assert_strength(scan, shape_hill(120, 1), 1.5);
        ck_assert_double_gt(survey.noise.width, 1.15 * width);
        width = survey.noise.width;
    }
}

TEST_LOOP(terraces_are_noise, 3)
{
    static const double steps[] = {0.02, 0.2, 1};
    shape scan = shape_hill(80, (uint64_t)_i);
    shape_round_heights(&scan, steps[_i]);
    ck_assert(assert_strength(scan, shape_hill(80, (uint64_t)_i), 2).terraced);
}

TEST(outliers_are_noise)
{
    shape scan = shape_part(10000);
    shape_add_outliers(&scan, 0.5, 0.1, 1);
    ck_assert(!assert_strength(scan, shape_part(10000), 2).terraced);
}

/* Noise on very little of the surface is taken for detail. */
TEST_LOOP(noise_on_a_part_counts_nearly_in_full, 3)
{
    static const double shares[] = {0.5, 0.25, 0.02};
    shape scan = shape_grid(150, 50);
    shape_add_partial_noise(&scan, 0.15, shares[_i], 1);
    const double whole = survey_of(with_noise(shape_grid(150, 50), 0.15, 1), plain).noise.strength;
    ck_assert_double_eq_tol(survey_of(scan, plain).noise.strength / whole, _i < 2 ? 0.8 : 0, 0.25);
}

TEST(noise_on_a_third_is_found_where_it_is)
{
    shape scan = shape_grid(90, 60);
    shape_add_partial_noise(&scan, 0.15, 1.0 / 3, 1);
    surface opened;
    const tvs_problem *problem = open_surface(&opened, scan, plain);
    tvs_noise *by_node = malloc(problem->graph->node_count * sizeof *by_node);
    tvs_survey survey;
    ASSERT_OK(
        tvs_measure_noise(problem, &(tvs_settings){.threads = 1}, &survey, by_node, &test_error));
    const double whole = survey_of(with_noise(shape_grid(90, 60), 0.15, 1), plain).noise.strength;
    double least_noisy = INFINITY, most_clean = 0;
    for (size_t n = 0; n < problem->graph->node_count; n++) {
        const double x = tvs_mesh_centroid(opened.mesh, problem->graph->elements[n]).x;
        least_noisy = x < 20 ? fmin(least_noisy, by_node[n].strength) : least_noisy;
        most_clean = x > 65 ? fmax(most_clean, by_node[n].strength) : most_clean;
    }
    ck_assert_double_gt(least_noisy, whole / 3);
    ck_assert_double_lt(most_clean, whole / 100);
    free(by_node);
    close_surface(&opened);
}

TEST(curvature_and_creases_are_not_noise)
{
    shape shapes[] = {shape_sphere(4),    shape_sphere(60), shape_sphere(2000), shape_box(1),
                      shape_box(9),       shape_part(1),    shape_part(20000),  shape_grid(9, 9),
                      shape_grid(200, 1), shape_hill(60, 1)};
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        shape_turn(&shapes[i], i);
        ck_assert_double_lt(survey_of(shapes[i], plain).noise.strength, 1e-3);
    }
}

/* It repeats, and is flat on the whole, but its steps are far higher than its triangles. */
TEST(a_flight_of_steps_is_not_noise)
{
    shape steps = shape_voxel_box(5, 3);
    for (int i = 0; i < 3; i++)
        shape_subdivide(&steps);
    ck_assert_double_lt(survey_of(steps, plain).noise.strength, 1e-3);
}

TEST(a_small_dented_polyhedron_is_not_noise)
{
    ck_assert_double_eq(survey_of(with_noise(shape_box(2), 0.3, 1), plain).noise.strength, 0);
}

TEST_LOOP(a_spheres_curvature_is_found_under_its_noise, 2)
{
    const double h = sqrt(4 * M_PI / 8000 / (sqrt(3) / 4)), level = _i ? 0.25 : 0;
    const double round = survey_of(with_noise(shape_sphere(4002), level, 1), plain).curvature;
    ck_assert_double_eq_tol(round / h, 1, 0.2);
    ck_assert_double_lt(survey_of(with_noise(shape_box(26), level, 1), plain).curvature, h / 3);
}

TEST(a_cloud_with_estimated_normals_has_wide_noise_and_a_blur)
{
    shape box = shape_box(1);
    const tvs_survey survey = survey_of(shape_sample(&box, 12000, 0.3, 1, NULL), plain);
    ck_assert_double_eq_tol(survey.noise.strength, 0.06, 0.04);
    ck_assert_double_gt(survey.noise.width, 1.5);
    ck_assert(survey.blurred && !survey_of(box, plain).blurred);
}
