#include "regions/fixtures.h"

typedef struct outline {
    size_t closed, open, sides;
    vec3 vector_area; /* that the polylines enclose */
} outline;

static outline outline_of(const tvseg_mesh *mesh, const tvseg_regions *regions, size_t region)
{
    outline o = {0};
    for (size_t b = 0; b < tvseg_regions_boundary_count(regions, region); b++) {
        const uint32_t *v;
        const size_t count = tvseg_regions_boundary(regions, region, b, &v);
        *(v[0] == v[count - 1] ? &o.closed : &o.open) += 1;
        for (size_t i = 1; i < count; i++, o.sides++)
            o.vector_area = vec3_add_scaled(
                o.vector_area, 0.5, vec3_cross(mesh->positions[v[i - 1]], mesh->positions[v[i]]));
    }
    return o;
}

static void assert_outline(shape s, const uint32_t *labels, size_t region, outline expected)
{
    tvseg_mesh *mesh = build(s, NULL);
    tvseg_regions *regions = find_regions(mesh, labels);
    const outline found = outline_of(mesh, regions, region);
    ck_assert_uint_eq(found.closed, expected.closed);
    ck_assert_uint_eq(found.open, expected.open);
    ck_assert_uint_eq(found.sides, expected.sides);
    if (found.open == 0)
        ASSERT_NEAR(found.vector_area, expected.vector_area, 1e-14);
    tvseg_regions_free(regions);
    tvseg_mesh_free(mesh);
}

TEST(a_hole_has_its_own_polyline)
{
    assert_outline(shape_grid(3, 3), paint("000010000"), 0, (outline){2, 0, 16, {0, 0, 8}});
    assert_outline(shape_grid(3, 3), paint("000010000"), 1, (outline){1, 0, 4, {0, 0, 1}});
}

TEST(a_polyline_passes_twice_where_a_region_touches_itself)
{
    assert_outline(shape_grid(3, 3), paint("000010001"), 0, (outline){1, 0, 16, {0, 0, 7}});
}

TEST(collapsed_and_repeated_triangles_do_not_change_an_outline)
{
    shape s = shape_grid(1, 1);
    add_triangle(&s, 0, 1, 1);
    add_triangle(&s, 1, 3, 0);
    assert_outline(s, NULL, 0, (outline){1, 0, 4, {0, 0, 1}});
}

TEST(polylines_close_or_end_at_a_nonmanifold_edge)
{
    assert_outline(book(3), (uint32_t[]){0, 1, 1}, 0, (outline){1, 0, 3, {0, 0.5, 0}});
    shape s = book(3);
    flip_triangle(&s, 0);
    assert_outline(s, NULL, 0, (outline){.closed = 1, .open = 1, .sides = 6});
}

/* By Stokes's theorem, a region on the left of its polylines has their vector area. */
TEST_LOOP(polylines_enclose_their_regions, 4)
{
    shape s = shape_sphere(200);
    shape_shuffle(&s, 1);
    s.triangle_count -= 20;
    tvseg_mesh *mesh = build(s, NULL);
    uint32_t labels[MOST_ELEMENTS];
    shape_random random = {1};
    for (size_t t = 0; t < mesh->triangle_count; t++)
        labels[t] = shape_random_below(&random, 2 + (size_t)_i) == 0;
    tvseg_regions *regions = find_regions(mesh, labels);
    for (size_t r = 0; r < tvseg_regions_count(regions); r++) {
        vec3 expected = {0};
        for (size_t t = 0; t < mesh->triangle_count; t++)
            if (tvseg_regions_of_triangles(regions)[t] == r)
                expected = vec3_add(expected, vector_area(mesh, t));
        const outline found = outline_of(mesh, regions, r);
        ck_assert_uint_eq(found.open, 0);
        ASSERT_NEAR(found.vector_area, expected, 1e-13);
    }
    tvseg_regions_free(regions);
    tvseg_mesh_free(mesh);
}
