#include "regions/fixtures.h"

static const double DEGREE = M_PI / 180;

/* The plane is built from its heights, which fall by tan(dip) along the bearing. */
TEST_LOOP(a_slope_has_the_dip_and_bearing_that_it_was_made_with, 8)
{
    const double dip = (5 + 12 * _i) * DEGREE, bearing = (10 + 47 * _i) * DEGREE;
    shape s = shape_grid(3, 3);
    for (size_t v = 0; v < s.vertex_count; v++) {
        double *p = s.positions[v];
        p[2] = -tan(dip) * (p[0] * sin(bearing) + p[1] * cos(bearing));
    }
    for (size_t t = 0; t < s.triangle_count && _i % 2; t++)
        flip_triangle(&s, t);
    transform(&s, 1, (vec3){5e5, 5e6, 300});
    tvseg_mesh *mesh = build(s, NULL);
    tvseg_regions *regions = find_regions(mesh, NULL);
    ck_assert_double_eq_tol(tvseg_dip(tvseg_regions_plane(regions, 0)), dip, 1e-8);
    ck_assert_double_eq_tol(tvseg_dip_direction(tvseg_regions_plane(regions, 0)), bearing, 1e-8);
    tvseg_regions_free(regions);
    tvseg_mesh_free(mesh);
}

TEST(level_and_vertical_planes_have_a_bearing_too)
{
    static const double cases[][5] = {
        {0, 0, 1, 0, 0},        {0, 0, -3, 0, 0},         {0, 1, 0, 90, 0},
        {1e300, 0, 0, 90, 90},  {0, -1e-300, 0, 90, 180}, {-1, 0, -0.0, 90, 270},
        {-1e-20, 1, 1, 45, 0},  {0, -1, -1, 45, 0},       {0, -4e-17, 1, 0, 0},
        {1, 0, -1e-16, 90, 90},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ck_assert_double_eq_tol(tvseg_dip(cases[i]), cases[i][3] * DEGREE, 1e-15);
        ck_assert_double_eq_tol(tvseg_dip_direction(cases[i]), cases[i][4] * DEGREE, 1e-14);
        ck_assert(!signbit(tvseg_dip_direction(cases[i])));
    }
}

TEST(what_is_no_direction_has_no_dip)
{
    const double *normals[] = {NULL, (double[]){0, 0, 0}, (double[]){1, NAN, 0},
                               (double[]){INFINITY, 0, 0}};
    for (size_t i = 0; i < COUNT_OF(normals); i++)
        ck_assert(isnan(tvseg_dip(normals[i])) && isnan(tvseg_dip_direction(normals[i])));
}
