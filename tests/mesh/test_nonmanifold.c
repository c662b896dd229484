/* Non-manifold edges and duplicate triangles. */
#include "fixtures.h"

TEST_LOOP(the_pages_of_a_book_are_coupled_alike_by_few_edges, 4)
{
    static const uint32_t pages[] = {3, 4, 5, 100000}, edges[] = {3, 6, 5, 100000};
    tvseg_mesh *mesh = build(book(pages[_i]), welding(NAN));
    ASSERT_FINDING(mesh, NONMANIFOLD_EDGES, 1);
    ASSERT_FINDING(mesh, COMPONENTS, 1);
    ASSERT_FINDING(mesh, FLIPPED_TRIANGLES, 0);
    ck_assert_uint_eq(mesh->edge_count, edges[_i]);
    ck_assert_double_eq(coupling(mesh, 0, pages[_i] - 1), 1);
    ck_assert_double_eq(coupling(mesh, 0, 2), pages[_i] <= 4);
    tvseg_mesh_free(mesh);
}

/* Adds each triangle again, from another corner, and perhaps reversed. */
static shape doubled(shape s, bool reversed)
{
    for (size_t t = 0, count = s.triangle_count; t < count; t++) {
        add_triangle(&s, s.triangles[t][1], s.triangles[t][2], s.triangles[t][0]);
        if (reversed)
            flip_triangle(&s, count + t);
    }
    return s;
}

TEST(a_repeat_is_tied_to_its_original_and_turns_with_it)
{
    shape s = shape_box(1);
    flip_triangle(&s, 0);
    tvseg_mesh *mesh = build(doubled(s, false), NULL);
    ASSERT_FINDING(mesh, DUPLICATE_TRIANGLES, 12);
    ASSERT_FINDING(mesh, NONMANIFOLD_EDGES, 18);
    ASSERT_FINDING(mesh, FLIPPED_TRIANGLES, 2);
    ck_assert_uint_eq(mesh->edge_count, 18 + 36);
    for (uint32_t t = 0; t < 12; t++) {
        ck_assert_double_eq_tol(coupling(mesh, t, t + 12), 4 + 2 * M_SQRT2, 1e-14);
        ASSERT_NEAR(mesh->normals[t], mesh->normals[t + 12], 0);
    }
    tvseg_mesh_free(mesh);
}

TEST(a_two_sided_sheet_in_any_order_is_a_thin_plate)
{
    shape s = doubled(shape_grid(4, 4), true);
    shape_shuffle(&s, 1);
    tvseg_mesh *mesh = build(s, NULL);
    ASSERT_FINDING(mesh, DUPLICATE_TRIANGLES, 32);
    ASSERT_FINDING(mesh, FLIPPED_TRIANGLES, 0);
    ASSERT_FINDING(mesh, COMPONENTS, 1);
    ck_assert_uint_eq(mesh->edge_count, 96);
    size_t around_the_rim = 0;
    for (size_t e = 0; e < mesh->edge_count; e++)
        around_the_rim += mesh->normals[mesh->edges[e][0]].z != mesh->normals[mesh->edges[e][1]].z;
    ck_assert_uint_eq(around_the_rim, 16);
    tvseg_mesh_free(mesh);
}

TEST_LOOP(both_models_give_a_repeat_the_label_of_its_original, 2)
{
    shape s = shape_sphere(200);
    shape_add_noise(&s, 0.2, 1);
    tvseg_mesh *mesh = build(doubled(s, false), NULL);
    tvseg_labelset *directions;
    tvseg_solver *solver;
    tvseg_result *result;
    ASSERT_OK(tvseg_labelset_create_fibonacci(20, &directions, &test_error));
    ASSERT_OK(tvseg_solver_create(mesh, &solver, &test_error));
    ASSERT_OK(tvseg_solver_set_labelset(solver, directions, &test_error));
    ASSERT_OK(tvseg_solver_set_model(solver, _i ? TVSEG_MODEL_LTV : TVSEG_MODEL_ATV, &test_error));
    ASSERT_OK(tvseg_solver_set_smoothness(solver, _i ? 0.8 : 0.2, &test_error));
    ASSERT_OK(tvseg_solver_run(solver, NULL, NULL, &test_error));
    ASSERT_OK(tvseg_solver_get_result(solver, &result, &test_error));
    const uint32_t *labels = tvseg_result_labels(result);
    const size_t half = mesh->triangle_count / 2;
    ck_assert(memcmp(labels, labels + half, half * sizeof *labels) == 0);
    tvseg_result_free(result);
    tvseg_solver_free(solver);
    tvseg_labelset_free(directions);
    tvseg_mesh_free(mesh);
}
