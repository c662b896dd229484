#include "mesh/builder.h"

tvseg_status tvs_mesh_triangulate(tvs_builder *builder)
{
    tvseg_mesh *mesh = builder->mesh;
    TVS_ALLOCATE(&mesh->pool, mesh->triangles, mesh->triangle_count);
    TVS_ALLOCATE(&mesh->pool, mesh->faces, mesh->triangle_count);
    TVS_TRY(tvs_builder_check(builder));
    const uint32_t *corners = builder->input->corners;
    for (size_t face = 0, t = 0; face < mesh->face_count; face++) {
        const size_t size = builder->input->face_sizes ? builder->input->face_sizes[face] : 3;
        for (size_t k = 2; k < size; k++, t++) {
            mesh->triangles[t][0] = corners[0];
            mesh->triangles[t][1] = corners[k - 1];
            mesh->triangles[t][2] = corners[k];
            mesh->faces[t] = (uint32_t)face;
        }
        corners += size;
    }
    return TVSEG_OK;
}
