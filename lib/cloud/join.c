/* Areas and edges, from the Voronoi cell of each site in its tangent plane. */
#include <string.h>

#include "cloud/builder.h"
#include "geometry/frame.h"

enum { MOST_CORNERS = TVS_NEIGHBOURS + 4, RIM = TVS_NEIGHBOURS };

typedef struct cell {
    size_t count;
    vec2 corners[MOST_CORNERS];
    size_t across[MOST_CORNERS]; /* the neighbour beyond the side that starts at each corner */
} cell;

/* Keeps the part where x . direction <= limit. */
static void clip(cell *c, vec2 direction, double limit, size_t neighbour)
{
    cell kept = {0};
    for (size_t k = 0; k < c->count && kept.count + 2 <= MOST_CORNERS; k++) {
        const vec2 a = c->corners[k], b = c->corners[(k + 1) % c->count];
        const double from = vec2_dot(a, direction) - limit, to = vec2_dot(b, direction) - limit;
        if (from <= 0) {
            kept.corners[kept.count] = a;
            kept.across[kept.count++] = c->across[k];
        }
        if ((from <= 0) != (to <= 0)) {
            kept.corners[kept.count] = vec2_add_scaled(a, from / (from - to), vec2_sub(b, a));
            kept.across[kept.count++] = from <= 0 ? neighbour : c->across[k];
        }
    }
    *c = kept;
}

typedef struct joining {
    tvs_cloud_builder *builder;
    double (*sides)[TVS_NEIGHBOURS + 1];
} joining;

static void measure_cells(void *context, tvs_block block)
{
    const joining *job = context;
    const tvs_cloud_builder *builder = job->builder;
    const tvs_site *sites = builder->tree.sites;
    for (size_t i = block.begin; i < block.end; i++) {
        const uint32_t *near = builder->neighbours[i];
        const tvs_frame frame = tvs_frame_at(builder->normals[i]);
        const vec3 p = sites[i].position;
        const double r =
            vec3_norm(vec3_sub(sites[near[builder->neighbour_count - 1]].position, p)) / 2;
        cell c = {4, {{r, r}, {-r, r}, {-r, -r}, {r, -r}}, {RIM, RIM, RIM, RIM}};
        for (size_t k = 0; k < builder->neighbour_count; k++) {
            const vec2 d = tvs_frame_flatten(&frame, vec3_sub(sites[near[k]].position, p));
            clip(&c, d, vec2_square(d) / 2, k);
        }
        for (size_t k = 0; k < c.count; k++) {
            const vec2 a = c.corners[k], b = c.corners[(k + 1) % c.count];
            builder->areas[i] += (a.x * b.y - a.y * b.x) / 2;
            job->sides[i][c.across[k]] += vec2_norm(vec2_sub(b, a));
        }
    }
}

static double side_towards(const joining *job, uint32_t site, uint32_t other)
{
    for (size_t k = 0; k < job->builder->neighbour_count; k++)
        if (job->builder->neighbours[site][k] == other)
            return job->sides[site][k];
    return 0;
}

static size_t list_edges(const joining *job)
{
    const tvs_cloud_builder *builder = job->builder;
    tvseg_mesh *mesh = builder->mesh;
    size_t count = 0;
    for (uint32_t i = 0; i < builder->tree.count; i++)
        for (size_t k = 0; k < builder->neighbour_count; k++) {
            const uint32_t j = builder->neighbours[i][k];
            if (job->sides[i][k] == 0 || (j < i && side_towards(job, j, i) > 0))
                continue;
            if (mesh->edges) {
                memcpy(mesh->edges[count], (uint32_t[]){i, j}, sizeof *mesh->edges);
                mesh->edge_lengths[count] = (job->sides[i][k] + side_towards(job, j, i)) / 2;
            }
            count++;
        }
    return count;
}

tvseg_status tvs_cloud_join(tvs_cloud_builder *builder)
{
    tvseg_mesh *mesh = builder->mesh;
    joining job = {.builder = builder};
    TVS_ALLOCATE(&builder->scratch, builder->areas, builder->tree.count);
    TVS_ALLOCATE(&builder->scratch, job.sides, builder->tree.count);
    TVS_TRY(tvs_cloud_check(builder));
    tvs_parallel_for(builder->threads, builder->tree.count, TVS_CLOUD_GRAIN, measure_cells, &job);
    mesh->edge_count = list_edges(&job);
    TVS_ALLOCATE(&mesh->pool, mesh->edges, mesh->edge_count);
    TVS_ALLOCATE(&mesh->pool, mesh->edge_lengths, mesh->edge_count);
    TVS_TRY(tvs_cloud_check(builder));
    list_edges(&job);
    tvs_pool_free(&builder->scratch, job.sides);
    return TVSEG_OK;
}
