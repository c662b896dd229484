#include "tuning/coarse.h"

typedef struct coarsening {
    const tvs_problem *fine;
    double usual_variance; /* of the normals in a patch */
    tvs_patches patches;
    tvs_graph *graph;
    vec3 *normals;
    double *areas, *lengths;

    /* The borders between patches, as they are found. */
    size_t border_count;
    uint32_t *border_ends;
    double *border_lengths;
    uint32_t *latest; /* by patch: 1 + the last border of which it is the later end, or 0 */
} coarsening;

/* A patch whose normals scatter may lie across a crease, where its mean is a direction that the
 * surface does not have. It counts for less. */
static void average_patches(const coarsening *job)
{
    for (size_t p = 0; p < job->patches.count; p++) {
        const tvs_cluster patch = tvs_patch_cluster(job->fine, &job->patches, p);
        const double trust =
            patch.variance > job->usual_variance ? job->usual_variance / patch.variance : 1;
        job->areas[p] = trust * trust * patch.share;
        job->normals[p] = patch.direction;
    }
}

/* Adds one border to each later patch that this one touches, with all the length between them. */
static void link_patch(coarsening *job, uint32_t patch)
{
    const tvs_graph *fine = job->fine->graph;
    const size_t first_border = job->border_count;
    for (size_t i = job->patches.first[patch]; i < job->patches.first[patch + 1]; i++) {
        const size_t node = job->patches.members[i];
        for (size_t a = fine->first_arc[node]; a < fine->first_arc[node + 1]; a++) {
            const uint32_t other = job->patches.of_node[fine->arcs[a].node];
            if (other <= patch)
                continue;
            if (job->latest[other] <= first_border) {
                job->border_ends[2 * job->border_count] = patch;
                job->border_ends[2 * job->border_count + 1] = other;
                job->latest[other] = (uint32_t)++job->border_count;
            }
            job->border_lengths[job->latest[other] - 1] += job->fine->lengths[fine->arcs[a].edge];
        }
    }
}

static size_t count_cut_edges(const coarsening *job)
{
    const tvs_graph *fine = job->fine->graph;
    size_t count = 0;
    for (size_t e = 0; e < fine->edge_count; e++)
        count += job->patches.of_node[fine->ends[e][0]] != job->patches.of_node[fine->ends[e][1]];
    return count;
}

static tvseg_status build(coarsening *job, tvs_pool *pool, tvs_pool *scratch, tvseg_error *error)
{
    const size_t nodes = job->patches.count, most_edges = count_cut_edges(job);
    TVS_ALLOCATE(scratch, job->latest, nodes);
    TVS_ALLOCATE(scratch, job->border_ends, 2 * most_edges);
    TVS_ALLOCATE(scratch, job->border_lengths, most_edges);
    TVS_TRY(tvs_pool_check(scratch, error));
    for (uint32_t p = 0; p < nodes; p++)
        link_patch(job, p);

    TVS_ALLOCATE(pool, job->graph, 1);
    TVS_ALLOCATE(pool, job->normals, nodes);
    TVS_ALLOCATE(pool, job->areas, nodes);
    TVS_ALLOCATE(pool, job->lengths, job->border_count);
    TVS_TRY(tvs_pool_check(pool, error));
    TVS_TRY(tvs_graph_link(job->graph, nodes, job->border_ends, job->border_count, 1, pool, error));
    for (size_t e = 0; e < job->border_count; e++)
        job->lengths[e] = job->border_lengths[job->graph->mesh_edges[e]];
    average_patches(job);
    return TVSEG_OK;
}

tvseg_status tvs_coarsen(const tvs_problem *fine, tvs_growth growth, tvs_pool *pool,
                         tvs_problem *coarse, tvseg_error *error)
{
    tvs_pool scratch = {0};
    coarsening job = {.fine = fine, .usual_variance = pow(growth.chord / 4, 2)};
    tvseg_status status = tvs_grow_patches(fine, growth, &scratch, &job.patches, error);
    if (status == TVSEG_OK)
        status = build(&job, pool, &scratch, error);
    tvs_pool_release(&scratch);
    *coarse = *fine;
    coarse->graph = job.graph;
    coarse->normals = job.normals;
    coarse->areas = job.areas;
    coarse->lengths = job.lengths;
    return status;
}
