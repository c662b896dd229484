/* Checking the input. */
#include <string.h>

#include "mesh/builder.h"

tvseg_status tvs_mesh_load(tvs_builder *builder)
{
    const tvs_polygons *input = builder->input;
    tvseg_mesh *mesh = builder->mesh;
    if (input->face_count == 0)
        return TVS_FAIL(builder->error, TVSEG_ERROR_ARGUMENT, "the mesh has no faces");
    TVS_REQUIRE(input->positions, builder->error);
    TVS_REQUIRE(input->corners, builder->error);
    mesh->face_count = input->face_count;
    mesh->vertex_count = input->vertex_count;
    const uint32_t *corner = input->corners;
    for (size_t face = 0; face < input->face_count; face++) {
        const size_t size = input->face_sizes ? input->face_sizes[face] : 3;
        if (size < 3)
            return TVS_FAIL(builder->error, TVSEG_ERROR_ARGUMENT, "face %zu has too few corners",
                            face);
        mesh->triangle_count += size - 2;
        for (size_t k = 0; k < size; k++)
            if (*corner++ >= input->vertex_count)
                return TVS_FAIL(builder->error, TVSEG_ERROR_ARGUMENT, "face %zu has a bad index",
                                face);
    }
    TVS_ALLOCATE(&mesh->pool, mesh->positions, mesh->vertex_count);
    TVS_ALLOCATE(&mesh->pool, mesh->vertex_sources, mesh->vertex_count);
    TVS_TRY(tvs_builder_check(builder));
    const bool single = input->scalar == TVSEG_SCALAR_FLOAT;
    const size_t stride = input->stride ? input->stride : single ? 12 : 24;
    for (size_t v = 0; v < mesh->vertex_count; v++) {
        float xyz[3];
        memcpy(single ? (void *)xyz : &mesh->positions[v],
               (const char *)input->positions + v * stride, single ? 12 : 24);
        if (single)
            mesh->positions[v] = (vec3){xyz[0], xyz[1], xyz[2]};
        if (!vec3_is_finite(mesh->positions[v]))
            return TVS_FAIL(builder->error, TVSEG_ERROR_ARGUMENT, "vertex %zu is not finite", v);
        mesh->vertex_sources[v] = (uint32_t)v;
    }
    return TVSEG_OK;
}
