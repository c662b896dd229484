/* Which way normals point. */
#include "cloud/votes.h"
#include "fixtures.h"

/* A point at a crease may have the other face's normal, but never one from behind. */
static void assert_oriented(scan *s, const double *viewpoint, double degrees)
{
    tvseg_mesh_options *options;
    ASSERT_OK(tvseg_mesh_options_create(&options, &test_error));
    ASSERT_OK(tvseg_mesh_options_set_viewpoint(options, viewpoint, &test_error));
    tvseg_mesh *cloud = scan_build(s, options);
    ck_assert_double_gt(share_within(cloud, s, degrees), 0.995);
    tvseg_mesh_free(cloud);
    tvseg_mesh_options_free(options);
    scan_free(s);
}

/* The hull of four points has creases that are sharper than a right angle. */
TEST_LOOP(a_closed_object_faces_outwards, 9)
{
    scan s = scan_start((uint64_t)_i);
    shape solid = _i % 3 == 0 ? shape_box(1) : _i % 3 == 1 ? shape_part(500) : shape_sphere(4);
    if (_i >= 3)
        shape_turn(&solid, (uint64_t)_i);
    scan_shape(&s, solid, 6000, 0.3);
    assert_oriented(&s, NULL, 135);
}

TEST(each_of_several_objects_faces_outwards)
{
    scan s = scan_start(1);
    for (int k = 0; k < 4; k++)
        scan_sphere(&s, (vec3){5 * k, 0, k % 2}, 1, 1000);
    assert_oriented(&s, NULL, 30);
}

TEST(a_sparse_underside_does_not_make_an_object_a_terrain)
{
    scan s = scan_start(2);
    scan_sphere(&s, (vec3){0}, 1, 600);
    while (s.count < 20000) {
        scan_sphere(&s, (vec3){0}, 1, 1);
        s.count -= s.positions[s.count - 1].z < 0;
    }
    assert_oriented(&s, NULL, 30);
}

/* A pit, which as an object would face down, and flat roofs with no walls. */
TEST(a_terrain_faces_up)
{
    scan s = scan_start(3);
    for (int i = 0; i < 8000; i++) {
        const double x = 2 * scan_uniform(&s) - 1, y = 2 * scan_uniform(&s) - 1;
        if (sin(8 * x) > 0.5 && sin(8 * y) > 0.5)
            scan_add(&s, (vec3){x, y, 2.5}, (vec3){0, 0, 1});
        else
            scan_add(&s, (vec3){x, y, x * x + y * y}, vec3_unit((vec3){-2 * x, -2 * y, 1}));
    }
    assert_oriented(&s, NULL, 60);
}

/* It leans over by up to 39 degrees, so "up" would turn part of it into the rock. */
TEST(an_overhanging_cliff_keeps_one_side)
{
    scan s = scan_start(7);
    for (int i = 0; i < 5000; i++) {
        const double y = scan_uniform(&s), z = scan_uniform(&s);
        scan_add(&s, (vec3){sin(5 * z) / 5 - 0.2 * z, y, z},
                 vec3_unit((vec3){1, 0, 0.2 - cos(5 * z)}));
    }
    assert_oriented(&s, NULL, 30);
}

TEST(a_room_faces_a_viewpoint_inside_it)
{
    scan s = scan_start(4);
    scan_shape(&s, shape_box(1), 6000, 0.3);
    for (size_t i = 0; i < s.count; i++)
        s.normals[i] = vec3_scale(-1, s.normals[i]);
    assert_oriented(&s, (double[]){0.3, -0.2, 0.5}, 135);
}

/* Noise tilts many normals past the line of sight, which is within 2 degrees of the ceiling. */
TEST(a_surface_seen_at_a_grazing_angle_faces_the_viewpoint_as_a_whole)
{
    scan s = scan_start(5);
    scan_shape(&s, shape_grid(1, 1), 4000, 0.4);
    for (size_t i = 0; i < s.count; i++)
        s.normals[i].z = -1;
    assert_oriented(&s, (double[]){-3, 0.5, -0.1}, 60);
}

TEST(given_normals_are_kept_and_the_bad_ones_follow_them)
{
    scan s = scan_start(6);
    scan_sphere(&s, (vec3){0}, 1, 2000);
    static vec3 given[2000];
    const vec3 bad[] = {{0, 0, 0}, {NAN, 0, 1}, {0, INFINITY, 0}};
    for (size_t i = 0; i < s.count; i++) {
        s.normals[i] = vec3_scale(-1, s.normals[i]);
        given[i] = i < 1500 ? bad[i % 3] : vec3_add_scaled((vec3){0, 0, 1}, 7, s.normals[i]);
    }
    tvseg_mesh *cloud;
    ASSERT_OK(tvseg_mesh_create_cloud(s.positions, given, TVSEG_SCALAR_DOUBLE, 0, 0, s.count, NULL,
                                      &cloud, &test_error));
    ASSERT_FINDING(cloud, ESTIMATED_NORMALS, 1500);
    ck_assert_double_eq(share_within(cloud, &s, 10), 1);
    double furthest = 0;
    for (size_t i = 1500; i < s.count; i++)
        furthest = fmax(furthest, vec3_norm(vec3_sub(cloud->normals[i], vec3_unit(given[i]))));
    ck_assert_double_lt(furthest, 1e-15);
    tvseg_mesh_free(cloud);
    scan_free(&s);
}

/* Two chains, joined by one strong vote that is wrong and many weak ones that are right. */
TEST(many_weak_votes_outweigh_a_strong_one)
{
    enum { LENGTH = 64, COUNT = 2 * LENGTH + 1 };
    bool negative[COUNT];
    shape_random random = {1};
    for (size_t i = 0; i < COUNT; i++)
        negative[i] = i > 0 && shape_random_below(&random, 2);
    tvs_vote votes[3 * LENGTH];
    size_t count = 0;
    for (uint32_t i = 0; i < 2 * LENGTH; i++) {
        if ((i + 1) % LENGTH != 0)
            votes[count++] = (tvs_vote){{i + 1, i}, negative[i] == negative[i + 1] ? 9 : -9};
        if (i < LENGTH)
            votes[count++] = (tvs_vote){{i, i + LENGTH},
                                        (i == 20 ? -0.8F : 0.1F) *
                                            (negative[i] == negative[i + LENGTH] ? 1.0F : -1.0F)};
    }
    tvs_verdict verdicts[COUNT];
    ASSERT_OK(tvs_count_votes(votes, count, verdicts, COUNT, &test_error));
    for (size_t i = 0; i < COUNT - 1; i++)
        ck_assert(verdicts[i].group == 0 && verdicts[i].negative == negative[i]);
    ck_assert_uint_eq(verdicts[COUNT - 1].group, 1);
}
