#include "fixtures.h"

static const double points[] = {0, 0, 0, 1, 0, 0, 0, 1, 0};
static const uint32_t triangle[] = {0, 1, 2};
static tvseg_mesh *mesh;

#define ASSERT_REFUSED(call, status, text)              \
    do {                                                \
        mesh = (tvseg_mesh *)&mesh;                     \
        ASSERT_FAILS(call, TVSEG_ERROR_##status, text); \
        ck_assert_ptr_null(mesh);                       \
    } while (0)

static tvseg_status create(const double *positions, size_t vertices, const uint32_t *corners,
                           size_t triangles)
{
    return tvseg_mesh_create(positions, vertices, corners, triangles, &mesh, &test_error);
}

static tvseg_status create_faces(int scalar, size_t stride, const uint32_t *sizes, size_t faces)
{
    return tvseg_mesh_create_polygons(points, (tvseg_scalar)scalar, stride, 3, triangle, sizes,
                                      faces, NULL, &mesh, &test_error);
}

TEST(bad_arrays_are_refused_with_their_cause)
{
    ASSERT_FAILS(tvseg_mesh_create(points, 3, triangle, 1, NULL, &test_error), TVSEG_ERROR_ARGUMENT,
                 "mesh is NULL");
    ASSERT_REFUSED(create(NULL, 3, triangle, 1), ARGUMENT, "positions is NULL");
    ASSERT_REFUSED(create(points, 3, NULL, 1), ARGUMENT, "corners is NULL");
    ASSERT_REFUSED(create(points, 3, NULL, 0), ARGUMENT, "no faces");
    ASSERT_REFUSED(create(NULL, 0, triangle, 1), ARGUMENT, "no vertices");
    ASSERT_REFUSED(create(points, 3, (uint32_t[]){0, 1, 2, 3, 1, 0}, 2), ARGUMENT,
                   "face 1 has the vertex index 3");
    ASSERT_REFUSED(create_faces(2, 0, NULL, 1), ARGUMENT, "scalar type");
    ASSERT_REFUSED(create_faces(0, 3, NULL, 1), ARGUMENT, "stride of 3");
    ASSERT_REFUSED(create_faces(0, SIZE_MAX, NULL, 1), ARGUMENT, "stride");
    ASSERT_REFUSED(create_faces(0, 0, (uint32_t[]){2}, 1), ARGUMENT, "face 0 has 2 corners");
}

static tvseg_status create_scaled(double size)
{
    return create((double[]){0, 0, 0, size, 0, 0, 0, size, 0}, 3, triangle, 1);
}

TEST(bad_coordinates_are_refused_with_their_cause)
{
    ASSERT_REFUSED(create_scaled(NAN), ARGUMENT, "vertex 1 has a coordinate that is not finite");
    ASSERT_REFUSED(create_scaled(-INFINITY), ARGUMENT, "not finite");
    ASSERT_REFUSED(create_scaled(1e200), LIMIT, "vertex 1 has a coordinate beyond");
    ASSERT_REFUSED(create_scaled(1e-60), LIMIT, "too small");
    ASSERT_REFUSED(create_scaled(1e-200), ARGUMENT, "too small");
    ASSERT_REFUSED(create_scaled(0), ARGUMENT, "no area");
}

TEST(huge_counts_are_refused_before_the_arrays_are_read)
{
    static uint32_t sizes[8000];
    for (size_t face = 0; face < COUNT_OF(sizes); face++)
        sizes[face] = TVSEG_MAX_CORNERS;
    ASSERT_REFUSED(create(points, SIZE_MAX, triangle, 1), LIMIT, "vertices exceed");
    ASSERT_REFUSED(create(points, 3, triangle, TVSEG_MAX_TRIANGLES + 1), LIMIT, "faces exceed");
    ASSERT_REFUSED(create_faces(0, 0, sizes, COUNT_OF(sizes)), LIMIT, "triangles exceed");
    ASSERT_REFUSED(create_faces(0, 0, (uint32_t[]){65536}, 1), LIMIT, "65536 corners");
}

TEST(options_keep_their_values_when_a_setter_fails)
{
    tvseg_mesh_options *options = welding(0.5);
    ASSERT_FAILS(tvseg_mesh_options_set_weld(options, (tvseg_weld)3, &test_error),
                 TVSEG_ERROR_ARGUMENT, "welding mode");
    ASSERT_FAILS(tvseg_mesh_options_set_weld_tolerance(options, -1, &test_error),
                 TVSEG_ERROR_ARGUMENT, "tolerance");
    ASSERT_FAILS(tvseg_mesh_options_set_weld_tolerance(options, NAN, &test_error),
                 TVSEG_ERROR_ARGUMENT, "tolerance");
    ASSERT_FAILS(tvseg_mesh_options_set_threads(options, -1, &test_error), TVSEG_ERROR_ARGUMENT,
                 "threads");
    ASSERT_FAILS(tvseg_mesh_options_set_orient(NULL, true, &test_error), TVSEG_ERROR_ARGUMENT,
                 "NULL");
    ck_assert_int_eq(tvseg_mesh_options_weld(options), TVSEG_WELD_ALWAYS);
    ck_assert_double_eq(tvseg_mesh_options_weld_tolerance(options), 0.5);
    ck_assert_int_eq(tvseg_mesh_options_threads(options), 0);
    tvseg_mesh_options_free(options);
}

TEST(getters_take_null)
{
    ck_assert(tvseg_mesh_options_orient(NULL) && isnan(tvseg_mesh_options_weld_tolerance(NULL)));
    ck_assert(!tvseg_mesh_positions(NULL) && tvseg_mesh_edge_count(NULL) == 0);
    ck_assert(isnan(tvseg_mesh_area(NULL)));
    ASSERT_FINDING(NULL, COMPONENTS, 0);
}

static tvseg_status build_with_a_polygon(void *context)
{
    const shape *s = context;
    uint32_t sizes[64] = {6};
    for (size_t face = 1; face < COUNT_OF(sizes); face++)
        sizes[face] = 3;
    tvseg_mesh_options *options;
    TVS_TRY(tvseg_mesh_options_create(&options, NULL));
    tvseg_mesh_options_set_weld(options, TVSEG_WELD_ALWAYS, NULL);
    const tvseg_status status = tvseg_mesh_create_polygons(
        s->positions, TVSEG_SCALAR_DOUBLE, 0, s->vertex_count, *s->triangles, sizes,
        s->triangle_count - 1, options, &mesh, NULL);
    tvseg_mesh_options_free(options);
    tvseg_mesh_free(mesh);
    return status;
}

TEST(every_allocation_may_fail)
{
    shape s = faulty_box(2);
    test_fail_each_allocation(build_with_a_polygon, &s);
    shape_free(&s);
}
