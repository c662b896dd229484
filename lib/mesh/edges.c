/* The edges that couple triangles. Each block of sides is gone over twice: to count, and to write.
 */
#include "mesh/builder.h"

typedef struct joining {
    const tvs_builder *builder;
    size_t *firsts; /* of each block's edges */
} joining;

typedef struct cursor {
    const tvseg_mesh *mesh;
    size_t edge;
} cursor;

static void couple(cursor *at, uint32_t side, uint32_t other_triangle)
{
    const tvseg_mesh *mesh = at->mesh;
    uint32_t a = other_triangle, b = side / 3;
    if (mesh->findings[TVSEG_FINDING_DEGENERATE_TRIANGLES] > 0) {
        const bool may_be_point = mesh->hosts[a] != a;
        a = mesh->hosts[a];
        b = mesh->hosts[b];
        if (a == b || (may_be_point && tvs_side_length(mesh, side) == 0))
            return;
    }
    if (mesh->edges) {
        mesh->edges[at->edge][0] = a;
        mesh->edges[at->edge][1] = b;
        mesh->edge_vertices[at->edge][0] = tvs_side_head(mesh, side);
        mesh->edge_vertices[at->edge][1] = tvs_side_tail(mesh, side);
    }
    at->edge++;
}

/* Couples up to four triangles in all pairs, and more in a cycle. */
static void couple_ring(cursor *at, const uint32_t *rings, uint32_t highest)
{
    size_t size = 1;
    for (uint32_t side = rings[highest]; side != highest; side = rings[side], size++)
        couple(at, rings[side], side / 3);
    if (size > 2)
        couple(at, highest, rings[highest] / 3);
    if (size == 4) { /* the cycle lacks only its two diagonals */
        const uint32_t first = rings[highest], second = rings[first];
        couple(at, rings[second], first / 3);
        couple(at, highest, second / 3);
    }
}

/* A repeated triangle is tied to its original along all three sides. That outweighs the pull of the
 * original's neighbours, so the two take one label. A back is tied to its front where its layer
 * ends, as around the rim of a thin plate. */
static void tie_duplicate(cursor *at, const tvs_builder *builder, uint32_t side)
{
    const uint32_t t = side / 3, original = tvs_mesh_original(at->mesh, t);
    if (builder->fronts[t] != t)
        couple(at, side, original != t ? original : builder->fronts[t]);
}

static size_t couple_block(const tvs_builder *builder, tvs_block block, size_t first_edge)
{
    const uint32_t *rings = builder->rings;
    cursor at = {builder->mesh, first_edge};
    for (uint32_t side = (uint32_t)block.begin; side < block.end; side++) {
        if (rings[side] < side && builder->census.nonmanifold == 0)
            couple(&at, side, rings[side] / 3);
        else if (rings[side] < side)
            couple_ring(&at, rings, side);
        else if (builder->fronts && rings[side] == side)
            tie_duplicate(&at, builder, side);
    }
    return at.edge;
}

static void count_edges(void *context, tvs_block block)
{
    const joining *job = context;
    job->firsts[block.begin / TVS_MESH_GRAIN + 1] = couple_block(job->builder, block, 0);
}

static void write_edges(void *context, tvs_block block)
{
    const joining *job = context;
    couple_block(job->builder, block, job->firsts[block.begin / TVS_MESH_GRAIN]);
}

static void measure_edges(void *context, tvs_block block, double *sums)
{
    const tvseg_mesh *mesh = context;
    double total = 0;
    for (size_t e = block.begin; e < block.end; e++) {
        if (e + TVS_LOOK_AHEAD < block.end)
            tvs_prefetch_positions(mesh, mesh->edge_vertices[e + TVS_LOOK_AHEAD], 2);
        const uint32_t *ends = mesh->edge_vertices[e];
        total += mesh->edge_lengths[e] =
            vec3_norm(vec3_sub(mesh->positions[ends[0]], mesh->positions[ends[1]]));
    }
    sums[0] = total;
}

tvseg_status tvs_mesh_join(tvs_builder *builder)
{
    tvseg_mesh *mesh = builder->mesh;
    const size_t sides = 3 * mesh->triangle_count, blocks = (sides - 1) / TVS_MESH_GRAIN + 1;
    joining job = {.builder = builder};
    TVS_ALLOCATE(&builder->scratch, job.firsts, blocks + 1);
    TVS_TRY(tvs_builder_check(builder));
    tvs_parallel_for(builder->threads, sides, TVS_MESH_GRAIN, count_edges, &job);
    for (size_t block = 0; block < blocks; block++)
        job.firsts[block + 1] += job.firsts[block];
    mesh->edge_count = job.firsts[blocks];

    TVS_ALLOCATE(&mesh->pool, mesh->edges, mesh->edge_count);
    TVS_ALLOCATE(&mesh->pool, mesh->edge_vertices, mesh->edge_count);
    TVS_ALLOCATE(&mesh->pool, mesh->edge_lengths, mesh->edge_count);
    TVS_TRY(tvs_builder_check(builder));
    tvs_parallel_for(builder->threads, sides, TVS_MESH_GRAIN, write_edges, &job);
    const tvs_sums length =
        tvs_parallel_sum(builder->threads, mesh->edge_count, TVS_MESH_GRAIN, measure_edges, mesh);
    const size_t with_area =
        mesh->triangle_count - mesh->findings[TVSEG_FINDING_DEGENERATE_TRIANGLES];
    mesh->scale = tvs_mesh_scale_of(mesh->area, length.of[0], with_area);
    return TVSEG_OK;
}
