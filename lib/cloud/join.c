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

/* Gabriel's test: whether a member lies in the ball that has the edge to `other` as its diameter.
 */
static bool is_obstructed(tvs_neighbourhood around, uint32_t other)
{
    const vec3 from = tvs_member_position(around, 0), to = around.sites[other].position;
    for (size_t k = 1; k < around.count; k++) {
        const vec3 member = tvs_member_position(around, k);
        if (vec3_dot(vec3_sub(from, member), vec3_sub(to, member)) < 0)
            return true;
    }
    return false;
}

static size_t count_shared_sides(const tvs_cloud_builder *builder, uint32_t site)
{
    const tvs_tile *tile = &builder->tiles[site];
    size_t count = 0;
    for (size_t k = 0; k < tile->count; k++)
        count += has_side_towards(&builder->tiles[tile->neighbours[k]], site);
    return count;
}

/* The lower site lists an edge that both tiles have. Where the density jumps, the denser side
 * cannot see far enough to have it, and it stands unless the site is a stray. Any other edge of one
 * tile alone may cross others, as at a corner, and join faces that merely touch. So nothing may lie
 * between its ends, unless the site needs it to hold on to the surface. */
static bool lists_edge(const tvs_cloud_builder *builder, uint32_t site, uint32_t other)
{
    if (has_side_towards(&builder->tiles[other], site))
        return site < other;
    const tvs_tangent *tangent = &builder->tangents[site];
    if (!reaches(builder, other, site) && !tangent->thinned)
        return !tvs_is_stray(tangent);
    return !is_obstructed(tvs_cloud_neighbourhood(builder, site), other) ||
           count_shared_sides(builder, site) < 2;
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
    tvs_pool_free(&builder->scratch, builder->neighbours);
    return TVSEG_OK;
}
