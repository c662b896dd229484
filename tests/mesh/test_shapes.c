/* The generators that the other tests rely on. */
#include "fixtures.h"

static void assert_closed_and_consistent(const tvseg_mesh *mesh)
{
    ASSERT_FINDING(mesh, COMPONENTS, 1);
    for (int kind = TVSEG_FINDING_BOUNDARY_EDGES; kind < TVS_FINDING_COUNT; kind++)
        ck_assert_uint_eq(tvseg_mesh_finding(mesh, (tvseg_finding)kind), 0);
    ck_assert_uint_eq(mesh->triangle_count, 2 * mesh->vertex_count - 4);
}

TEST_LOOP(the_sphere_is_a_convex_hull, 4)
{
    static const size_t points[] = {4, 11, 150, SHAPE_PAPER_SPHERE_POINTS};
    tvseg_mesh *mesh = build(shape_sphere(points[_i]), NULL);
    assert_closed_and_consistent(mesh);
    double highest = 0;
    for (size_t t = 0; t < mesh->triangle_count; t++)
        for (size_t v = 0; v < mesh->vertex_count; v++) {
            const vec3 arm = vec3_sub(mesh->positions[v], mesh->positions[mesh->triangles[t][0]]);
            highest = fmax(highest, vec3_dot(mesh->normals[t], arm));
        }
    ck_assert_double_le(highest, 1e-14);
    tvseg_mesh_free(mesh);
}

TEST_LOOP(the_part_is_closed_and_near_the_size_asked_for, 3)
{
    const size_t size = (size_t)500 << 3 * _i;
    tvseg_mesh *mesh = build(shape_part(size), NULL);
    assert_closed_and_consistent(mesh);
    ck_assert_double_eq_tol((double)mesh->triangle_count / (double)size, 1, 0.25);
    tvseg_mesh_free(mesh);
}

TEST(subdividing_and_shuffling_keep_the_surface)
{
    shape s = shape_box(3);
    shape_subdivide(&s);
    shape_shuffle(&s, 1);
    tvseg_mesh *mesh = build(s, NULL);
    assert_closed_and_consistent(mesh);
    ck_assert_uint_eq(mesh->triangle_count, 432);
    ck_assert_double_eq_tol(mesh->area, 24, 1e-12);
    tvseg_mesh_free(mesh);
}

TEST(noise_is_in_units_of_the_edges_at_a_vertex)
{
    shape s = shape_grid(100, 100);
    shape_add_noise(&s, 0.2, 1);
    double squares = 0;
    for (size_t v = 0; v < s.vertex_count; v++)
        squares += s.positions[v][2] * s.positions[v][2];
    ck_assert_double_eq_tol(sqrt(squares / (double)s.vertex_count), 0.2 * (2 + M_SQRT2) / 3, 0.005);
    shape_free(&s);
}
