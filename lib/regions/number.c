#include "regions/number.h"

#include "mesh/sets.h"

static bool has_label(const tvseg_mesh *mesh, const uint32_t *labels, size_t element)
{
    return !tvs_mesh_is_missing(mesh, element) && labels[mesh->hosts[element]] != TVSEG_NO_LABEL;
}

tvseg_status tvs_regions_number(const tvseg_mesh *mesh, const uint32_t *labels, uint32_t *regions,
                                size_t *count, tvseg_error *error)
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
        else
            regions[i] = has_label(mesh, labels, i) ? found++ : TVSEG_NO_LABEL;
    *count = found;
    return TVSEG_OK;
}
