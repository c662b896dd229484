#include "geometry/frame.h"
#include "support/sphere.h"

/* From coincident to opposite. */
static const double angles[] = {0, 1e-14,       1e-8,        1e-3,         0.5, M_PI / 2,
                                2, M_PI - 1e-3, M_PI - 1e-8, M_PI - 1e-14, M_PI};

TEST(a_basis_is_orthonormal_and_right_handed)
{
    const vec3 awkward[] = {{0, 0, 1}, {0, 0, -1}, {1, 0, -0.0}, {1e-9, 0, -1}};
    shape_random random = {1};
    for (size_t i = 0; i < 100; i++) {
        const vec3 m = i < COUNT_OF(awkward) ? awkward[i] : test_direction(&random);
        const tvs_frame frame = tvs_frame_at(m);
        ASSERT_NEAR(vec3_cross(frame.x, frame.y), m, 2e-15);
        ASSERT_NEAR(vec3_cross(frame.y, m), frame.x, 2e-15);
    }
}

TEST_LOOP(distance_and_log_keep_their_digits, COUNT_OF(angles))
{
    const double angle = angles[_i];
    const vec3 m = {1, 0, 0}, g = {cos(angle), sin(angle), 0};
    ck_assert(fabs(tvs_sphere_distance(m, g) - angle) <= 4e-16 * angle);
    if (angle < M_PI)
        ASSERT_NEAR(tvs_sphere_log(m, g), ((vec3){0, angle, 0}), 1e-15 * angle);
}

TEST_LOOP(exp_undoes_log, COUNT_OF(angles))
{
    shape_random random = {2};
    for (int i = 0; i < 100; i++) {
        const vec3 m = test_direction(&random);
        const vec3 g = tvs_sphere_exp(m, vec3_scale(angles[_i], test_tangent(&random, m)));
        const vec3 log = tvs_sphere_log(m, g);
        ck_assert_double_eq_tol(vec3_dot(log, m), 0, 4e-15);
        ck_assert_double_eq_tol(vec3_norm(log), angles[_i], 4e-15);
        ASSERT_NEAR(tvs_sphere_exp(m, log), g, 4e-15);
    }
}

TEST_LOOP(transport_turns_about_the_geodesics_axis, COUNT_OF(angles))
{
    shape_random random = {3};
    for (int i = 0; i < 100; i++) {
        const double angle = angles[_i];
        const vec3 m = test_direction(&random), v = test_tangent(&random, m);
        const vec3 g = tvs_sphere_exp(m, vec3_scale(angle, test_tangent(&random, m)));
        const vec3 axis = vec3_cross(m, tvs_sphere_bearing(m, g).direction);
        vec3 turned = vec3_add_scaled(vec3_scale(cos(angle), v), sin(angle), vec3_cross(axis, v));
        turned = vec3_add_scaled(turned, (1 - cos(angle)) * vec3_dot(axis, v), axis);
        ASSERT_NEAR(tvs_sphere_transport(m, g, v), turned, 1e-14);
    }
}

TEST(transport_round_an_octant_turns_by_its_area)
{
    const tvs_frame start = tvs_frame_at((vec3){0, 0, 1});
    tvs_frame frame = tvs_frame_carry(&start, (vec3){1, 0, 0});
    frame = tvs_frame_carry(&frame, (vec3){0, 1, 0});
    frame = tvs_frame_carry(&frame, start.centre);
    ASSERT_NEAR(frame.x, start.y, 1e-15);
}

TEST(stretch_has_the_papers_limits)
{
    for (int digits = 6; digits < 18; digits++) {
        const double t = pow(10, -digits);
        const tvs_stretch s = tvs_sphere_stretch(1 - t);
        ck_assert_double_eq_tol(s.h, 1, t + 1e-15);
        ck_assert_double_eq_tol(s.first, -1.0 / 3, t + 1e-15);
        ck_assert_double_eq_tol(s.second, 4.0 / 15, t + 1e-15);
    }
    ck_assert(isfinite(tvs_sphere_stretch(-1).second));
}

TEST(stretch_matches_the_papers_formulas)
{
    for (int percent = -99; percent <= 92; percent++) {
        const double x = percent / 100.0, root = sqrt(1 - x * x), angle = acos(x);
        const tvs_stretch s = tvs_sphere_stretch(x);
        ck_assert_double_eq_tol(s.h * root / angle, 1, 1e-14);
        ck_assert_double_eq_tol(s.first * pow(root, 3) / (x * angle - root), 1, 1e-13);
        ck_assert_double_eq_tol(s.second * pow(root, 5) / (angle * (1 + 2 * x * x) - 3 * x * root),
                                1, 1e-12);
    }
}

TEST(stretch_has_its_own_derivatives)
{
    const double points[] = {-0.9, 0, 0.875, 0.99, 0.9999}, step = 1e-6;
    for (size_t i = 0; i < COUNT_OF(points); i++) {
        const tvs_stretch at = tvs_sphere_stretch(points[i]);
        const tvs_stretch above = tvs_sphere_stretch(points[i] + step);
        const tvs_stretch below = tvs_sphere_stretch(points[i] - step);
        ck_assert_double_eq_tol((above.h - below.h) / (2 * step * at.first), 1, 1e-7);
        ck_assert_double_eq_tol((above.first - below.first) / (2 * step * at.second), 1, 1e-7);
    }
}
