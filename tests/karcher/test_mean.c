#include "karcher/mean.h"
#include "support/sphere.h"

enum { MOST_POINTS = 9 };

static double energy(tvs_mixture mixture, vec3 m)
{
    double sum = 0;
    for (size_t i = 0; i < mixture.count; i++)
        sum += mixture.weights[i] * pow(tvs_sphere_distance(m, mixture.points[i]), 2);
    return sum;
}

static double pull(tvs_mixture mixture, vec3 m)
{
    vec3 sum = {0};
    for (size_t i = 0; i < mixture.count; i++)
        sum = vec3_add_scaled(sum, mixture.weights[i], tvs_sphere_log(m, mixture.points[i]));
    return vec3_norm(sum);
}

static vec3 on_equator(double angle)
{
    return (vec3){cos(angle), sin(angle), 0};
}

TEST(the_mean_of_two_points_divides_their_arc)
{
    const double arcs[] = {0, 1e-9, 1, 3, 3.14};
    for (size_t i = 0; i < COUNT_OF(arcs); i++) {
        const vec3 points[] = {on_equator(0), on_equator(arcs[i])};
        const tvs_mixture mixture = {2, points, (const double[]){0.7, 0.3}};
        ASSERT_NEAR(tvs_karcher_mean(mixture), on_equator(0.3 * arcs[i]), 1e-12);
    }
}

TEST(opposite_points_have_a_circle_of_means)
{
    const vec3 points[] = {{0, 0, 1}, {0, 0, -1}};
    const tvs_mixture mixture = {2, points, (const double[]){0.75, 0.25}};
    ck_assert_double_eq_tol(tvs_karcher_mean(mixture).z, cos(M_PI / 4), 1e-12);
    ck_assert_double_eq_tol(tvs_karcher_mean_from(mixture, points[1]).z, cos(M_PI / 4), 1e-12);
}

TEST(a_saddle_is_stationary_but_no_mean)
{
    const vec3 points[] = {on_equator(-1), on_equator(1)}, saddle = on_equator(M_PI);
    const tvs_mixture mixture = {2, points, (const double[]){0.5, 0.5}};
    ck_assert_double_eq_tol(tvs_karcher_curvature(mixture, saddle), (1 - M_PI) / tan(1), 1e-14);
    ASSERT_NEAR(tvs_karcher_stationary_from(mixture, on_equator(3.1)), saddle, 1e-12);
    ASSERT_NEAR(tvs_karcher_mean_from(mixture, saddle), on_equator(0), 1e-12);
}

TEST_LOOP(no_sampled_point_beats_the_mean, 60)
{
    shape_random random = {(uint64_t)_i};
    vec3 points[MOST_POINTS];
    double weights[MOST_POINTS];
    const tvs_mixture mixture = {1 + (size_t)_i % MOST_POINTS, points, weights};
    test_weights(&random, mixture.count, weights);
    for (size_t i = 0; i < mixture.count; i++)
        points[i] = test_direction(&random);
    const vec3 mean = tvs_karcher_mean(mixture);
    ck_assert_double_le(pull(mixture, mean), 1e-13);
    double least = INFINITY;
    for (int i = 0; i < 3000; i++)
        least = fmin(least, energy(mixture, test_direction(&random)));
    ck_assert_double_le(energy(mixture, mean), least);
    ASSERT_NEAR(tvs_karcher_mean_from(mixture, test_near(&random, mean, 1e-3)), mean, 1e-11);
}

static tvseg_status average_axes(void *labels)
{
    double mean[3];
    return tvseg_labelset_karcher_mean(labels, (const double[6]){1, 0, 1}, mean, NULL);
}

TEST(the_public_mean_takes_any_scale_and_names_bad_weights)
{
    tvseg_labelset *axes;
    double mean[3], weights[6] = {1e308, 0, 1e308, 0, 1e308};
    ASSERT_OK(tvseg_labelset_create_axes(&axes, &test_error));
    ASSERT_OK(tvseg_labelset_karcher_mean(axes, weights, mean, &test_error));
    ASSERT_NEAR(vec3_load(mean), vec3_unit((vec3){1, 1, 1}), 1e-15);
    const double bad[] = {-1, NAN, INFINITY};
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        weights[3] = bad[i];
        ASSERT_FAILS(tvseg_labelset_karcher_mean(axes, weights, mean, &test_error),
                     TVSEG_ERROR_ARGUMENT, "label 3");
    }
    ASSERT_FAILS(tvseg_labelset_karcher_mean(axes, (const double[6]){0}, mean, &test_error),
                 TVSEG_ERROR_ARGUMENT, "zero");
    ASSERT_FAILS(tvseg_labelset_karcher_mean(axes, NULL, mean, &test_error), TVSEG_ERROR_ARGUMENT,
                 "weights is NULL");
    test_fail_each_allocation(average_axes, axes);
    tvseg_labelset_free(axes);
}
