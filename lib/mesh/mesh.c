/* The handle's lifetime and getters. */
#include "mesh/mesh.h"

tvseg_mesh *tvs_mesh_allocate(int threads)
{
    tvs_pool pool = {.lasting = true};
    tvseg_mesh *mesh;
    if (!TVS_ALLOCATE(&pool, mesh, 1))
        return NULL;
    mesh->pool = pool;
    mesh->threads = threads;
    return mesh;
}

tvseg_mesh *tvs_mesh_retain(const tvseg_mesh *mesh)
{
    tvseg_mesh *shared = (tvseg_mesh *)mesh;
    tvs_references_add(&shared->references);
    return shared;
}

void tvseg_mesh_free(tvseg_mesh *mesh)
{
    if (mesh && tvs_references_drop(&mesh->references))
        tvs_pool_release(&mesh->pool);
}

tvseg_status tvs_mesh_check_label_count(const tvseg_mesh *mesh, size_t count, tvseg_error *error)
{
    if (count != mesh->element_count)
        return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT, "there are %zu labels for %zu %ss", count,
                        mesh->element_count, tvs_mesh_element_name(mesh));
    return TVSEG_OK;
}

bool tvseg_mesh_is_cloud(const tvseg_mesh *mesh)
{
    return mesh && tvs_mesh_is_cloud(mesh);
}

size_t tvseg_mesh_element_count(const tvseg_mesh *mesh)
{
    return mesh ? mesh->element_count : 0;
}

const double *tvseg_mesh_element_normals(const tvseg_mesh *mesh)
{
    return mesh ? (const double *)mesh->normals : NULL;
}

const double *tvseg_mesh_element_areas(const tvseg_mesh *mesh)
{
    return mesh ? mesh->areas : NULL;
}

size_t tvseg_mesh_vertex_count(const tvseg_mesh *mesh)
{
    return mesh ? mesh->vertex_count : 0;
}

const double *tvseg_mesh_positions(const tvseg_mesh *mesh)
{
    return mesh ? (const double *)mesh->positions : NULL;
}

const uint32_t *tvseg_mesh_vertex_sources(const tvseg_mesh *mesh)
{
    return mesh ? mesh->vertex_sources : NULL;
}

size_t tvseg_mesh_face_count(const tvseg_mesh *mesh)
{
    return mesh ? mesh->face_count : 0;
}

size_t tvseg_mesh_triangle_count(const tvseg_mesh *mesh)
{
    return mesh ? mesh->triangle_count : 0;
}

const uint32_t *tvseg_mesh_triangle_vertices(const tvseg_mesh *mesh)
{
    return mesh ? (const uint32_t *)mesh->triangles : NULL;
}

const uint32_t *tvseg_mesh_triangle_faces(const tvseg_mesh *mesh)
{
    return mesh ? mesh->faces : NULL;
}

const double *tvseg_mesh_triangle_normals(const tvseg_mesh *mesh)
{
    return tvseg_mesh_is_cloud(mesh) ? NULL : tvseg_mesh_element_normals(mesh);
}

const double *tvseg_mesh_triangle_areas(const tvseg_mesh *mesh)
{
    return tvseg_mesh_is_cloud(mesh) ? NULL : tvseg_mesh_element_areas(mesh);
}

size_t tvseg_mesh_edge_count(const tvseg_mesh *mesh)
{
    return mesh ? mesh->edge_count : 0;
}

const uint32_t *tvseg_mesh_edge_triangles(const tvseg_mesh *mesh)
{
    return mesh ? (const uint32_t *)mesh->edges : NULL;
}

const uint32_t *tvseg_mesh_edge_vertices(const tvseg_mesh *mesh)
{
    if (!mesh)
        return NULL;
    return (const uint32_t *)(tvs_mesh_is_cloud(mesh) ? mesh->edges : mesh->edge_vertices);
}

double tvseg_mesh_area(const tvseg_mesh *mesh)
{
    return mesh ? mesh->area : NAN;
}

double tvseg_mesh_scale(const tvseg_mesh *mesh)
{
    return mesh ? mesh->scale : NAN;
}

size_t tvseg_mesh_finding(const tvseg_mesh *mesh, tvseg_finding finding)
{
    return mesh && (size_t)finding < TVS_FINDING_COUNT ? mesh->findings[finding] : 0;
}
