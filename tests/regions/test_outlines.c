#include "regions/polygon.h"

/* Region 0 is an L of 19 squares around a hole of 2. */
static const char COURTYARD[] = "000000"
                                "011000"
                                "000000"
                                "000222";

static vec3 pose(vec3 p, int how)
{
    const vec3 poses[] = {p,
                          {p.x, 0, p.y},
                          vec3_add(tilt(p), (vec3){5e5, 5e6, 0}),
                          vec3_scale(1e-30, tilt(p)),
                          vec3_scale(-1e30, tilt(p))};
    return poses[how];
}

TEST_LOOP(a_flat_region_keeps_just_its_corners_in_any_pose, 5)
{
    static const double units[] = {1, 1, 1, 1e-30, 1e30};
    static const vec3 corners[] = {{0, 0, 0}, {6, 0, 0}, {6, 3, 0}, {3, 3, 0}, {3, 4, 0},
                                   {0, 4, 0}, {1, 1, 0}, {3, 1, 0}, {3, 2, 0}, {1, 2, 0}};
    shape s = shape_grid(6, 4);
    for (size_t v = 0; v < s.vertex_count; v++)
        memcpy(s.positions[v], (vec3[]){pose(vec3_load(s.positions[v]), _i)}, sizeof(vec3));
    tvseg_mesh *mesh = build(s, NULL);
    tvseg_regions *regions = find_regions(mesh, paint(COURTYARD));
    tvseg_mesh_free(mesh);
    tvseg_outlines *outlines = find_outlines(regions, 0);
    const polygon_facts facts = check_outline(regions, outlines, 0);
    tvseg_regions_free(regions);
    ck_assert(facts.holes == 1 && facts.corners == COUNT_OF(corners));
    ck_assert_double_eq_tol(facts.area / units[_i] / units[_i], 19, 1e-7);
    for (size_t i = 0; i < COUNT_OF(corners); i++)
        ck_assert_double_le(distance_from_outline(outlines, 0, pose(corners[i], _i)),
                            1e-8 * units[_i]);
    tvseg_outlines_free(outlines);
}

/* Random labels make regions that touch themselves, and noise folds them. */
TEST_LOOP(every_outline_is_a_simple_polygon, 18)
{
    static const double noises[] = {0, 0.1, 0.5}, tolerances[] = {0, 0.3, 100};
    shape s = _i < 9 ? shape_grid(20, 20) : shape_sphere(400);
    shape_add_noise(&s, noises[_i % 3], (uint64_t)_i);
    tvseg_mesh *mesh = build(s, NULL);
    shape_random random = {(uint64_t)_i};
    uint32_t labels[800];
    for (size_t t = 0; t < mesh->triangle_count; t++)
        labels[t] = shape_random_below(&random, 100) < 3 + 8 * (size_t)(_i % 4);
    tvseg_regions *regions = find_regions(mesh, labels);
    tvseg_outlines *outlines = find_outlines(regions, tolerances[_i / 3 % 3]);
    for (size_t r = 0; r < tvseg_regions_count(regions); r++)
        check_outline(regions, outlines, r);
    tvseg_outlines_free(outlines);
    tvseg_regions_free(regions);
    tvseg_mesh_free(mesh);
}

TEST(a_tolerance_bounds_how_far_an_outline_moves)
{
    enum { SIDE = 40, TRIANGLES = 2 * SIDE * SIDE };
    tvseg_mesh *mesh = build(shape_grid(SIDE, SIDE), NULL);
    static uint32_t labels[TRIANGLES];
    for (size_t t = 0; t < TRIANGLES; t++)
        labels[t] = vec3_norm(tvs_mesh_centroid_from(mesh, t, (vec3){20, 20, 0})) < 17;
    tvseg_regions *regions = find_regions(mesh, labels);
    const uint32_t *vertices;
    const size_t count = tvseg_regions_boundary(regions, 1, 0, &vertices);
    size_t corners = count;
    for (int halves = 1; halves <= 4; halves *= 2) {
        tvseg_outlines *outlines = find_outlines(regions, 0.5 * halves);
        for (size_t i = 0; i < count; i++)
            ck_assert_double_le(distance_from_outline(outlines, 1, mesh->positions[vertices[i]]),
                                0.5 * halves + 1e-12);
        const size_t fewer = check_outline(regions, outlines, 1).corners;
        ck_assert_uint_lt(fewer, corners);
        corners = fewer;
        tvseg_outlines_free(outlines);
    }
    ck_assert_uint_le(corners, 12);
    tvseg_regions_free(regions);
    tvseg_mesh_free(mesh);
}

TEST(a_closed_region_gives_its_silhouette)
{
    shape s = shape_box(2);
    for (size_t v = 0; v < s.vertex_count; v++) {
        const double *p = s.positions[v];
        memcpy(s.positions[v], (vec3[]){tilt((vec3){3 * p[0], 2 * p[1], p[2]})}, sizeof(vec3));
    }
    tvseg_mesh *mesh = build(s, NULL);
    tvseg_regions *regions = find_regions(mesh, NULL);
    tvseg_outlines *outlines = find_outlines(regions, 0);
    const polygon_facts facts = check_outline(regions, outlines, 0);
    ck_assert(facts.holes == 0 && facts.corners <= 8);
    ck_assert_double_eq_tol(facts.area, 24, 1.5);
    tvseg_outlines_free(outlines);
    tvseg_regions_free(regions);
    tvseg_mesh_free(mesh);
}

/* No triangle of it is turned over, yet it covers its ring one and a half times. */
TEST(a_spiral_ramp_gives_its_silhouette)
{
    shape s = shape_grid(1, 90);
    for (size_t v = 0; v < s.vertex_count; v++) {
        const double radius = 2 + s.positions[v][0], angle = s.positions[v][1] * M_PI / 30;
        const vec3 p = {radius * cos(angle), radius * sin(angle), angle / 100};
        memcpy(s.positions[v], &p, sizeof p);
    }
    tvseg_mesh *mesh = build(s, NULL);
    tvseg_regions *regions = find_regions(mesh, NULL);
    tvseg_outlines *outlines = find_outlines(regions, 0);
    const polygon_facts facts = check_outline(regions, outlines, 0);
    ck_assert_uint_eq(facts.holes, 1);
    ck_assert_double_eq_tol(facts.area, 5 * M_PI, 0.8);
    tvseg_outlines_free(outlines);
    tvseg_regions_free(regions);
    tvseg_mesh_free(mesh);
}

TEST_LOOP(faulty_meshes_have_outlines_too, 3)
{
    tvseg_mesh *mesh = build(_i == 0   ? book(5)
                             : _i == 1 ? moebius_band(12)
                                       : faulty_box(3),
                             _i == 2 ? welding(NAN) : NULL);
    tvseg_regions *regions = find_regions(mesh, NULL);
    tvseg_outlines *outlines = find_outlines(regions, 0);
    for (size_t r = 0; r < tvseg_regions_count(regions); r++)
        check_outline(regions, outlines, r);
    tvseg_outlines_free(outlines);
    tvseg_regions_free(regions);
    tvseg_mesh_free(mesh);
}

TEST(bad_arguments_and_missing_rings_are_answered)
{
    tvseg_mesh *mesh = build(shape_grid(1, 1), NULL);
    tvseg_regions *regions = find_regions(mesh, NULL);
    tvseg_outlines *outlines;
    ASSERT_FAILS(tvseg_outlines_create(NULL, 0, &outlines, &test_error), TVSEG_ERROR_ARGUMENT,
                 "regions is NULL");
    for (size_t i = 0; i < 3; i++)
        ASSERT_FAILS(tvseg_outlines_create(regions, (double[]){-1, NAN, INFINITY}[i], &outlines,
                                           &test_error),
                     TVSEG_ERROR_ARGUMENT, "tolerance");
    outlines = find_outlines(regions, 0);
    const double *corners = &mesh->area;
    ck_assert_uint_eq(tvseg_outlines_ring(outlines, 0, 0, NULL), 5);
    ck_assert_uint_eq(tvseg_outlines_ring(outlines, 0, 1, &corners), 0);
    ck_assert_ptr_null(corners);
    ck_assert(tvseg_outlines_ring_count(outlines, 1) == 0 && !tvseg_outlines_ring_count(NULL, 0));
    tvseg_outlines_free(outlines);
    tvseg_regions_free(regions);
    tvseg_mesh_free(mesh);
}

static tvseg_status trace_and_free(void *regions)
{
    tvseg_outlines *outlines;
    TVS_TRY(tvseg_outlines_create(regions, 0, &outlines, NULL));
    tvseg_outlines_free(outlines);
    return TVSEG_OK;
}

/* One side takes its boundary, and the rest a grid. */
TEST(every_allocation_of_outlines_may_fail)
{
    tvseg_mesh *mesh = build(shape_box(1), NULL);
    tvseg_regions *regions = find_regions(mesh, paint("100000"));
    test_fail_each_allocation(trace_and_free, regions);
    tvseg_regions_free(regions);
    tvseg_mesh_free(mesh);
}
