#include "fixtures.h"

static size_t count_outward(const tvseg_mesh *mesh, vec3 centre, size_t begin, size_t end)
{
    size_t outward = 0;
    for (size_t t = begin; t < end; t++)
        outward += vec3_dot(mesh->normals[t],
                            vec3_sub(mesh->positions[mesh->triangles[t][0]], centre)) > 0;
    return outward;
}

/* Keeps only every so many triangles as they are. */
static shape mostly_flipped(shape s, size_t period)
{
    for (size_t t = 0; t < s.triangle_count; t++)
        if (t % period != period - 1)
            flip_triangle(&s, t);
    return s;
}

TEST(a_repaired_closed_part_faces_out_and_a_consistent_one_stays)
{
    const vec3 far = {5e6, 5e6, 5e6};
    shape s = mostly_flipped(shape_sphere(52), 10);
    transform(&s, 1, far);
    add_shape(&s, mostly_flipped(shape_box(1), SIZE_MAX));
    tvseg_mesh *mesh = build(s, NULL);
    ASSERT_FINDING(mesh, COMPONENTS, 2);
    ASSERT_FINDING(mesh, FLIPPED_TRIANGLES, 90);
    ck_assert_uint_eq(count_outward(mesh, far, 0, 100), 100);
    ck_assert_uint_eq(count_outward(mesh, (vec3){0}, 100, 112), 0);
    tvseg_mesh_free(mesh);
}

TEST_LOOP(an_open_part_keeps_the_winding_of_most_of_its_area, 2)
{
    shape s = shape_grid(3, 1);
    s.positions[3][0] = s.positions[7][0] = _i ? 100 : 3;
    flip_triangle(&s, 4);
    flip_triangle(&s, 5);
    tvseg_mesh *mesh = build(s, NULL);
    for (size_t t = 0; t < 6; t++)
        ck_assert_double_eq(mesh->normals[t].z, _i ? -1 : 1);
    tvseg_mesh_free(mesh);
}

TEST(boxes_that_share_an_edge_both_face_out)
{
    const vec3 beside = {2, 2, 0};
    shape s = mostly_flipped(shape_box(1), 4);
    transform(&s, 1, beside);
    add_shape(&s, mostly_flipped(shape_box(1), 4));
    tvseg_mesh *mesh = build(s, welding(NAN));
    ASSERT_FINDING(mesh, NONMANIFOLD_EDGES, 1);
    ck_assert_uint_eq(count_outward(mesh, beside, 0, 12), 12);
    ck_assert_uint_eq(count_outward(mesh, (vec3){0}, 12, 24), 12);
    tvseg_mesh_free(mesh);
}

TEST(repair_can_be_turned_off)
{
    tvseg_mesh_options *options = welding(0);
    ASSERT_OK(tvseg_mesh_options_set_orient(options, false, &test_error));
    tvseg_mesh *mesh = build(mostly_flipped(shape_box(1), 4), options);
    ASSERT_FINDING(mesh, FLIPPED_TRIANGLES, 0);
    ck_assert_uint_eq(count_outward(mesh, (vec3){0}, 0, 12), 3);
    tvseg_mesh_free(mesh);
}

TEST_LOOP(a_moebius_band_is_left_with_one_seam, 2)
{
    tvseg_mesh *mesh = build(_i ? mostly_flipped(moebius_band(30), 3) : moebius_band(30), NULL);
    ASSERT_FINDING(mesh, NONORIENTABLE_COMPONENTS, 1);
    size_t seams = 0;
    for (size_t e = 0; e < mesh->edge_count; e++)
        seams += vec3_dot(mesh->normals[mesh->edges[e][0]], mesh->normals[mesh->edges[e][1]]) < 0;
    ck_assert_uint_eq(seams, 1);
    ck_assert_int_eq(tvseg_mesh_finding(mesh, TVSEG_FINDING_FLIPPED_TRIANGLES) > 0, _i);
    tvseg_mesh_free(mesh);
}
