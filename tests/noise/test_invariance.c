/* What the measure follows, and what it must not. */
#include "fixture.h"

static const tvs_overlay plain = {0};

static void assert_alike(tvs_survey a, tvs_survey b, double tolerance)
{
    ck_assert_double_gt(a.noise.strength, 0.05);
    ck_assert_double_le(fabs(a.noise.strength - b.noise.strength), tolerance);
    ck_assert_double_le(fabs(a.noise.width - b.noise.width), 5 * tolerance);
    ck_assert_double_le(fabs(a.bending - b.bending), tolerance);
    ck_assert_double_le(fabs(a.curvature - b.curvature), tolerance);
}

TEST(the_place_and_the_unit_do_not_matter)
{
    shape scan = with_noise(shape_part(5000), 0.1, 1), moved = shape_copy(&scan);
    shape_turn(&moved, 2);
    shape_place(&moved, 1e-6, 1e-2);
    assert_alike(survey_of(scan, plain), survey_of(moved, plain), 1e-6);
}

TEST(signs_do_not_count_when_unoriented)
{
    shape scan = with_noise(shape_hill(40, 1), 0.05, 1);
    tvseg_mesh *mesh = shape_to_mesh(&scan);
    shape_random random = {7};
    for (size_t t = 0; t < mesh->triangle_count; t++)
        mesh->normals[t] = vec3_scale(shape_random_below(&random, 2) ? 1 : -1, mesh->normals[t]);
    const tvs_overlay lines = {.normals = mesh->normals, .unoriented = true};
    const tvs_survey scrambled = survey_of(shape_copy(&scan), lines);
    assert_alike(scrambled, survey_of(scan, plain), 1e-3);
    tvseg_mesh_free(mesh);
}

TEST(the_callers_normals_are_measured_and_not_the_positions)
{
    tvseg_mesh *clean = shape_into_mesh(shape_box(20));
    tvseg_mesh *rough = shape_into_mesh(with_noise(shape_box(20), 0.1, 1));
    const tvs_overlay calm = {.normals = clean->normals}, stormy = {.normals = rough->normals};
    ck_assert_double_lt(survey_of(shape_from_mesh(rough), calm).noise.strength, 1e-6);
    assert_alike(survey_of(shape_box(20), stormy), survey_of(shape_from_mesh(rough), plain), 0.04);
    tvseg_mesh_free(clean);
    tvseg_mesh_free(rough);
}

/* One side of the box is noisy, and the weights pick it or the other five. */
TEST_LOOP(triangles_without_weight_do_not_count, 2)
{
    enum { SIDE = 2 * 20 * 20, COUNT = 6 * SIDE };
    static double weights[COUNT];
    tvseg_mesh *clean = shape_into_mesh(shape_box(20));
    tvseg_mesh *rough = shape_into_mesh(with_noise(shape_box(20), 0.1, 1));
    for (size_t t = 0; t < COUNT; t++) {
        weights[t] = (t < SIDE) == _i;
        rough->normals[t] = t < SIDE ? rough->normals[t] : clean->normals[t];
    }
    const tvs_overlay overlay = {.normals = rough->normals, .triangle_weights = weights};
    ck_assert_double_eq_tol(survey_of(shape_box(20), overlay).noise.strength, _i ? 0.22 : 0, 0.05);
    tvseg_mesh_free(clean);
    tvseg_mesh_free(rough);
}

static tvs_survey measure(const tvs_problem *problem, tvs_settings settings)
{
    tvs_survey survey;
    ASSERT_OK(tvs_measure_noise(problem, &settings, &survey, NULL, &test_error));
    return survey;
}

TEST(threads_do_not_change_a_bit_and_a_deadline_leaves_it_unfinished)
{
    surface opened;
    const tvs_problem *problem = open_surface(&opened, with_noise(shape_box(76), 0.1, 1), plain);
    const tvs_survey one = measure(problem, (tvs_settings){.threads = 1});
    assert_alike(one, measure(problem, (tvs_settings){.threads = 3}), 0);
    const atomic_bool cancelled = true;
    const tvs_survey late =
        measure(problem, (tvs_settings){.threads = 1, .deadline = {&cancelled, 0}});
    ck_assert(one.finished && !late.finished);
    ck_assert_double_eq(late.noise.strength, 0);
    close_surface(&opened);
}

static tvseg_status measure_by_node(void *problem)
{
    static tvs_noise by_node[12 * 6 * 6];
    tvs_survey survey;
    return tvs_measure_noise(problem, &(tvs_settings){.threads = 1}, &survey, by_node, NULL);
}

TEST(each_allocation_may_fail)
{
    surface opened;
    open_surface(&opened, with_noise(shape_box(6), 0.1, 1), plain);
    test_fail_each_allocation(measure_by_node, &opened.instance.problem);
    close_surface(&opened);
}
