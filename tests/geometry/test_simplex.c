#include "geometry/simplex.h"
#include "support/sphere.h"

enum { COUNT = 7 };

/* The projection p of x is the point of the simplex with (x - p).(corner - p) <= 0 for all corners.
 */
TEST_LOOP(projection_meets_its_optimality_condition, 50)
{
    shape_random random = {(uint64_t)_i};
    double x[COUNT], p[COUNT], sum = 0, level = 0;
    for (size_t l = 0; l < COUNT; l++)
        p[l] = x[l] = pow(3, _i % 5 - 3) * shape_random_normal(&random);
    tvs_simplex_project(COUNT, p);
    for (size_t l = 0; l < COUNT; l++) {
        sum += p[l];
        level += (x[l] - p[l]) * p[l];
    }
    ck_assert_double_eq_tol(sum, 1, 1e-14);
    for (size_t l = 0; l < COUNT; l++)
        ck_assert(p[l] >= 0 && x[l] - p[l] <= level + 1e-13);
}

TEST(projection_takes_huge_entries_and_minus_infinity)
{
    double x[] = {1e300, -INFINITY, 1e300, 0};
    tvs_simplex_project(COUNT_OF(x), x);
    ck_assert(x[0] == 0.5 && x[1] == 0 && x[2] == 0.5 && x[3] == 0);
}

typedef struct slope {
    double point[COUNT], euclidean[COUNT], gradient[COUNT], squared_norm;
} slope;

static slope random_slope(int seed)
{
    shape_random random = {(uint64_t)seed};
    slope s;
    test_weights(&random, COUNT, s.point);
    for (size_t l = 0; l < COUNT; l++)
        s.gradient[l] = s.euclidean[l] = shape_random_normal(&random);
    s.squared_norm = tvs_simplex_gradient(COUNT, s.point, s.gradient);
    return s;
}

TEST_LOOP(exp_matches_the_papers_formula, 10)
{
    const slope s = random_slope(_i);
    const double norm = sqrt(s.squared_norm);
    double end[COUNT];
    tvs_simplex_exp(COUNT, s.point, 1, s.gradient, end);
    for (size_t l = 0; l < COUNT; l++) {
        const double share = s.gradient[l] * s.gradient[l] / s.point[l] / s.squared_norm;
        const double expected = (s.point[l] + share) / 2 + (s.point[l] - share) / 2 * cos(norm) +
                                sin(norm) / norm * s.gradient[l];
        ck_assert_double_eq_tol(end[l], expected, 1e-14);
    }
}

TEST_LOOP(a_function_grows_along_its_gradient_by_the_squared_norm, 10)
{
    const slope s = random_slope(_i);
    const double step = 1e-5;
    double ahead[COUNT], behind[COUNT], growth = 0;
    tvs_simplex_exp(COUNT, s.point, step, s.gradient, ahead);
    tvs_simplex_exp(COUNT, s.point, -step, s.gradient, behind);
    for (size_t l = 0; l < COUNT; l++)
        growth += s.euclidean[l] * (ahead[l] - behind[l]) / (2 * step);
    ck_assert_double_eq_tol(growth, s.squared_norm, 1e-8);
}

TEST(exp_stays_on_the_simplex_when_the_velocity_is_all_rounding)
{
    double point[] = {0.5, 0.5, 0};
    tvs_simplex_exp(3, point, 1e15, (const double[]){-1e-16, -2e-16, 0}, point);
    ck_assert_double_eq_tol(point[0] + point[1], 1, 1e-15);
    ck_assert(point[2] == 0);
}
