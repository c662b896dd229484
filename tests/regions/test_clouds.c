/* The regions and outlines of clouds, and elements without a label. */
#include "regions/polygon.h"
#include "regions/regions.h"

static const uint32_t NONE = TVSEG_NO_LABEL;

static tvseg_regions *regions_as_of_a_result(const tvseg_mesh *mesh, const uint32_t *labels)
{
    tvseg_regions *regions = NULL;
    ASSERT_OK(tvs_regions_create(mesh, labels, tvs_regions_number, &regions, &test_error));
    return regions;
}

TEST(no_value_is_special_among_the_labels_of_a_caller)
{
    tvseg_mesh *mesh = build(shape_grid(2, 1), NULL);
    tvseg_regions *regions = find_regions(mesh, (uint32_t[]){NONE, NONE, 7, 7});
    const uint32_t expected[] = {0, 0, 1, 1};
    ck_assert_mem_eq(tvseg_regions_of_triangles(regions), expected, sizeof expected);
    tvseg_regions_free(regions);
    tvseg_mesh_free(mesh);
}

TEST(triangles_without_a_label_are_in_no_region_of_a_result)
{
    tvseg_mesh *mesh = build(shape_grid(4, 1), NULL);
    tvseg_regions *regions =
        regions_as_of_a_result(mesh, (uint32_t[]){NONE, NONE, 7, 7, NONE, NONE, 7, 7});
    const uint32_t expected[] = {NONE, NONE, 0, 0, NONE, NONE, 1, 1};
    ck_assert_uint_eq(tvseg_regions_count(regions), 2);
    ck_assert_mem_eq(tvseg_regions_of_triangles(regions), expected, sizeof expected);
    ck_assert_double_eq(tvseg_regions_area(regions, 0), 1);
    ck_assert_uint_eq(tvseg_regions_neighbours(regions, 0, NULL), 0);
    ck_assert_uint_eq(tvseg_regions_boundary(regions, 0, 0, NULL), 5);
    tvseg_regions_free(regions);

    regions =
        regions_as_of_a_result(mesh, (uint32_t[]){NONE, NONE, NONE, NONE, NONE, NONE, NONE, NONE});
    ck_assert_uint_eq(tvseg_regions_count(regions), 0);
    tvseg_outlines_free(find_outlines(regions, 0));
    tvseg_regions_free(regions);
    tvseg_mesh_free(mesh);
}

/* A missing point is in no region and a repeated one in that of its host, whatever their labels. */
TEST(a_cloud_has_regions_with_planes_and_neighbours)
{
    enum { SIDE = 12, GRID = SIDE * SIDE, COUNT = GRID + 2 };
    vec3 points[COUNT];
    uint32_t labels[COUNT] = {0};
    for (uint32_t i = 0; i < GRID; i++) {
        const uint32_t x = i % SIDE, y = i / SIDE;
        points[i] = vec3_add(tilt((vec3){x, y, 0}), (vec3){5e5, 5e6, 0});
        labels[i] = x >= 4 && x < 8;
    }
    points[GRID] = (vec3){NAN, 0, 0};
    points[GRID + 1] = points[5];
    tvseg_mesh *cloud = cloud_of(points, COUNT);
    tvseg_regions *regions = find_regions(cloud, labels);
    ck_assert_uint_eq(tvseg_regions_count(regions), 3);
    ck_assert_mem_eq(tvseg_regions_of_triangles(regions) + GRID, ((uint32_t[]){NONE, 1}), 8);
    ck_assert_uint_eq(tvseg_regions_triangle_count(regions, 1), 4 * SIDE + 1);
    ck_assert_uint_eq(tvseg_regions_neighbours(regions, 0, NULL), 1);
    ck_assert_uint_eq(tvseg_regions_neighbours(regions, 1, NULL), 2);
    ck_assert_uint_eq(tvseg_regions_boundary_count(regions, 1), 0);
    const vec3 normal = vec3_load(tvseg_regions_plane(regions, 1));
    ASSERT_NEAR(vec3_cross(normal, tilt((vec3){0, 0, 1})), (vec3){0}, 1e-8);
    ASSERT_NEAR(vec3_load(tvseg_regions_centroid(regions, 1)),
                vec3_add(tilt((vec3){5.5, 5.5, 0}), (vec3){5e5, 5e6, 0}), 0.2);
    ck_assert_double_le(tvseg_regions_plane_error(regions, 1), 1e-8);
    tvseg_regions_free(regions);
    tvseg_mesh_free(cloud);
}

enum { RANDOM, UNEVEN, SCAN_LINES, SAMPLINGS };

/* In the unit square. Uneven points are a hundred times as dense at one side as at the other. */
static vec3 sample(int sampling, shape_random *random)
{
    const double x = shape_random_uniform(random), y = shape_random_uniform(random);
    return (vec3){sampling == UNEVEN ? log(1 + 99 * x) / log(100) : x,
                  sampling == SCAN_LINES ? (floor(40 * y) + 0.5) / 40 : y,
                  0.001 * shape_random_normal(random)};
}

/* The unit square less a corner of 0.16 and a window of 0.09. */
static bool is_on_wall(vec3 p)
{
    return !(p.x > 0.6 && p.y > 0.6) && !(fabs(p.x - 0.6) < 0.15 && fabs(p.y - 0.3) < 0.15);
}

TEST_LOOP(a_vertical_wall_of_points_has_its_notch_and_its_window, 2 * SAMPLINGS)
{
    enum { COUNT = 6000 };
    static vec3 points[COUNT];
    shape_random random = {(uint64_t)_i};
    for (size_t i = 0; i < COUNT;) {
        const vec3 p = sample(_i % SAMPLINGS, &random);
        points[i] = (vec3){5e5 + p.x, 5e6 + p.z, p.y};
        i += is_on_wall(p);
    }
    tvseg_mesh *cloud = cloud_of(points, COUNT);
    tvseg_regions *regions = find_regions(cloud, NULL);
    tvseg_outlines *outlines = find_outlines(regions, 0);
    const size_t r = tvseg_regions_of_triangles(regions)[0];
    const polygon_facts facts = check_outline(regions, outlines, r);
    ck_assert_uint_eq(facts.holes, 1);
    ck_assert_uint_le(facts.corners, 80);
    ck_assert_double_eq_tol(facts.area, 0.75, 0.04);
    ck_assert_double_le(distance_from_outline(outlines, r, (vec3){5e5 + 0.6, 5e6, 0.6}), 0.05);
    tvseg_outlines_free(outlines);
    tvseg_regions_free(regions);
    tvseg_mesh_free(cloud);
}

/* Among them are single points, pairs and chains. */
TEST_LOOP(every_outline_of_points_is_a_simple_polygon, SAMPLINGS)
{
    enum { COUNT = 1500 };
    static vec3 points[COUNT];
    static uint32_t labels[COUNT];
    shape_random random = {(uint64_t)_i};
    for (size_t i = 0; i < COUNT; i++) {
        points[i] = tilt(sample(_i, &random));
        labels[i] = shape_random_below(&random, 3) == 0;
    }
    tvseg_mesh *cloud = cloud_of(points, COUNT);
    tvseg_regions *regions = find_regions(cloud, labels);
    tvseg_outlines *outlines = find_outlines(regions, 0);
    double area = 0;
    for (size_t r = 0; r < tvseg_regions_count(regions); r++)
        area += check_outline(regions, outlines, r).area;
    ck_assert_double_eq_tol(area, 1, 0.3);
    tvseg_outlines_free(outlines);
    tvseg_regions_free(regions);
    tvseg_mesh_free(cloud);
}
