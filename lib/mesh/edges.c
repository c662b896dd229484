#include "mesh/builder.h"

tvseg_status tvs_mesh_join(tvs_builder *builder)
{
    tvseg_mesh *mesh = builder->mesh;
    const size_t sides = 3 * mesh->triangle_count;
    TVS_ALLOCATE(&mesh->pool, mesh->edges, sides);
    TVS_ALLOCATE(&mesh->pool, mesh->edge_vertices, sides);
    TVS_ALLOCATE(&mesh->pool, mesh->edge_lengths, sides);
    TVS_TRY(tvs_builder_check(builder));
    double length = 0;
    for (uint32_t side = 0; side < sides; side++) {
        const uint32_t a = mesh->hosts[side / 3], b = mesh->hosts[builder->rings[side] / 3];
        mesh->findings[TVSEG_FINDING_BOUNDARY_EDGES] += builder->rings[side] == side;
        if (builder->rings[side] <= side || a == b)
            continue;
        const size_t e = mesh->edge_count++;
        mesh->edges[e][0] = a;
        mesh->edges[e][1] = b;
        mesh->edge_vertices[e][0] = tvs_side_tail(mesh, side);
        mesh->edge_vertices[e][1] = tvs_side_head(mesh, side);
        length += mesh->edge_lengths[e] = vec3_norm(tvs_side_vector(mesh, side));
    }
    mesh->scale = length > 0 ? 2 * sqrt(3) * mesh->area / length
                             : sqrt(mesh->area / (double)mesh->triangle_count);
    return TVSEG_OK;
}
