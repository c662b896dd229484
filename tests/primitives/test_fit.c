#include <fenv.h>

#include "closed.h"
#include "primitives/fit.h"
#include "shapes/random.h"
#include "support/test.h"

static const double PRICES[] = {15, 27, 35, 42, 46};

/* A patch of a shape: `turn` wide about the axis, and from `from` to `to` along the profile. */
typedef struct patch {
    tvseg_shape_kind kind;
    double radius, other; /* the tube's radius, or the half angle */
    double turn, from, to;
} patch;

static const patch patches[] = {
    {TVSEG_SHAPE_PLANE, 0, 0, 1, 1, 3},
    {TVSEG_SHAPE_PLANE, 0, 0, 0.01, 1, 3}, /* nearly a line */
    {TVSEG_SHAPE_CYLINDER, 2, 0, 6.2, 0, 3},
    {TVSEG_SHAPE_CYLINDER, 2, 0, 0.2, 0, 0.4},
    {TVSEG_SHAPE_CYLINDER, 0.1, 0, 1.5, 0, 50},
    {TVSEG_SHAPE_CYLINDER, 3000, 0, 0.001, 0, 3}, /* nearly a plane */
    {TVSEG_SHAPE_CONE, 0, 0.6, 2, 2, 4},
    {TVSEG_SHAPE_CONE, 0, 0.6, 0.3, 3, 3.5},
    {TVSEG_SHAPE_CONE, 0, 0.8, 6.2, 5, 5.3},   /* a chamfer, and so nearly a sphere */
    {TVSEG_SHAPE_CONE, 0, 0.005, 2, 400, 404}, /* nearly a cylinder */
    {TVSEG_SHAPE_CONE, 0, 1.56, 1, 2, 4},      /* nearly a plane */
    {TVSEG_SHAPE_SPHERE, 2, 0, 6.2, -1.5, 1.5},
    {TVSEG_SHAPE_SPHERE, 2, 0, 0.2, 0.3, 0.5},
    {TVSEG_SHAPE_SPHERE, 3000, 0, 0.001, 0, 0.001}, /* nearly a plane */
    {TVSEG_SHAPE_TORUS, 3, 1, 1, 0, 1.5},
    {TVSEG_SHAPE_TORUS, 3, 1, 0.3, 2.5, 3},    /* a saddle */
    {TVSEG_SHAPE_TORUS, 300, 1, 0.02, 0, 1.5}, /* nearly a cylinder */
    {TVSEG_SHAPE_TORUS, 0.2, 2, 1, 0, 0.8},    /* nearly a sphere */
    {TVSEG_SHAPE_TORUS, -1, 3, 1, 0, 0.6},     /* a lemon */
};

enum { SIDE = 7, COUNT = SIDE * SIDE };

static tvs_primitive shape_of(const patch *part)
{
    const vec3 point = {1, -2, 3}, axis = {2.0 / 7, 3.0 / 7, -6.0 / 7};
    return (tvs_primitive){part->kind, point, axis, part->radius, part->other, part->other, 0};
}

/* The normals are off by about a hundredth of the patch's own turn. */
static tvs_samples sample(const patch *part, double noise, double weight, tvs_sample *samples)
{
    const tvs_primitive shape = shape_of(part);
    shape_random random = {3};
    for (int i = 0; i < COUNT; i++) {
        const int row = i / SIDE;
        const double t = part->from + (part->to - part->from) * row / (SIDE - 1);
        const double turn = part->turn * (i % SIDE + 0.3 * (row % 2)) / SIDE;
        vec3 normal;
        double error[3];
        const vec3 point = closed_point(&shape, turn, t, &normal);
        shape_random_direction(&random, error);
        samples[i] = (tvs_sample){
            vec3_add_scaled(point, noise * shape_random_normal(&random), normal),
            vec3_unit(vec3_add_scaled(normal, 0.01 * fmin(1, part->turn), vec3_load(error))),
            weight};
    }
    return (tvs_samples){samples, COUNT};
}

static void assert_same(const tvs_primitive *found, const tvs_primitive *truth)
{
    const tvseg_shape_kind kind = truth->kind;
    const double tolerance = 1e-5 * (1 + fabs(truth->radius));
    if (kind != TVSEG_SHAPE_SPHERE) {
        const double cosine = vec3_dot(found->axis, truth->axis);
        ck_assert_double_eq_tol(kind == TVSEG_SHAPE_CONE ? cosine : fabs(cosine), 1, 1e-9);
    }
    if (kind != TVSEG_SHAPE_PLANE && kind != TVSEG_SHAPE_CYLINDER)
        ck_assert_double_lt(vec3_norm(vec3_sub(found->point, truth->point)), tolerance);
    if (kind == TVSEG_SHAPE_CONE)
        ck_assert_double_eq_tol(found->half_angle, truth->half_angle, 1e-6);
    else if (kind != TVSEG_SHAPE_PLANE)
        ck_assert_double_eq_tol(found->radius, truth->radius, tolerance);
    if (kind == TVSEG_SHAPE_TORUS)
        ck_assert_double_eq_tol(found->tube_radius, truth->tube_radius, tolerance);
}

TEST_LOOP(exact_patches_give_their_kind_and_parameters, COUNT_OF(patches))
{
    tvs_sample room[COUNT];
    const tvs_samples samples = sample(&patches[_i], 0, 1e12, room);
    const tvs_fit rough = tvs_fit_best_kind(samples, PRICES, NULL);
    const tvs_fit fit = tvs_fit_precisely(&rough.surface, samples);
    const tvs_primitive truth = shape_of(&patches[_i]);
    const tvs_primitive found = tvs_primitive_describe(&fit.surface, room[0].point, truth.axis);
    ck_assert_int_eq(found.kind, truth.kind);
    assert_same(&found, &truth);
    for (int i = 0; i < COUNT; i++)
        ck_assert_double_lt(closed_distance(&found, room[i].point), 1e-8);
}

/* It is no worse than the truth, and no small step improves it. */
TEST_LOOP(noisy_patches_give_the_least_squares, COUNT_OF(patches))
{
    const double noise = 1e-6, weight = 1 / (2 * noise * noise);
    tvs_sample room[COUNT];
    const tvs_samples samples = sample(&patches[_i], noise, weight, room);
    const tvs_fit rough = tvs_fit_best_kind(samples, PRICES, NULL);
    const tvs_fit fit = tvs_fit_precisely(&rough.surface, samples);
    const tvs_primitive truth = shape_of(&patches[_i]);
    double true_misfit = 0;
    for (int i = 0; i < COUNT; i++)
        true_misfit += weight * pow(closed_distance(&truth, room[i].point), 2);
    ck_assert_int_eq(fit.surface.kind, truth.kind);
    ck_assert_double_le(fit.misfit, true_misfit);
    for (int k = 0; k < 2 * tvs_parameter_count(truth.kind); k++) {
        double step[TVS_MOST_PARAMETERS] = {0};
        step[k / 2] = k % 2 ? 1e-8 : -1e-8;
        const tvs_surface moved = tvs_surface_move(&fit.surface, step);
        ck_assert_double_ge(tvs_misfit(&moved, samples), fit.misfit - 1e-6);
    }
}

TEST(a_bend_below_the_noise_leaves_a_plane)
{
    const patch slight = {TVSEG_SHAPE_CYLINDER, 3000, 0, 0.001, 0, 3};
    tvs_sample room[COUNT];
    const tvs_samples samples = sample(&slight, 0.01, 5000, room);
    ck_assert_int_eq(tvs_fit_best_kind(samples, PRICES, NULL).surface.kind, TVSEG_SHAPE_PLANE);
}

TEST_LOOP(only_kinds_with_a_price_are_chosen, TVSEG_SHAPE_FREEFORM)
{
    double prices[] = {INFINITY, INFINITY, INFINITY, INFINITY, INFINITY};
    prices[_i] = 1;
    tvs_sample room[COUNT];
    for (size_t i = 0; i < COUNT_OF(patches); i++) {
        const tvs_fit fit = tvs_fit_best_kind(sample(&patches[i], 0, 1e4, room), prices, NULL);
        ck_assert_int_eq(fit.surface.kind, _i);
    }
}

/* One point, copies of it, and points on a line. */
TEST_LOOP(samples_that_fix_no_surface_give_a_plane_through_them, 3)
{
    tvs_sample room[SIDE];
    for (int i = 0; i < SIDE; i++)
        room[i] = (tvs_sample){{_i == 2 ? i : 1, 2, 3}, {0, 0, 1}, 1e6};
    const tvs_samples samples = {room, _i == 0 ? 1 : SIDE};
    feclearexcept(FE_ALL_EXCEPT);
    const tvs_fit fit = tvs_fit_best_kind(samples, PRICES, NULL);
    const tvs_surface guess = tvs_guess_surface(samples);
    ck_assert_double_lt(tvs_fit_precisely(&guess, samples).misfit, 1e-12);
    ck_assert_int_eq(fit.surface.kind, TVSEG_SHAPE_PLANE);
    ck_assert_double_lt(fit.misfit, 1e-12);
    ck_assert(!fetestexcept(FE_INVALID));
}
