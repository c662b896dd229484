#include "regions/fixtures.h"

TEST(regions_are_connected_parts_in_order_with_their_neighbours)
{
    tvseg_mesh *mesh = build(shape_grid(3, 2), NULL);
    tvseg_regions *regions = find_regions(mesh, paint("757"
                                                      "557"));
    ck_assert_uint_eq(tvseg_regions_count(regions), 3);
    ck_assert_mem_eq(tvseg_regions_of_triangles(regions), paint("012112"), 12 * sizeof(uint32_t));
    ck_assert_uint_eq(tvseg_regions_label(regions, 1), 5);
    ck_assert_uint_eq(tvseg_regions_triangle_count(regions, 1), 6);
    ck_assert_double_eq(tvseg_regions_area(regions, 1), 3);
    ASSERT_NEAR(vec3_load(tvseg_regions_centroid(regions, 1)), ((vec3){3.5 / 3, 3.5 / 3, 0}),
                1e-15);
    const uint32_t *neighbours;
    ck_assert_uint_eq(tvseg_regions_neighbours(regions, 1, &neighbours), 2);
    ck_assert(neighbours[0] == 0 && neighbours[1] == 2);
    ck_assert_uint_eq(tvseg_regions_neighbours(regions, 2, NULL), 1);
    tvseg_regions_free(regions);
    tvseg_mesh_free(mesh);
}

/* A roof whose height is uniform from 0 to 1/4 has the deviation 1 / (4 sqrt(12)), however it is
 * cut into triangles. */
TEST_LOOP(the_plane_of_a_roof_is_exact_at_any_size_and_place, 4)
{
    static const double sizes[] = {1, 1, 1e-40, 1e40}, shifts[] = {0, 5e6, 0, 0};
    const double size = sizes[_i];
    const vec3 shift = {shifts[_i], 0, -shifts[_i]}, up = tilt((vec3){0, 0, 1});
    shape s = shape_grid(2, 3);
    for (size_t v = 0; v < s.vertex_count; v++) {
        const vec3 p = tilt((vec3){s.positions[v][0], s.positions[v][1], v % 3 == 1 ? 0.25 : 0});
        memcpy(s.positions[v], &p, sizeof p);
    }
    transform(&s, size, shift);
    tvseg_mesh *mesh = build(s, NULL);
    tvseg_regions *regions = find_regions(mesh, NULL);
    const double *plane = tvseg_regions_plane(regions, 0);
    const vec3 centroid = vec3_add_scaled(shift, size, tilt((vec3){1, 1.5, 0.125}));
    ASSERT_NEAR(vec3_load(plane), up, 1e-9);
    ASSERT_NEAR(vec3_load(tvseg_regions_normal(regions, 0)), up, 1e-9);
    ck_assert_double_eq_tol(vec3_dot(vec3_load(plane), centroid) + plane[3], 0, 1e-8 * size);
    ck_assert_double_eq_tol(tvseg_regions_plane_error(regions, 0) / size, 0.25 / sqrt(12), 1e-9);
    tvseg_regions_free(regions);
    tvseg_mesh_free(mesh);
}

TEST_LOOP(a_flat_region_has_its_own_plane_and_no_error_however_thin, 2)
{
    shape s = shape_grid(4, 1);
    for (size_t v = 0; v < s.vertex_count; v++) {
        const vec3 p = tilt((vec3){s.positions[v][0], s.positions[v][1] * (_i ? 1e-8 : 1), 0});
        memcpy(s.positions[v], &p, sizeof p);
    }
    tvseg_mesh *mesh = build(s, NULL);
    tvseg_regions *regions = find_regions(mesh, NULL);
    ASSERT_NEAR(vec3_load(tvseg_regions_plane(regions, 0)), tilt((vec3){0, 0, 1}), 1e-6);
    ck_assert_double_le(tvseg_regions_plane_error(regions, 0), 1e-14);
    tvseg_regions_free(regions);
    tvseg_mesh_free(mesh);
}

TEST(a_closed_region_has_no_normal_and_no_boundary)
{
    tvseg_mesh *mesh = build(shape_box(3), NULL);
    tvseg_regions *regions = find_regions(mesh, NULL);
    ASSERT_NEAR(vec3_load(tvseg_regions_normal(regions, 0)), (vec3){0}, 0);
    ck_assert_double_eq_tol(vec3_norm(vec3_load(tvseg_regions_plane(regions, 0))), 1, 1e-15);
    ck_assert_double_eq_tol(tvseg_regions_plane_error(regions, 0), sqrt(5) / 3, 1e-14);
    ck_assert_uint_eq(tvseg_regions_boundary_count(regions, 0), 0);
    tvseg_regions_free(regions);
    tvseg_mesh_free(mesh);
}

TEST(a_triangle_without_area_is_in_the_region_of_its_host)
{
    shape s = shape_grid(1, 1);
    add_triangle(&s, 0, 2, 2);
    tvseg_mesh *mesh = build(s, NULL);
    tvseg_regions *regions = find_regions(mesh, (uint32_t[]){4, 5, 6});
    ck_assert_uint_eq(tvseg_regions_count(regions), 2);
    ck_assert_uint_eq(tvseg_regions_of_triangles(regions)[2], 1);
    ck_assert_uint_eq(tvseg_regions_label(regions, 1), 5);
    tvseg_regions_free(regions);
    tvseg_mesh_free(mesh);
}

TEST(bad_arguments_and_missing_regions_are_answered)
{
    tvseg_mesh *mesh = build(shape_grid(1, 1), NULL);
    tvseg_regions *regions;
    ASSERT_FAILS(tvseg_regions_create(mesh, paint("0"), 3, &regions, &test_error),
                 TVSEG_ERROR_ARGUMENT, "3 labels for 2 triangles");
    ASSERT_FAILS(tvseg_regions_create(mesh, NULL, 2, &regions, &test_error), TVSEG_ERROR_ARGUMENT,
                 "labels is NULL");
    regions = find_regions(mesh, NULL);
    tvseg_mesh_free(mesh);
    const uint32_t *array = paint("0");
    ck_assert_uint_eq(tvseg_regions_label(regions, 1), TVSEG_NO_LABEL);
    ck_assert(isnan(tvseg_regions_area(regions, 1)) && !tvseg_regions_plane(NULL, 0));
    ck_assert_uint_eq(tvseg_regions_neighbours(regions, 1, NULL), 0);
    ck_assert_uint_eq(tvseg_regions_boundary(regions, 0, 1, &array), 0);
    ck_assert_ptr_null(array);
    tvseg_regions_free(regions);
}

static tvseg_status find_and_free(void *context)
{
    tvseg_regions *regions;
    TVS_TRY(tvseg_regions_create(context, paint("001122"), 12, &regions, NULL));
    tvseg_regions_free(regions);
    return TVSEG_OK;
}

TEST(every_allocation_of_regions_may_fail)
{
    tvseg_mesh *mesh = build(shape_box(1), NULL);
    test_fail_each_allocation(find_and_free, mesh);
    tvseg_mesh_free(mesh);
}
