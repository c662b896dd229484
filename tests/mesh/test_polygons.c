/* Triangles that all face as their polygon does, and whose sides add up to its outline, cover its
 * inside exactly once. So it is enough to compare the area and the normals. */
#include "fixtures.h"

static vec3 points[TVSEG_MAX_CORNERS];
static uint32_t corners[TVSEG_MAX_CORNERS];

static tvseg_mesh *split(uint32_t size, tvseg_status *status)
{
    for (uint32_t k = 0; k < size; k++)
        corners[k] = k;
    tvseg_mesh_options *options = welding(0);
    tvseg_mesh *mesh;
    *status = tvseg_mesh_create_polygons(points, TVSEG_SCALAR_DOUBLE, 0, size, corners, &size, 1,
                                         options, &mesh, &test_error);
    tvseg_mesh_options_free(options);
    return mesh;
}

/* Splits the polygon in `points`, which lies in z = 0, and returns the degenerate triangles. */
static size_t assert_covered(uint32_t size, bool tilted)
{
    double area = 0;
    for (size_t k = 0; k < size; k++)
        area += vec3_cross(points[k], points[(k + 1) % size]).z / 2;
    for (size_t k = 0; k < size && tilted; k++)
        points[k] = tilt(points[k]);
    const vec3 up = {0, 0, area > 0 ? 1 : -1}, normal = tilted ? tilt(up) : up;
    tvseg_status status;
    tvseg_mesh *mesh = split(size, &status);
    ASSERT_OK(status);
    ck_assert_uint_eq(mesh->triangle_count, size - 2);
    ck_assert_double_eq_tol(mesh->area / fabs(area), 1, 1e-9);
    size_t reversed = 0;
    for (size_t t = 0; t < mesh->triangle_count; t++)
        reversed += vec3_dot(mesh->normals[t], normal) < 0.99;
    ck_assert_uint_eq(reversed, 0);
    const size_t degenerate = tvseg_mesh_finding(mesh, TVSEG_FINDING_DEGENERATE_TRIANGLES);
    tvseg_mesh_free(mesh);
    return degenerate;
}

/* Each corner is a digit for x and one for y. */
static const struct outline {
    const char *corners;
    bool needs_degenerates;
} outlines[] = {
    {"00 42 04 12", false},                                     /* a dart */
    {"00 20 40 22", false},                                     /* a straight corner */
    {"00 10 20 30 31 32 33 23 13 03 02 01", false},             /* many of them */
    {"00 50 51 11 12 52 53 03", false},                         /* a C */
    {"00 90 99 09 00 33 36 66 63 33", false},                   /* a hole on a bridge */
    {"00 90 99 09 00 12 14 34 32 12 00 51 63 83 81 51", false}, /* two bridges from one corner */
    {"00 90 99 09 00 36 63", false},                            /* a hole that touches a corner */
    {"00 20 22 42 44 24 22 02", true},                          /* squares that touch */
    {"00 20 21 51 50 70 72 52 51 21 22 02", true},              /* squares on a corridor */
    {"00 40 40 44 44 44 04 00", true},                          /* repeated corners */
    {"00 40 42 72 42 44 04 22 04", true},                       /* spikes, out and in */
};

TEST_LOOP(outlines_are_covered_from_any_start_in_either_winding, COUNT_OF(outlines))
{
    const char *text = outlines[_i].corners;
    const size_t size = (strlen(text) + 1) / 3;
    for (size_t variant = 0; variant < 4 * size; variant++) {
        for (size_t k = 0; k < size; k++) {
            const char *digits = text + 3 * ((variant / 4 + (variant & 1 ? size - k : k)) % size);
            points[k] = (vec3){digits[0] - '0', digits[1] - '0', 0};
        }
        const size_t degenerate = assert_covered((uint32_t)size, variant & 2);
        ck_assert_msg(degenerate == 0 || outlines[_i].needs_degenerates, "%s", text);
    }
}

static vec3 polar(double radius, double angle)
{
    return (vec3){radius * cos(angle), radius * sin(angle), 0};
}

static vec3 point_of_family(int family, size_t k, size_t size, shape_random *random)
{
    const double i = (double)k, n = (double)size, outward = fmin(i, n - 1 - i);
    switch (family) {
    case 0: /* a circle */
        return polar(1, 2 * M_PI * i / n);
    case 1: /* a spiky star */
        return polar(0.01 + shape_random_uniform(random), 2 * M_PI * i / n);
    case 2: /* a spiral band */
        return polar(9 + outward / 5 + (2 * k < size), outward / 5);
    case 3: /* a comb */
        return k < 2 ? (vec3){i * n, -1, 0} : (vec3){n - i, k / 2 % 2 ? 1000 : 1, 0};
    default: /* a triangle with all its corners on one side */
        return k == 0 ? (vec3){0, 50, 0} : (vec3){i, 0, 0};
    }
}

TEST_LOOP(polygons_of_any_size_are_covered, 5)
{
    const uint32_t sizes[] = {7, 8, 33, 100, 1001, _i < 3 ? TVSEG_MAX_CORNERS : 9001};
    shape_random random = {1};
    for (size_t s = 0; s < COUNT_OF(sizes); s++) {
        for (size_t k = 0; k < sizes[s]; k++)
            points[k] = point_of_family(_i, k, sizes[s], &random);
        ck_assert_uint_eq(assert_covered(sizes[s], true), 0);
    }
}

TEST_LOOP(a_scribble_still_gives_its_triangles, 3)
{
    static const size_t lattices[] = {3, 50, 1000000};
    shape_random random = {1};
    for (size_t k = 0; k < TVSEG_MAX_CORNERS; k++)
        points[k] = (vec3){(double)shape_random_below(&random, lattices[_i]),
                           (double)shape_random_below(&random, lattices[_i]), 0};
    tvseg_status status;
    tvseg_mesh *mesh = split(TVSEG_MAX_CORNERS, &status);
    ASSERT_OK(status);
    ck_assert_uint_eq(mesh->triangle_count, TVSEG_MAX_CORNERS - 2);
    tvseg_mesh_free(mesh);
}

TEST(triangles_map_back_to_their_faces)
{
    const double house[] = {0, 0, 0, 2, 0, 0, 2, 2, 0, 1, 3, 0, 0, 2, 0, 4, 0, 0, 4, 2, 0, 5, 1, 0};
    const uint32_t indices[] = {1, 5, 6, 2, 5, 7, 6, 0, 1, 2, 3, 4}, sizes[] = {4, 3, 5};
    const uint32_t faces[] = {0, 0, 1, 2, 2, 2};
    tvseg_mesh *mesh;
    ASSERT_OK(tvseg_mesh_create_polygons(house, TVSEG_SCALAR_DOUBLE, 0, 8, indices, sizes, 3, NULL,
                                         &mesh, &test_error));
    ck_assert_mem_eq(tvseg_mesh_triangle_faces(mesh), faces, sizeof faces);
    ck_assert_double_eq(tvseg_mesh_area(mesh), 10);
    ASSERT_FINDING(mesh, SPLIT_POLYGONS, 2);
    ASSERT_FINDING(mesh, BOUNDARY_EDGES, 8);
    tvseg_mesh_free(mesh);
}
