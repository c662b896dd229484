#include <fenv.h>

#include "closed.h"
#include "shapes/random.h"
#include "support/test.h"

enum { KINDS = TVSEG_SHAPE_FREEFORM, ROUNDS = 20 };

static vec3 random_vector(shape_random *random, double size)
{
    vec3 v;
    v.x = size * shape_random_normal(random);
    v.y = size * shape_random_normal(random);
    v.z = size * shape_random_normal(random);
    return v;
}

static tvs_surface random_surface(shape_random *random, int round)
{
    const vec3 origin = random_vector(random, 1), bends = random_vector(random, 0.5);
    tvs_surface torus = tvs_plane_through(origin, vec3_unit(random_vector(random, 1)));
    torus.profile = bends.x;
    torus.parallel = (vec2){bends.y, bends.z};
    return tvs_surface_recast(&torus, (tvseg_shape_kind)(round % KINDS));
}

/* The points lie all round the axis, too. */
TEST_LOOP(distances_are_those_of_the_textbook, KINDS *ROUNDS)
{
    shape_random random = {(uint64_t)_i};
    const tvs_surface surface = random_surface(&random, _i);
    const tvs_primitive shape = tvs_primitive_describe(&surface, (vec3){0}, (vec3){0, 0, 1});
    ck_assert_int_eq(shape.kind, surface.kind);
    for (int i = 0; i < 20; i++) {
        const vec3 point = random_vector(&random, 5);
        ck_assert_double_eq_tol(fabs(tvs_surface_distance(&surface, point)),
                                closed_distance(&shape, point), 1e-10);
    }
}

TEST_LOOP(normals_are_the_gradient_of_the_distance, KINDS *ROUNDS)
{
    shape_random random = {(uint64_t)_i};
    const tvs_surface surface = random_surface(&random, _i);
    const vec3 point = random_vector(&random, 3), step = random_vector(&random, 1e-6);
    vec3 normal;
    ck_assert(tvs_surface_project(&surface, point, &normal) ==
              tvs_surface_distance(&surface, point));
    const double change = tvs_surface_distance(&surface, vec3_add(point, step)) -
                          tvs_surface_distance(&surface, vec3_sub(point, step));
    ck_assert_double_eq_tol(vec3_norm(normal), 1, 1e-12);
    ck_assert_double_eq_tol(change / 2, vec3_dot(normal, step), 1e-12);
}

static double distance_after(const tvs_surface *surface, int parameter, double change, vec3 point)
{
    double step[TVS_MOST_PARAMETERS] = {0};
    step[parameter] = change;
    const tvs_surface moved = tvs_surface_move(surface, step);
    return tvs_surface_distance(&moved, point);
}

TEST_LOOP(slopes_match_finite_differences, KINDS *ROUNDS)
{
    shape_random random = {(uint64_t)_i};
    const tvs_surface surface = random_surface(&random, _i);
    tvs_batch batch;
    for (int i = 0; i < TVS_BATCH; i++) {
        const vec3 point = vec3_add(surface.origin, random_vector(&random, 1));
        batch.x[i] = point.x, batch.y[i] = point.y, batch.z[i] = point.z;
    }
    tvs_surface_linearise(&surface, &batch);
    for (int i = 0; i < TVS_BATCH; i++) {
        const vec3 point = {batch.x[i], batch.y[i], batch.z[i]};
        for (int k = 0; k < tvs_parameter_count(surface.kind); k++) {
            const double change = distance_after(&surface, k, 1e-6, point) -
                                  distance_after(&surface, k, -1e-6, point);
            ck_assert_double_eq_tol(batch.slopes[k][i], change / 2e-6, 1e-6);
        }
    }
}

/* By centre and radius, a radius of 1e12 would leave four digits. */
TEST(a_slight_bend_loses_no_digits)
{
    tvs_surface torus = tvs_plane_through((vec3){0}, (vec3){0, 0, 1});
    torus.kind = TVSEG_SHAPE_TORUS;
    torus.profile = 1e-12;
    torus.parallel = (vec2){0, 3e-12};
    const vec3 point = tvs_frame_tangent(&torus.frame, (vec2){1, 2});
    ck_assert_double_eq_tol(tvs_surface_distance(&torus, point), -3.5e-12, 1e-20);
    ck_assert_int_eq(tvs_primitive_describe(&torus, point, point).kind, TVSEG_SHAPE_PLANE);
}

TEST(a_torus_with_a_straight_parallel_is_a_cylinder)
{
    tvs_surface torus = tvs_plane_through((vec3){0}, (vec3){0, 0, 1});
    torus.kind = TVSEG_SHAPE_TORUS;
    torus.profile = 0.5;
    const tvs_primitive shape = tvs_primitive_describe(&torus, (vec3){0}, (vec3){0});
    ck_assert_int_eq(shape.kind, TVSEG_SHAPE_CYLINDER);
    ck_assert_double_eq_tol(shape.radius, 2, 1e-15);
    ck_assert_double_eq_tol(fabs(vec3_dot(shape.axis, torus.frame.x)), 1, 1e-15);
}

TEST(the_centre_of_a_sphere_has_a_distance)
{
    tvs_surface sphere = tvs_plane_through((vec3){0}, (vec3){0, 0, 1});
    sphere.kind = TVSEG_SHAPE_SPHERE;
    sphere.profile = sphere.parallel.y = 0.5;
    vec3 normal;
    feclearexcept(FE_ALL_EXCEPT);
    ck_assert_double_eq_tol(tvs_surface_project(&sphere, (vec3){0, 0, 2}, &normal), 2, 1e-15);
    ck_assert(vec3_is_finite(normal) && !fetestexcept(FE_INVALID | FE_DIVBYZERO));
}
