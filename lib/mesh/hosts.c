#include "mesh/builder.h"

tvseg_status tvs_mesh_find_hosts(tvs_builder *builder)
{
    tvseg_mesh *mesh = builder->mesh;
    TVS_ALLOCATE(&mesh->pool, mesh->hosts, mesh->triangle_count);
    TVS_TRY(tvs_builder_check(builder));
    uint32_t host = 0;
    while (mesh->areas[host] == 0)
        host++;
    for (uint32_t t = 0; t < mesh->triangle_count; t++) {
        mesh->hosts[t] = host = mesh->areas[t] > 0 ? t : host;
        mesh->normals[t] = mesh->normals[host];
    }
    return TVSEG_OK;
}
