#include "fuzz.h"

#include "io/read/encoding.h"
#include "mesh/options.h"

void check_refusal(tvseg_status status, const tvseg_error *error)
{
    REQUIRE(status == error->status && status != TVSEG_ERROR_MEMORY && error->message[0]);
    for (const char *at = error->message; *at; at++)
        REQUIRE(*at >= ' ' && *at <= '~');
}

static void check_triangle(const tvseg_mesh *mesh, size_t triangle)
{
    for (size_t k = 0; k < 3; k++)
        REQUIRE(tvseg_mesh_triangle_vertices(mesh)[3 * triangle + k] <
                tvseg_mesh_vertex_count(mesh));
    const uint32_t *faces = tvseg_mesh_triangle_faces(mesh);
    REQUIRE(triangle == 0 ? faces[0] == 0 : faces[triangle] - faces[triangle - 1] <= 1);
    const double area = tvseg_mesh_triangle_areas(mesh)[triangle];
    REQUIRE(isfinite(area) && area >= 0);
    REQUIRE(fabs(vec3_norm(vec3_load(tvseg_mesh_triangle_normals(mesh) + 3 * triangle)) - 1) <
            1e-9);
}

static void check_mesh(const tvseg_mesh *mesh)
{
    const size_t triangles = tvseg_mesh_triangle_count(mesh);
    REQUIRE(triangles > 0);
    REQUIRE(tvseg_mesh_triangle_faces(mesh)[triangles - 1] + 1 == tvseg_mesh_face_count(mesh));
    REQUIRE(isfinite(tvseg_mesh_area(mesh)) && isfinite(tvseg_mesh_scale(mesh)));
    for (size_t triangle = 0; triangle < triangles; triangle++)
        check_triangle(mesh, triangle);
    for (size_t edge = 0; edge < tvseg_mesh_edge_count(mesh); edge++) {
        const uint32_t *pair = tvseg_mesh_edge_triangles(mesh) + 2 * edge;
        const uint32_t *ends = tvseg_mesh_edge_vertices(mesh) + 2 * edge;
        REQUIRE(pair[0] < triangles && pair[1] < triangles && pair[0] != pair[1]);
        REQUIRE(ends[0] < tvseg_mesh_vertex_count(mesh) && ends[1] < tvseg_mesh_vertex_count(mesh));
    }
}

static void check_cloud(const tvseg_mesh *cloud)
{
    const size_t points = tvseg_mesh_element_count(cloud);
    REQUIRE(points >= 3 && isfinite(tvseg_mesh_area(cloud)) && isfinite(tvseg_mesh_scale(cloud)));
    for (size_t point = 0; point < points; point++) {
        const bool exists = vec3_is_finite(vec3_load(tvseg_mesh_positions(cloud) + 3 * point));
        const double length = vec3_norm(vec3_load(tvseg_mesh_element_normals(cloud) + 3 * point));
        REQUIRE(fabs(length - exists) < 1e-6 && tvseg_mesh_element_areas(cloud)[point] >= 0);
    }
    for (size_t edge = 0; edge < tvseg_mesh_edge_count(cloud); edge++) {
        const uint32_t *pair = tvseg_mesh_edge_triangles(cloud) + 2 * edge;
        REQUIRE(pair[0] < points && pair[1] < points && pair[0] != pair[1]);
    }
}

static bool is_wanted(const uint8_t *data, size_t size, bool (*is_of_format)(tvs_cursor cursor))
{
    tvs_source source = {0};
    const bool wanted = tvs_source_borrow(&source, data, size, SIZE_MAX, NULL) != TVSEG_OK ||
                        tvs_source_decode(&source, NULL) != TVSEG_OK ||
                        is_of_format(tvs_cursor_over(source.bytes, NULL));
    tvs_pool_release(&source.pool);
    return wanted;
}

int fuzz_mesh(const uint8_t *data, size_t size, bool (*is_of_format)(tvs_cursor cursor))
{
    if (!is_wanted(data, size, is_of_format))
        return 0;
    tvseg_mesh *mesh;
    tvseg_error error;
    tvseg_mesh_options options = tvs_mesh_options_or_defaults(NULL);
    options.accept_clouds = true;
    const tvseg_status status = tvseg_mesh_read_memory(data, size, &options, &mesh, &error);
    REQUIRE((status == TVSEG_OK) == (mesh != NULL));
    if (tvseg_mesh_is_cloud(mesh))
        check_cloud(mesh);
    else if (mesh)
        check_mesh(mesh);
    else
        check_refusal(status, &error);
    tvseg_mesh_free(mesh);
    return 0;
}
