#include <stdio.h>

#include "fixtures.h"

static shape soup(shape s)
{
    shape_unweld(&s);
    return s;
}

TEST(arrays_are_welded_only_on_request)
{
    tvseg_mesh *apart = build(soup(shape_box(1)), NULL);
    ASSERT_FINDING(apart, ISOLATED_TRIANGLES, 12);
    ASSERT_FINDING(apart, COMPONENTS, 12);
    tvseg_mesh *joined = build(soup(shape_box(1)), welding(0));
    ASSERT_FINDING(joined, WELDED_VERTICES, 28);
    ASSERT_FINDING(joined, BOUNDARY_EDGES, 0);
    for (uint32_t corner = 0; corner < 36; corner++) {
        const uint32_t vertex = tvseg_mesh_triangle_vertices(joined)[corner];
        ASSERT_NEAR(joined->positions[vertex], apart->positions[corner], 0);
        ck_assert_uint_le(tvseg_mesh_vertex_sources(joined)[vertex], corner);
    }
    tvseg_mesh_free(apart);
    tvseg_mesh_free(joined);
}

TEST(minus_zero_equals_zero)
{
    shape s = soup(shape_grid(1, 1));
    s.positions[0][2] = -0.0;
    tvseg_mesh *mesh = build(s, welding(0));
    ck_assert_uint_eq(mesh->vertex_count, 4);
    tvseg_mesh_free(mesh);
}

static double printed(const char *format, double x)
{
    char text[64];
    if (strcmp(format, "float") == 0)
        return (float)x;
    snprintf(text, sizeof text, *format == 'g' ? "%.6g" : *format == 'f' ? "%f" : "%.17g", x);
    return strtod(text, NULL);
}

static const struct rounding {
    const char *format;
    double size, shift, error; /* the error comes before the rounding */
} roundings[] = {
    {"float", 1, 0, 2e-8}, {"float", 1e-9, 0, 2e-17}, {"float", 1, 1000, 1e-5},
    {"g", 1.2, 0, 1e-6},   {"g", 1.2e-9, 0, 1e-15},   {"g", 10, 500, 1e-4},
    {"f", 0.01, 0, 1e-7},  {"double", 1, 0, 1e-7},    {"double", 1, 5e6, 1e-9},
};

TEST_LOOP(the_default_closes_the_cracks_of_rounding, COUNT_OF(roundings))
{
    const struct rounding r = roundings[_i];
    shape s = soup(shape_sphere(300));
    transform(&s, r.size, (vec3){r.shift, r.shift, 0});
    shape_random random = {1};
    for (size_t v = 0; v < s.vertex_count; v++)
        for (size_t k = 0; k < 3; k++)
            s.positions[v][k] =
                printed(r.format, s.positions[v][k] + r.error * shape_random_uniform(&random));
    tvseg_mesh *cracked =
        build(copy_shape(s.positions, s.vertex_count, s.triangles, s.triangle_count), welding(0));
    ck_assert_uint_gt(cracked->vertex_count, 320);
    tvseg_mesh *mesh = build(s, welding(NAN));
    ck_assert_uint_eq(mesh->vertex_count, 300);
    ASSERT_FINDING(mesh, BOUNDARY_EDGES, 0);
    tvseg_mesh_free(cracked);
    tvseg_mesh_free(mesh);
}

static size_t components_across_gap(shape s, shape other, double gap, double shift,
                                    double tolerance)
{
    transform(&other, 1, (vec3){0, 0, gap});
    add_shape(&s, other);
    transform(&s, 1, (vec3){shift, shift, 0});
    tvseg_mesh *mesh = build(s, welding(tolerance));
    const size_t components = tvseg_mesh_finding(mesh, TVSEG_FINDING_COMPONENTS);
    tvseg_mesh_free(mesh);
    return components;
}

TEST(the_default_keeps_real_gaps)
{
    ck_assert_uint_eq(components_across_gap(shape_box(2), shape_box(2), 1e-12, 0, NAN), 2);
    ck_assert_uint_eq(components_across_gap(shape_grid(2, 2), shape_grid(2, 2), 1e-3, 0, NAN), 2);
    ck_assert_uint_eq(
        components_across_gap(shape_grid(2, 2), shape_grid(2, 2), 1e-4, 5e6 + 1 / M_PI, NAN), 2);
}

TEST(a_set_tolerance_is_the_widest_gap_that_closes)
{
    ck_assert_uint_eq(components_across_gap(shape_grid(9, 9), shape_grid(9, 9), 0.1, 0, 0.099), 2);
    ck_assert_uint_eq(components_across_gap(shape_grid(9, 9), shape_grid(9, 9), 0.1, 0, 0.1), 1);
}

TEST(fine_detail_in_a_large_scene_is_closed_but_not_collapsed)
{
    shape s = faulty_box(2), ground = shape_grid(1, 1);
    transform(&ground, 1e7, (vec3){0, 0, -5});
    add_shape(&s, ground);
    tvseg_mesh *mesh = build(s, welding(NAN));
    ck_assert_uint_eq(mesh->vertex_count, 26 + 4);
    tvseg_mesh_free(mesh);
}

static size_t count_leaders_by_brute_force(const shape *s, double tolerance)
{
    vec3 leaders[1000];
    size_t count = 0;
    for (size_t v = 0; v < s->vertex_count; v++) {
        size_t l = 0;
        while (l < count && vec3_norm(vec3_sub(leaders[l], vec3_load(s->positions[v]))) > tolerance)
            l++;
        if (l == count)
            leaders[count++] = vec3_load(s->positions[v]);
    }
    return count;
}

TEST_LOOP(a_set_tolerance_agrees_with_brute_force, 4)
{
    shape s = soup(shape_sphere(150));
    shape_random random = {1};
    for (size_t v = 0; v < s.vertex_count; v++)
        s.positions[v][v % 3] += 0.02 * shape_random_normal(&random);
    const double tolerance = 0.01 * pow(3, _i);
    const size_t expected = count_leaders_by_brute_force(&s, tolerance);
    tvseg_mesh *mesh = build(s, welding(tolerance));
    ck_assert_uint_eq(mesh->vertex_count, expected);
    tvseg_mesh_free(mesh);
}

/* A quadratic weld would not finish these. */
TEST_LOOP(piles_and_extreme_tolerances_are_no_trouble, 5)
{
    static const double tolerances[] = {NAN, 5e-324, 1e-20, 1e-6, 1e308};
    shape s = soup(shape_grid(150, 150));
    transform(&s, 1e-12, (vec3){1, 1, 1});
    add_shape(&s, shape_box(1));
    tvseg_mesh_options *options = welding(tolerances[_i]);
    tvseg_mesh *mesh;
    if (tolerances[_i] > 1) {
        ASSERT_FAILS(try_build(&s, options, &mesh), TVSEG_ERROR_ARGUMENT, "after welding");
    } else {
        ASSERT_OK(try_build(&s, options, &mesh));
        ck_assert_uint_eq(mesh->vertex_count, tolerances[_i] > 1e-9 ? 8 : 151 * 151 + 7);
    }
    tvseg_mesh_free(mesh);
    tvseg_mesh_options_free(options);
    shape_free(&s);
}
