/* The edges: one for each two sites whose tiles touch, as either of them sees it. */
#include "cloud/builder.h"

typedef struct joining {
    const tvs_cloud_builder *builder;
    size_t *firsts; /* the first edge of each block of sites */
} joining;

static double side_towards(const tvs_tile *tile, size_t neighbour)
{
    float length = 0;
    for (size_t k = 0; k < tile->count; k++)
        length += tile->sides[k].neighbour == neighbour ? tile->sides[k].length : 0;
    return length * tile->unit;
}

/* The length of the edge along a side, or 0 if there is none or the other site lists it.
 *
 * The two tiles lie in different planes, so their sides differ a little, and the mean is taken. A
 * site that does not reach the other has no say, but then a stray is not joined to it. */
static double edge_length(const tvs_cloud_builder *builder, size_t site, tvs_tile_side side)
{
    const size_t other = side.neighbour;
    const double here = side.length * builder->tiles[site].unit;
    const double there = side_towards(&builder->tiles[other], site);
    if (there > 0)
        return site < other ? (here + there) / 2 : 0;
    const tvs_site *sites = builder->tree.sites;
    const double reach = builder->tangents[other].reach;
    if (vec3_square_between(sites[site].position, sites[other].position) <= reach * reach)
        return here / 2;
    return tvs_is_stray(&builder->tangents[site]) ? 0 : here;
}

/* Counts the edges of a block, and writes them once there is room. */
static void list_edges(void *context, tvs_block block)
{
    const joining *job = context;
    const tvseg_mesh *mesh = job->builder->mesh;
    size_t *first = &job->firsts[block.begin / TVS_CLOUD_GRAIN], count = 0;
    for (size_t site = block.begin; site < block.end; site++) {
        const tvs_tile *tile = &job->builder->tiles[site];
        for (size_t k = 0; k < tile->count; k++) {
            const double length = edge_length(job->builder, site, tile->sides[k]);
            if (length > 0 && mesh->edges) {
                mesh->edges[*first + count][0] = (uint32_t)site;
                mesh->edges[*first + count][1] = tile->sides[k].neighbour;
                mesh->edge_lengths[*first + count] = length;
            }
            count += length > 0;
        }
    }
    if (!mesh->edges)
        first[1] = count;
}

tvseg_status tvs_cloud_join(tvs_cloud_builder *builder)
{
    tvseg_mesh *mesh = builder->mesh;
    const size_t sites = builder->tree.count, blocks = (sites - 1) / TVS_CLOUD_GRAIN + 1;
    joining job = {.builder = builder};
    TVS_ALLOCATE(&builder->scratch, job.firsts, blocks + 1);
    TVS_TRY(tvs_cloud_check(builder));
    tvs_parallel_for(builder->threads, sites, TVS_CLOUD_GRAIN, list_edges, &job);
    for (size_t block = 0; block < blocks; block++)
        job.firsts[block + 1] += job.firsts[block];
    mesh->edge_count = job.firsts[blocks];

    TVS_ALLOCATE(&mesh->pool, mesh->edges, mesh->edge_count);
    TVS_ALLOCATE(&mesh->pool, mesh->edge_lengths, mesh->edge_count);
    TVS_TRY(tvs_cloud_check(builder));
    tvs_parallel_for(builder->threads, sites, TVS_CLOUD_GRAIN, list_edges, &job);
    tvs_pool_free(&builder->scratch, builder->tiles);
    return TVSEG_OK;
}
