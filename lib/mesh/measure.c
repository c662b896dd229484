#include "mesh/builder.h"

tvseg_status tvs_mesh_measure(tvs_builder *builder)
{
    tvseg_mesh *mesh = builder->mesh;
    TVS_ALLOCATE(&mesh->pool, mesh->normals, mesh->triangle_count);
    TVS_ALLOCATE(&mesh->pool, mesh->areas, mesh->triangle_count);
    TVS_TRY(tvs_builder_check(builder));
    for (size_t t = 0; t < mesh->triangle_count; t++) {
        const uint32_t *v = mesh->triangles[t];
        const vec3 *p = mesh->positions;
        mesh->normals[t] = vec3_cross(vec3_sub(p[v[1]], p[v[0]]), vec3_sub(p[v[2]], p[v[0]]));
        mesh->area += mesh->areas[t] = vec3_norm(mesh->normals[t]) / 2;
        vec3_normalise(&mesh->normals[t]);
    }
    if (mesh->area == 0)
        return TVS_FAIL(builder->error, TVSEG_ERROR_ARGUMENT, "the mesh has no area");
    return TVSEG_OK;
}
