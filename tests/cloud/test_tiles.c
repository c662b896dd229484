/* Areas and edge lengths, against closed forms. */
#include "fixtures.h"

/* The length of the edges that the plane x . normal = offset cuts. */
static double cut_length(const tvseg_mesh *cloud, vec3 normal, double offset)
{
    double length = 0;
    for (size_t e = 0; e < cloud->edge_count; e++)
        if ((vec3_dot(cloud->positions[cloud->edges[e][0]], normal) < offset) !=
            (vec3_dot(cloud->positions[cloud->edges[e][1]], normal) < offset))
            length += cloud->edge_lengths[e];
    return length;
}

/* Across the roof, on average between two values of y, for each unit of its true length. */
static double cut_across_roof(const tvseg_mesh *cloud, double from, double to)
{
    double sum = 0;
    for (int k = 0; k < 20; k++)
        sum += cut_length(cloud, (vec3){0, 1, 0}, from + (to - from) * (k + 0.5) / 20);
    return sum / 20 / ROOF_AREA;
}

TEST(a_grid_has_square_tiles)
{
    scan s = scan_start(1);
    for (int y = 0; y < 20; y++)
        for (int x = 0; x < 30; x++)
            scan_add(&s, (vec3){0.6 * x - 0.8 * y, 0.8 * x + 0.6 * y, 0}, (vec3){0, 0, 1});
    tvseg_mesh *cloud = scan_build(&s, NULL);
    ck_assert_uint_eq(cloud->edge_count, 29 * 20 + 30 * 19);
    ck_assert_double_eq_tol(cloud->areas[10 * 30 + 15], 1, 1e-12);
    ck_assert_double_eq_tol(cloud->area, 600, 6);
    ck_assert_double_eq_tol(cut_length(cloud, (vec3){0.6, 0.8, 0}, 14.5), 20, 0.2);
    tvseg_mesh_free(cloud);
    scan_free(&s);
}

/* A cut along the sides of any Voronoi diagram, or of even triangles, is on average 4 / pi times as
 * long as the curve that it follows. That is what makes beta mean the same in both. */
TEST_LOOP(a_sphere_has_the_area_and_the_cuts_of_its_mesh, 2)
{
    scan s = scan_start(2);
    scan_sphere(&s, (vec3){0}, 1, _i ? 16000 : 2000);
    tvseg_mesh *cloud = scan_build(&s, NULL), *mesh = shape_into_mesh(shape_sphere(1000));
    double on_cloud = 0, on_mesh = 0;
    for (size_t k = 0; k < 50; k++) {
        on_cloud += cut_length(cloud, s.normals[k], 0) / 50;
        for (size_t e = 0; e < mesh->edge_count; e++)
            if ((vec3_dot(tvs_mesh_centroid(mesh, mesh->edges[e][0]), s.normals[k]) < 0) !=
                (vec3_dot(tvs_mesh_centroid(mesh, mesh->edges[e][1]), s.normals[k]) < 0))
                on_mesh += mesh->edge_lengths[e] / 50;
    }
    ck_assert_double_eq_tol(cloud->area / (4 * M_PI), 1, 0.02);
    ck_assert_double_eq_tol(on_cloud / (2 * M_PI), 4 / M_PI, 0.03);
    ck_assert_double_eq_tol(on_cloud / on_mesh, 1, 0.04);
    /* Random cells have sides of 2 spacings a point, so h is sqrt(3) spacings. */
    ck_assert_double_eq_tol(cloud->scale / sqrt(4 * M_PI / (double)s.count), sqrt(3), 0.03);
    ASSERT_FINDING(cloud, COMPONENTS, 1);
    tvseg_mesh_free(cloud);
    tvseg_mesh_free(mesh);
    scan_free(&s);
}

/* The second time, the noise is 2 spacings of the dense half. */
TEST_LOOP(a_hundredfold_density_changes_neither_areas_nor_cuts, 2)
{
    scan s = scan_start(3);
    for (int i = 0; i < 30300; i++) {
        const double x = scan_uniform(&s), y = (scan_uniform(&s) + (i < 300)) / 2;
        scan_roof_at(&s, x, y, _i ? 0.008 : 0);
    }
    tvseg_mesh *cloud = scan_build(&s, NULL);
    double sparse = 0;
    for (size_t i = 0; i < 300; i++)
        sparse += cloud->areas[i];
    ck_assert_double_eq_tol(sparse / ROOF_AREA, 0.5, 0.04);
    ck_assert_double_eq_tol((cloud->area - sparse) / ROOF_AREA, 0.5, 0.04);
    ck_assert_double_eq_tol(cut_across_roof(cloud, 0.1, 0.4), 4 / M_PI, _i ? 0.3 : 0.04);
    ck_assert_double_eq_tol(cut_across_roof(cloud, 0.6, 0.9), 4 / M_PI, 0.12);
    ck_assert_double_gt(cut_across_roof(cloud, 0.5, 0.5), 0.7);
    tvseg_mesh_free(cloud);
    scan_free(&s);
}

TEST_LOOP(scan_lines_are_joined_along_their_whole_length, 4)
{
    static const size_t ratios[] = {3, 8, 25, 80};
    scan s = scan_start(4);
    scan_roof_lines(&s, 12, ratios[_i]);
    tvseg_mesh *cloud = scan_build(&s, NULL);
    ASSERT_FINDING(cloud, COMPONENTS, 1);
    ck_assert_double_eq_tol(cloud->area / ROOF_AREA, 1, 0.05);
    ck_assert_double_eq_tol(cut_across_roof(cloud, 0.1, 0.9), 1, 0.05);
    ck_assert_double_eq_tol(cut_length(cloud, (vec3){1, 0, 0}, 0.25), 1, 0.1);
    ck_assert_double_gt(share_within(cloud, &s, 5), 0.95);
    tvseg_mesh_free(cloud);
    scan_free(&s);
}

TEST(outliers_get_no_large_areas_and_leave_the_surface_its_own)
{
    enum { SURFACE = 12000, OUTLIERS = 600 };
    scan s = scan_start(5);
    scan_shape(&s, shape_box(1), SURFACE, 0.2);
    for (size_t i = 0; i < OUTLIERS; i++) {
        const double xyz[] = {scan_uniform(&s), scan_uniform(&s), scan_uniform(&s)};
        scan_add(&s, vec3_add_scaled((vec3){-3, -3, -3}, 6, vec3_load(xyz)), (vec3){0});
    }
    scan_add(&s, (vec3){1e6, 0, 0}, (vec3){0});
    tvseg_mesh *cloud = scan_build(&s, NULL);
    double outlying = 0;
    for (size_t i = SURFACE; i < s.count; i++)
        outlying += cloud->areas[i];
    ck_assert_double_lt(outlying / OUTLIERS, 1.5 * 24 / SURFACE);
    ck_assert_double_eq_tol((cloud->area - outlying) / 24, 1, 0.04);
    ck_assert_double_eq_tol(cloud->scale / sqrt(24.0 / SURFACE), sqrt(3), 0.1);
    ck_assert_double_gt(share_within(cloud, &s, 10), 0.94);
    tvseg_mesh_free(cloud);
    scan_free(&s);
}

TEST(the_two_sides_of_a_gap_are_not_joined)
{
    scan s = scan_start(6);
    for (int i = 0; i < 6000; i++) {
        const double x = scan_uniform(&s), y = scan_uniform(&s);
        scan_add(&s, (vec3){x, y, i % 2 * 0.12}, (vec3){0});
    }
    tvseg_mesh *cloud = scan_build(&s, NULL);
    ASSERT_FINDING(cloud, COMPONENTS, 2);
    ck_assert_double_eq_tol(cloud->area, 2, 0.06);
    tvseg_mesh_free(cloud);
    scan_free(&s);
}
