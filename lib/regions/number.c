#include "regions/number.h"

#include "mesh/sets.h"

static tvseg_status number(const tvseg_mesh *mesh, const uint32_t *labels, bool needs_label,
                           uint32_t *regions, size_t *count, tvseg_error *error)
{
    TVS_REQUIRE(labels, error);
    uint32_t *parents = regions, found = 0;
    tvs_fill_identity(parents, mesh->element_count);
    for (size_t e = 0; e < mesh->edge_count; e++)
        if (labels[mesh->edges[e][0]] == labels[mesh->edges[e][1]])
            tvs_sets_unite(parents, mesh->edges[e][0], mesh->edges[e][1]);
    for (uint32_t i = 0; i < mesh->element_count; i++)
        if (mesh->hosts[i] != i && !tvs_mesh_is_missing(mesh, i))
            tvs_sets_unite(parents, i, mesh->hosts[i]);
    /* No parent comes after its child, so it has its number by then. */
    for (size_t i = 0; i < mesh->element_count; i++)
        if (parents[i] != i)
            regions[i] = regions[parents[i]];
        else if (tvs_mesh_is_missing(mesh, i) ||
                 (needs_label && labels[mesh->hosts[i]] == TVSEG_NO_LABEL))
            regions[i] = TVSEG_NO_LABEL;
        else
            regions[i] = found++;
    *count = found;
    return TVSEG_OK;
}

tvseg_status tvs_regions_number(const tvseg_mesh *mesh, const uint32_t *labels, uint32_t *regions,
                                size_t *count, tvseg_error *error)
{
    return number(mesh, labels, true, regions, count, error);
}

tvseg_status tvs_regions_number_all(const tvseg_mesh *mesh, const uint32_t *labels,
                                    uint32_t *regions, size_t *count, tvseg_error *error)
{
    return number(mesh, labels, false, regions, count, error);
}
