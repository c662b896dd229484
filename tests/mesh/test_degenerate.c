/* Triangles without area. */
#include "fixtures.h"

enum { BELOW, LEFT, RIGHT, FILLER };

/* One triangle below the line from vertex 0 to vertex 1, two above it that meet at vertex 2, a
 * third of the way along, and the collinear triangle that closes this T-junction. */
static shape t_junction(void)
{
    const double points[][3] = {{0, 0, 0}, {3, 0, 0}, {1, 0, 0}, {1, -1, 0}, {1, 0, 1}};
    const uint32_t corners[][3] = {{1, 0, 3}, {0, 2, 4}, {2, 1, 4}, {0, 1, 2}};
    return SHAPE_OF(points, corners);
}

TEST_LOOP(edges_reach_across_a_triangle_that_is_collinear_to_rounding, 3)
{
    shape s = t_junction();
    for (size_t v = 0; v < s.vertex_count && _i > 0; v++) {
        const vec3 p = tilt(vec3_load(s.positions[v]));
        const double far[] = {p.x + 5e6, p.y + 5e6, p.z};
        /* GCC 12 drops a cast to float and back when it vectorises, unless the float is volatile.
         */
        const volatile float rounded[] = {(float)p.x, (float)p.y, (float)p.z};
        for (size_t k = 0; k < 3; k++)
            s.positions[v][k] = _i == 1 ? far[k] : rounded[k];
    }
    tvseg_mesh *mesh = build(s, NULL);
    ASSERT_FINDING(mesh, DEGENERATE_TRIANGLES, 1);
    ck_assert_uint_eq(mesh->hosts[FILLER], BELOW);
    ck_assert_double_eq_tol(coupling(mesh, BELOW, LEFT), 1, 1e-6);
    ck_assert_double_eq_tol(coupling(mesh, BELOW, RIGHT), 2, 1e-6);
    ck_assert_uint_eq(mesh->edge_count, 3);
    tvseg_mesh_free(mesh);
}

TEST(a_chain_of_collinear_triangles_ends_at_one_host)
{
    shape s = t_junction();
    const uint32_t middle = add_vertex(&s, (vec3){2, 0, 0});
    s.triangles[RIGHT][1] = middle;
    add_triangle(&s, 2, 1, middle);
    add_triangle(&s, middle, 1, 4);
    tvseg_mesh *mesh = build(s, NULL);
    ck_assert_uint_eq(mesh->hosts[FILLER + 1], BELOW);
    ck_assert_double_eq(coupling(mesh, BELOW, RIGHT), 1);
    ck_assert_double_eq(coupling(mesh, BELOW, FILLER + 2), 1);
    tvseg_mesh_free(mesh);
}

TEST(on_the_boundary_the_next_longest_side_decides)
{
    shape s = t_junction();
    s.triangles[BELOW][0] = 3;
    tvseg_mesh *mesh = build(s, NULL);
    ck_assert_uint_eq(mesh->hosts[FILLER], RIGHT);
    tvseg_mesh_free(mesh);
}

TEST(a_real_sliver_keeps_its_area)
{
    shape s = t_junction();
    s.positions[2][2] = 1e-12;
    tvseg_mesh *mesh = build(s, NULL);
    ck_assert_double_eq_tol(mesh->areas[FILLER], 1.5e-12, 1e-24);
    tvseg_mesh_free(mesh);
}

TEST(a_grid_at_the_last_bit_of_floats_keeps_its_area)
{
    shape s = shape_grid(3, 3);
    transform(&s, 1, (vec3){1e7, 1e7, 0});
    tvseg_mesh *mesh = build(s, welding(NAN));
    ck_assert_double_eq(mesh->area, 9);
    tvseg_mesh_free(mesh);
}

TEST(a_collapsed_triangle_leaves_its_edge_as_it_was)
{
    shape s = shape_grid(2, 1);
    add_triangle(&s, 1, 5, 5); /* on the second diagonal */
    add_triangle(&s, 0, 0, 1); /* on the boundary */
    add_triangle(&s, 3, 2, 3); /* on no edge */
    tvseg_mesh *mesh = build(s, NULL);
    ASSERT_FINDING(mesh, NONMANIFOLD_EDGES, 0);
    ASSERT_FINDING(mesh, BOUNDARY_EDGES, 6);
    ck_assert_uint_eq(mesh->edge_count, 3);
    ck_assert_double_eq(coupling(mesh, 2, 3), M_SQRT2);
    ck_assert_uint_ge(mesh->hosts[4], 2);
    ck_assert_uint_eq(mesh->hosts[5], 0);
    tvseg_mesh_free(mesh);
}

TEST(without_an_edge_a_vertex_gives_the_host_and_else_any_triangle)
{
    shape s = shape_grid(3, 1);
    const uint32_t far = add_vertex(&s, (vec3){9, 9, 9});
    add_triangle(&s, 4, 4, 4);
    add_triangle(&s, far, far, far);
    tvseg_mesh *mesh = build(s, NULL);
    ck_assert_uint_eq(mesh->hosts[6], 1);
    ASSERT_FINDING(mesh, DEGENERATE_TRIANGLES, 2);
    ASSERT_FINDING(mesh, COMPONENTS, 1);
    ASSERT_FINDING(mesh, ISOLATED_TRIANGLES, 0);
    tvseg_mesh_free(mesh);
}
