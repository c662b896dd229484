#include "regions/number.h"

#include "mesh/sets.h"

tvseg_status tvs_regions_number(const tvseg_mesh *mesh, const uint32_t *labels, uint32_t *regions,
                                size_t *count, tvseg_error *error)
{
    TVS_REQUIRE(labels, error);
    tvs_fill_identity(regions, mesh->triangle_count);
    for (size_t e = 0; e < mesh->edge_count; e++)
        if (labels[mesh->edges[e][0]] == labels[mesh->edges[e][1]])
            tvs_sets_unite(regions, mesh->edges[e][0], mesh->edges[e][1]);
    for (uint32_t t = 0; t < mesh->triangle_count; t++)
        if (mesh->hosts[t] != t)
            tvs_sets_unite(regions, t, mesh->hosts[t]);
    *count = tvs_sets_number(regions, mesh->triangle_count);
    return TVSEG_OK;
}
