/* Random points and tangents of the sphere, and an assertion on vectors. */
#ifndef TESTS_SUPPORT_SPHERE_H
#define TESTS_SUPPORT_SPHERE_H

#include "geometry/sphere.h"
#include "shapes/random.h"
#include "support/test.h"

#define ASSERT_NEAR(a, b, tolerance) ck_assert_double_le(vec3_norm(vec3_sub(a, b)), tolerance)

static inline vec3 test_direction(shape_random *random)
{
    double xyz[3];
    shape_random_direction(random, xyz);
    return vec3_load(xyz);
}

/* Of unit length. */
static inline vec3 test_tangent(shape_random *random, vec3 m)
{
    return vec3_unit(tvs_sphere_project(m, vec3_cross(m, test_direction(random))));
}

/* A point at most `angle` from m. */
static inline vec3 test_near(shape_random *random, vec3 m, double angle)
{
    const double distance = angle * shape_random_uniform(random);
    return tvs_sphere_exp(m, vec3_scale(distance, test_tangent(random, m)));
}

/* A point inside the simplex. */
static inline void test_weights(shape_random *random, size_t count, double *weights)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += weights[i] = 0.01 + shape_random_uniform(random);
    for (size_t i = 0; i < count; i++)
        weights[i] /= sum;
}

#endif
