/* The edges: one for each two sites whose tiles touch, as either of them sees it. */
#include "cloud/builder.h"

typedef struct joining {
    const tvs_cloud_builder *builder;
    size_t *firsts; /* the first edge of each block of sites */
} joining;

static bool has_side_towards(const tvs_tile *tile, uint32_t neighbour)
{
    int matches = 0;
    for (size_t k = 0; k < TVS_MOST_SIDES; k++)
        matches += (tile->neighbours[k] == neighbour) & (tile->lengths[k] > 0);
    return matches > 0;
}

static double side_towards(const tvs_tile *tile, uint32_t neighbour)
{
    size_t side = 0;
    for (size_t k = TVS_MOST_SIDES; k-- > 0;)
        side = tile->neighbours[k] == neighbour ? k : side;
    return tile->neighbours[side] == neighbour ? tile->lengths[side] * tile->unit : 0;
}

static bool reaches(const tvs_cloud_builder *builder, uint32_t site, uint32_t other)
{
    const tvs_site *sites = builder->tree.sites;
    const double reach = builder->tangents[site].reach;
    return vec3_square_between(sites[site].position, sites[other].position) <= reach * reach;
}

/* The lower site lists an edge that both see. A stray is joined only to sites that reach it. */
static bool lists_edge(const tvs_cloud_builder *builder, uint32_t site, uint32_t other)
{
    if (has_side_towards(&builder->tiles[other], site))
        return site < other;
    return !tvs_is_stray(&builder->tangents[site]) || reaches(builder, other, site);
}

/* The two tiles lie in different planes, so their sides differ a little, and the mean is taken.
 * But a site that does not reach the other, as at a jump in density, has no say. */
static double edge_length(const tvs_cloud_builder *builder, uint32_t site, size_t side)
{
    const tvs_tile *tile = &builder->tiles[site];
    const uint32_t other = tile->neighbours[side];
    const double here = tile->lengths[side] * tile->unit;
    const double there = side_towards(&builder->tiles[other], site);
    return there > 0 || reaches(builder, other, site) ? (here + there) / 2 : here;
}

static void count_edges(void *context, tvs_block block)
{
    const joining *job = context;
    size_t count = 0;
    for (uint32_t site = (uint32_t)block.begin; site < block.end; site++) {
        tvs_tile *tile = &job->builder->tiles[site];
        for (uint32_t k = 0; k < tile->count; k++) {
            const bool listed = lists_edge(job->builder, site, tile->neighbours[k]);
            tile->listed |= (uint32_t)listed << k;
            count += listed;
        }
    }
    job->firsts[block.begin / TVS_CLOUD_GRAIN + 1] = count;
}

static void write_edges(void *context, tvs_block block)
{
    const joining *job = context;
    const tvseg_mesh *mesh = job->builder->mesh;
    size_t e = job->firsts[block.begin / TVS_CLOUD_GRAIN];
    for (uint32_t site = (uint32_t)block.begin; site < block.end; site++) {
        const tvs_tile *tile = &job->builder->tiles[site];
        for (uint32_t rest = tile->listed; rest; rest &= rest - 1, e++) {
            const size_t side = (size_t)__builtin_ctz(rest);
            mesh->edges[e][0] = site;
            mesh->edges[e][1] = tile->neighbours[side];
            mesh->edge_lengths[e] = edge_length(job->builder, site, side);
        }
    }
}

tvseg_status tvs_cloud_join(tvs_cloud_builder *builder)
{
    tvseg_mesh *mesh = builder->mesh;
    const size_t sites = builder->tree.count, blocks = (sites - 1) / TVS_CLOUD_GRAIN + 1;
    joining job = {.builder = builder};
    TVS_ALLOCATE(&builder->scratch, job.firsts, blocks + 1);
    TVS_TRY(tvs_cloud_check(builder));
    tvs_parallel_for(builder->threads, sites, TVS_CLOUD_GRAIN, count_edges, &job);
    for (size_t block = 0; block < blocks; block++)
        job.firsts[block + 1] += job.firsts[block];
    mesh->edge_count = job.firsts[blocks];

    TVS_ALLOCATE(&mesh->pool, mesh->edges, mesh->edge_count);
    TVS_ALLOCATE(&mesh->pool, mesh->edge_lengths, mesh->edge_count);
    TVS_TRY(tvs_cloud_check(builder));
    tvs_parallel_for(builder->threads, sites, TVS_CLOUD_GRAIN, write_edges, &job);
    tvs_pool_free(&builder->scratch, builder->tiles);
    return TVSEG_OK;
}
