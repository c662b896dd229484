/* Counting the connected parts. A triangle without area counts with its host. */
#include "mesh/builder.h"
#include "mesh/sets.h"

static void unite_along_edges(const tvseg_mesh *mesh, uint32_t *parents, bool *joined)
{
    for (size_t e = 0; e < mesh->edge_count; e++) {
        if (e + TVS_LOOK_AHEAD < mesh->edge_count) {
            __builtin_prefetch(&parents[mesh->edges[e + TVS_LOOK_AHEAD][0]]);
            __builtin_prefetch(&joined[mesh->edges[e + TVS_LOOK_AHEAD][0]]);
            __builtin_prefetch(&parents[parents[mesh->edges[e + TVS_LOOK_AHEAD / 2][0]]]);
        }
        tvs_sets_unite(parents, mesh->edges[e][0], mesh->edges[e][1]);
        joined[mesh->edges[e][0]] = joined[mesh->edges[e][1]] = true;
    }
}

tvseg_status tvs_mesh_count_components(tvs_builder *builder)
{
    tvseg_mesh *mesh = builder->mesh;
    uint32_t *parents;
    bool *joined;
    TVS_ALLOCATE(&builder->scratch, parents, mesh->triangle_count);
    TVS_ALLOCATE(&builder->scratch, joined, mesh->triangle_count);
    TVS_TRY(tvs_builder_check(builder));
    tvs_fill_identity(parents, mesh->triangle_count);
    unite_along_edges(mesh, parents, joined);
    for (uint32_t t = 0; builder->fronts && t < mesh->triangle_count; t++)
        if (mesh->hosts[t] == t)
            tvs_sets_unite(parents, t, mesh->hosts[builder->fronts[t]]);
    for (size_t t = 0; t < mesh->triangle_count; t++) {
        mesh->findings[TVSEG_FINDING_COMPONENTS] += mesh->hosts[t] == t && parents[t] == t;
        mesh->findings[TVSEG_FINDING_ISOLATED_TRIANGLES] += !joined[mesh->hosts[t]];
    }
    tvs_pool_free(&builder->scratch, parents);
    tvs_pool_free(&builder->scratch, joined);
    return TVSEG_OK;
}
