/* Meshes that need no repair, and what holds for all. */
#include "fixtures.h"

static double shared_length(const tvseg_mesh *mesh, uint32_t a, uint32_t b)
{
    vec3 shared[3];
    size_t count = 0;
    for (size_t i = 0; i < 9; i++)
        if (mesh->triangles[a][i / 3] == mesh->triangles[b][i % 3])
            shared[count++] = mesh->positions[mesh->triangles[a][i / 3]];
    return count == 2 ? vec3_norm(vec3_sub(shared[0], shared[1])) : 0;
}

TEST(edges_are_the_pairs_that_share_two_vertices)
{
    shape s = shape_sphere(40);
    shape_add_noise(&s, 0.2, 1);
    shape_shuffle(&s, 1);
    s.triangle_count -= 9;
    tvseg_mesh *mesh = build(s, NULL);
    double total = 0;
    for (uint32_t a = 0; a < mesh->triangle_count; a++)
        for (uint32_t b = 0; b < a; b++) {
            ck_assert_double_eq(coupling(mesh, a, b), shared_length(mesh, a, b));
            total += shared_length(mesh, a, b);
        }
    ASSERT_FINDING(mesh, BOUNDARY_EDGES, 3 * mesh->triangle_count - 2 * mesh->edge_count);
    ck_assert_double_eq_tol(tvseg_mesh_scale(mesh), 2 * sqrt(3) * mesh->area / total, 1e-14);
    tvseg_mesh_free(mesh);
}

TEST_LOOP(any_unit_and_place_give_the_same_box, 4)
{
    static const double units[] = {1, 1e-45, 1e45, 0.125}, shifts[] = {0, 0, 0, 5e6};
    shape s = shape_box(2);
    transform(&s, units[_i], (vec3){shifts[_i], shifts[_i], 0});
    tvseg_mesh *mesh = build(s, welding(NAN));
    ck_assert_uint_eq(tvseg_mesh_vertex_count(mesh), 26);
    ck_assert_uint_eq(tvseg_mesh_edge_count(mesh), 72);
    ck_assert_double_eq_tol(tvseg_mesh_area(mesh) / units[_i] / units[_i], 24, 1e-13);
    ck_assert_double_eq_tol(tvseg_mesh_scale(mesh) / units[_i], 2 * sqrt(3) / (2 + M_SQRT2), 1e-13);
    ASSERT_NEAR(vec3_load(tvseg_mesh_triangle_normals(mesh)), ((vec3){1, 0, 0}), 0);
    tvseg_mesh_free(mesh);
}

TEST(one_triangle_of_unaligned_floats_with_a_stride)
{
    enum { STRIDE = 17 };
    const float positions[4][3] = {{9, 9, 9}, {0, 0, 0}, {4, 0, 0}, {0, 2, 0}};
    const uint32_t corners[] = {1, 2, 3};
    char bytes[4 * STRIDE] = {0};
    for (size_t v = 0; v < 4; v++)
        memcpy(bytes + 1 + v * STRIDE, positions[v], sizeof *positions);
    tvseg_mesh *mesh;
    ASSERT_OK(tvseg_mesh_create_polygons(bytes + 1, TVSEG_SCALAR_FLOAT, STRIDE, 4, corners, NULL, 1,
                                         NULL, &mesh, &test_error));
    ck_assert_mem_eq(tvseg_mesh_triangle_vertices(mesh), corners, sizeof corners);
    ck_assert_double_eq(tvseg_mesh_positions(mesh)[6], 4);
    ck_assert_double_eq(tvseg_mesh_triangle_areas(mesh)[0], 4);
    ck_assert_double_eq(tvseg_mesh_scale(mesh), 2);
    ASSERT_FINDING(mesh, UNUSED_VERTICES, 1);
    ASSERT_FINDING(mesh, ISOLATED_TRIANGLES, 1);
    ASSERT_FINDING(mesh, BOUNDARY_EDGES, 3);
    tvseg_mesh_free(mesh);
}

static tvseg_mesh *build_on_threads(int threads)
{
    tvseg_mesh_options *options = welding(NAN);
    ASSERT_OK(tvseg_mesh_options_set_threads(options, threads, &test_error));
    shape s = faulty_box(62);
    shape_shuffle(&s, 1);
    return build(s, options);
}

#define ASSERT_SAME(array, count) \
    ck_assert(memcmp(a->array, b->array, a->count * sizeof *a->array) == 0)

TEST(threads_do_not_change_a_mesh)
{
    tvseg_mesh *a = build_on_threads(1), *b = build_on_threads(3);
    ck_assert_mem_eq(a->findings, b->findings, sizeof a->findings);
    ck_assert(a->area == b->area && a->scale == b->scale && a->edge_count == b->edge_count);
    ASSERT_FINDING(a, BOUNDARY_EDGES, 0);
    ASSERT_SAME(vertex_sources, vertex_count);
    ASSERT_SAME(triangles, triangle_count);
    ASSERT_SAME(hosts, triangle_count);
    ASSERT_SAME(edges, edge_count);
    tvseg_mesh_free(a);
    tvseg_mesh_free(b);
}

/* Few vertices on a coarse lattice give every fault at once, in every combination. */
TEST(random_tangles_give_sound_meshes)
{
    shape_random random = {1};
    for (int round = 0; round < 500; round++) {
        shape s = book(3);
        for (size_t v = 0; v < 4; v++)
            add_vertex(&s, (vec3){0, (double)shape_random_below(&random, 2),
                                  (double)shape_random_below(&random, 4)});
        for (size_t t = shape_random_below(&random, 40); t > 0; t--) {
            uint32_t corners[3];
            for (size_t k = 0; k < 3; k++)
                corners[k] = (uint32_t)shape_random_below(&random, s.vertex_count);
            add_triangle(&s, corners[0], corners[1], corners[2]);
        }
        shape_shuffle(&s, shape_random_bits(&random));
        tvseg_mesh_free(build(s, round % 2 ? welding(NAN) : NULL));
    }
}

TEST(a_mesh_lives_until_its_last_owner_frees_it)
{
    tvseg_mesh *mesh = build(shape_box(1), NULL), *shared = tvs_mesh_retain(mesh);
    tvseg_mesh_free(mesh);
    ck_assert_uint_eq(tvseg_mesh_face_count(shared), 12);
    tvseg_mesh_free(shared);
}
