/* Layouts, dirty rows, and what is refused. */
#include "fixtures.h"
#include "problem/graph.h"

static tvseg_status create(const void *positions, size_t count, tvseg_mesh **cloud)
{
    return tvseg_mesh_create_cloud(positions, NULL, TVSEG_SCALAR_DOUBLE, 0, 0, count, NULL, cloud,
                                   &test_error);
}

TEST(floats_with_a_stride_give_the_same_cloud_as_doubles)
{
    enum { COUNT = 200, STRIDE = 29 };
    static char rows[COUNT * STRIDE + 1];
    scan s = scan_start(1);
    scan_sphere(&s, (vec3){0}, 1, COUNT);
    for (size_t i = 0; i < COUNT; i++) {
        const vec3 p = s.positions[i];
        const float row[6] = {(float)p.x, (float)p.y, (float)p.z, 0, 3, (float)(i % 2 * 4)};
        memcpy(rows + 1 + i * STRIDE, row, sizeof row);
        s.positions[i] = in_single_precision(p);
    }
    tvseg_mesh *packed = scan_build(&s, NULL), *strided;
    ASSERT_OK(tvseg_mesh_create_cloud(rows + 1, rows + 13, TVSEG_SCALAR_FLOAT, STRIDE, STRIDE,
                                      COUNT, NULL, &strided, &test_error));
    ck_assert_mem_eq(tvseg_mesh_positions(strided), s.positions, COUNT * sizeof(vec3));
    ck_assert_mem_eq(tvseg_mesh_element_areas(strided), packed->areas, COUNT * sizeof(double));
    ck_assert_double_eq_tol(tvseg_mesh_element_normals(strided)[3 * 7 + 2], 0.8, 1e-15);
    ASSERT_FINDING(strided, ESTIMATED_NORMALS, 0);
    ASSERT_FINDING(packed, ESTIMATED_NORMALS, COUNT);
    tvseg_mesh_free(packed);
    tvseg_mesh_free(strided);
    scan_free(&s);
}

/* Row 4i is missing, and rows 4i + 1 to 4i + 3 are point i. */
static scan dirty_copy(const scan *clean)
{
    const vec3 missing[] = {{NAN, NAN, NAN}, {0, -INFINITY, 0}, {1, 2, NAN}};
    scan dirty = scan_start(1);
    for (size_t i = 0; i < 4 * clean->count; i++)
        scan_add(&dirty, i % 4 ? clean->positions[i / 4] : missing[i % 3], (vec3){0});
    return dirty;
}

TEST(repeated_and_missing_points_keep_their_rows_and_change_nothing)
{
    scan s = scan_start(2);
    scan_shape(&s, shape_box(1), 1000, 0.2);
    scan d = dirty_copy(&s);
    tvseg_mesh *clean = scan_build(&s, NULL), *dirty = scan_build(&d, NULL);
    ck_assert_uint_eq(tvseg_mesh_element_count(dirty), 4000);
    ASSERT_FINDING(dirty, MISSING_POINTS, 1000);
    ASSERT_FINDING(dirty, REPEATED_POINTS, 2000);
    ck_assert_double_eq(dirty->scale, clean->scale);
    tvs_graph graph;
    ASSERT_OK(tvs_graph_build(&graph, dirty, 1, &test_error));
    ck_assert_uint_eq(graph.node_count, 1000);
    size_t faults = 0;
    for (size_t i = 0; i < d.count; i++) {
        const size_t first = i / 4 * 4 + 1;
        const vec3 normal = i % 4 ? clean->normals[i / 4] : (vec3){0};
        faults += dirty->hosts[i] != (i % 4 ? first : TVS_NO_HOST);
        faults += graph.nodes[i] != (i % 4 ? graph.nodes[first] : TVS_NO_NODE);
        faults += dirty->areas[i] != (i == first ? clean->areas[i / 4] : 0);
        faults += vec3_norm(vec3_sub(dirty->normals[i], normal)) != 0;
    }
    ck_assert_uint_eq(faults, 0);
    tvs_graph_release(&graph);
    tvseg_mesh_free(clean);
    tvseg_mesh_free(dirty);
    scan_free(&s);
    scan_free(&d);
}

TEST(three_points_are_a_cloud_and_every_getter_is_safe_on_it)
{
    static const double points[] = {0, 0, 5, 1, 0, 5, 0, 1, 5};
    tvseg_mesh *cloud;
    ASSERT_OK(create(points, 3, &cloud));
    ck_assert(tvseg_mesh_is_cloud(cloud) && !tvseg_mesh_is_cloud(NULL));
    ck_assert_double_eq_tol(tvseg_mesh_element_normals(cloud)[2], 1, 1e-15);
    ck_assert_uint_eq(tvseg_mesh_vertex_count(cloud), 3);
    ck_assert_uint_eq(tvseg_mesh_vertex_sources(cloud)[2], 2);
    ck_assert_uint_eq(tvseg_mesh_triangle_count(cloud) + tvseg_mesh_face_count(cloud), 0);
    ck_assert(!tvseg_mesh_triangle_vertices(cloud) && !tvseg_mesh_triangle_faces(cloud));
    ck_assert(!tvseg_mesh_triangle_normals(cloud) && !tvseg_mesh_triangle_areas(cloud));
    ck_assert_uint_ge(tvseg_mesh_edge_count(cloud), 2);
    ck_assert_ptr_eq(tvseg_mesh_edge_vertices(cloud), tvseg_mesh_edge_triangles(cloud));
    ASSERT_FINDING(cloud, COMPONENTS, 1);
    tvseg_mesh_free(cloud);
}

TEST(a_cloud_without_a_surface_is_refused)
{
    tvseg_mesh *cloud;
    const double two[] = {1, 2, 3, 4, 5, 6, 1, 2, 3, NAN, 0, 0};
    ASSERT_FAILS(create(two, 0, &cloud), TVSEG_ERROR_ARGUMENT, "no points");
    ASSERT_FAILS(create(two, 4, &cloud), TVSEG_ERROR_ARGUMENT, "2 distinct finite points");
    ASSERT_FAILS(create(two + 9, 1, &cloud), TVSEG_ERROR_ARGUMENT, "0 distinct finite points");
    vec3 line[50], floats[50], text[50];
    for (size_t i = 0; i < 50; i++) {
        const vec3 p = vec3_scale((double)i / 7, (vec3){0.3, -0.7, 1.1});
        line[i] = vec3_add(p, (vec3){5e5, 5e6, 100});
        floats[i] = in_single_precision(p);
        text[i] = vec3_scale(1e-6, (vec3){rint(1e6 * p.x), rint(1e6 * p.y), rint(1e6 * p.z)});
    }
    ASSERT_FAILS(create(line, 50, &cloud), TVSEG_ERROR_ARGUMENT, "on one line");
    ASSERT_FAILS(create(floats, 50, &cloud), TVSEG_ERROR_ARGUMENT, "on one line");
    ASSERT_FAILS(create(text, 50, &cloud), TVSEG_ERROR_ARGUMENT, "on one line");
    ck_assert_ptr_null(cloud);
}

TEST(bad_arguments_are_refused)
{
    tvseg_mesh *cloud;
    const double p[] = {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1e51}, tiny[9] = {1e-60, 0, 0, 0, 1e-60};
    ASSERT_FAILS(create(NULL, 3, &cloud), TVSEG_ERROR_ARGUMENT, "positions is NULL");
    ASSERT_FAILS(create(p, 3, NULL), TVSEG_ERROR_ARGUMENT, "mesh is NULL");
    ASSERT_FAILS(create(p, TVSEG_MAX_POINTS + 1, &cloud), TVSEG_ERROR_LIMIT, "exceed the limit");
    ASSERT_FAILS(create(p, 4, &cloud), TVSEG_ERROR_LIMIT, "point 3 has a coordinate beyond");
    ASSERT_FAILS(create(tiny, 3, &cloud), TVSEG_ERROR_LIMIT, "too small");
    ASSERT_FAILS(tvseg_mesh_create_cloud(p, p, 7, 0, 0, 3, NULL, &cloud, &test_error),
                 TVSEG_ERROR_ARGUMENT, "not a scalar type");
    ASSERT_FAILS(
        tvseg_mesh_create_cloud(p, p, TVSEG_SCALAR_DOUBLE, 23, 0, 3, NULL, &cloud, &test_error),
        TVSEG_ERROR_ARGUMENT, "does not suit positions");
    ASSERT_FAILS(
        tvseg_mesh_create_cloud(p, p, TVSEG_SCALAR_FLOAT, 0, 11, 3, NULL, &cloud, &test_error),
        TVSEG_ERROR_ARGUMENT, "does not suit normals");
}

TEST(options_keep_a_finite_viewpoint)
{
    tvseg_mesh_options *options;
    ASSERT_OK(tvseg_mesh_options_create(&options, &test_error));
    ck_assert(!tvseg_mesh_options_viewpoint(options) && !tvseg_mesh_options_accept_clouds(options));
    ASSERT_OK(tvseg_mesh_options_set_viewpoint(options, (double[]){1, 2, 3}, &test_error));
    ASSERT_FAILS(tvseg_mesh_options_set_viewpoint(options, (double[]){1, NAN, 0}, &test_error),
                 TVSEG_ERROR_ARGUMENT, "finite");
    ASSERT_FAILS(tvseg_mesh_options_set_viewpoint(options, (double[]){1e300, 0, 0}, &test_error),
                 TVSEG_ERROR_ARGUMENT, "1e50");
    ck_assert_double_eq(tvseg_mesh_options_viewpoint(options)[2], 3);
    ASSERT_OK(tvseg_mesh_options_set_viewpoint(options, NULL, &test_error));
    ck_assert_ptr_null(tvseg_mesh_options_viewpoint(options));
    tvseg_mesh_options_free(options);
}

static tvseg_status build_and_free(void *context)
{
    const scan *s = context;
    tvseg_mesh *cloud;
    const tvseg_status status = create(s->positions, s->count, &cloud);
    tvseg_mesh_free(cloud);
    return status;
}

TEST(any_allocation_may_fail)
{
    scan s = scan_start(3);
    scan_roof_lines(&s, 4, 12);
    test_fail_each_allocation(build_and_free, &s);
    scan_free(&s);
}
