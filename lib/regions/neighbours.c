/* Which regions share an edge. */
#include "core/parallel.h"
#include "mesh/sort.h"
#include "regions/regions.h"

/* Counts the edges between regions, once in each direction, and records them unless given NULL. */
static size_t list_cuts(const tvseg_regions *regions, const tvseg_mesh *mesh, tvs_record *cuts)
{
    size_t count = 0;
    for (size_t e = 0; e < mesh->edge_count; e++) {
        const uint32_t a = regions->of_elements[mesh->edges[e][0]];
        const uint32_t b = regions->of_elements[mesh->edges[e][1]];
        if (a == b || a == TVSEG_NO_LABEL || b == TVSEG_NO_LABEL)
            continue;
        if (cuts) {
            cuts[count] = (tvs_record){.major = a, .minor = b};
            cuts[count + 1] = (tvs_record){.major = b, .minor = a};
        }
        count += 2;
    }
    return count;
}

static size_t drop_repeats(tvs_record *sorted, size_t count)
{
    size_t kept = 0;
    for (size_t i = 0; i < count; i = tvs_run_end(sorted, count, i))
        sorted[kept++] = sorted[i];
    return kept;
}

tvseg_status tvs_regions_find_neighbours(tvseg_regions *regions, const tvseg_mesh *mesh,
                                         tvs_pool *scratch, tvseg_error *error)
{
    tvs_record *cuts;
    if (!TVS_ALLOCATE(scratch, cuts, list_cuts(regions, mesh, NULL)))
        return TVS_OUT_OF_MEMORY(error);
    const size_t cut_count = list_cuts(regions, mesh, cuts);
    TVS_TRY(tvs_sort(cuts, cut_count, tvs_thread_count(mesh->threads), error));
    const size_t pairs = drop_repeats(cuts, cut_count);

    TVS_ALLOCATE(&regions->pool, regions->first_neighbour, regions->count + 1);
    TVS_ALLOCATE(&regions->pool, regions->neighbours, pairs);
    TVS_TRY(tvs_pool_check(&regions->pool, error));
    for (size_t i = 0; i < pairs; i++) {
        regions->first_neighbour[cuts[i].major + 1]++;
        regions->neighbours[i] = cuts[i].minor;
    }
    tvs_accumulate_counts(regions->first_neighbour, regions->count);
    return TVSEG_OK;
}
