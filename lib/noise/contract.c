#include "noise/contract.h"

typedef struct contraction {
    const tvs_level *fine;
    int threads;
    size_t count;      /* of the coarse patches */
    uint32_t *leaders; /* by coarse patch: the fine one that gives it its name */
    uint32_t *members, *first_member;

    /* The borders between coarse patches, as they are found. */
    size_t border_count;
    uint32_t *border_ends;
    double *border_lengths;
    uint32_t *latest; /* by coarse patch: 1 + the last border of which it is the later end, or 0 */
} contraction;

/* A counting sort by parent, which also finds the leaders. */
static void list_members(const contraction *job)
{
    const uint32_t *parents = job->fine->parents, *names = job->fine->names;
    const uint32_t count = (uint32_t)job->fine->problem.graph->node_count;
    for (uint32_t p = 0; p < count; p++)
        if (job->first_member[parents[p]]++ == 0 || names[p] < names[job->leaders[parents[p]]])
            job->leaders[parents[p]] = p;
    for (size_t c = 0; c < job->count; c++)
        job->first_member[c + 1] += job->first_member[c];
    for (uint32_t p = count; p-- > 0;)
        job->members[--job->first_member[parents[p]]] = p;
}

/* Adds one border to each later patch that this one touches, with all the length between them. */
static void find_borders(contraction *job, uint32_t patch)
{
    const tvs_problem *fine = &job->fine->problem;
    const tvs_graph *graph = fine->graph;
    const size_t first_border = job->border_count;
    for (size_t i = job->first_member[patch]; i < job->first_member[patch + 1]; i++) {
        const size_t member = job->members[i];
        for (size_t a = graph->first_arc[member]; a < graph->first_arc[member + 1]; a++) {
            const uint32_t other = job->fine->parents[graph->arcs[a].node];
            if (other <= patch)
                continue;
            if (job->latest[other] <= first_border) {
                job->border_ends[2 * job->border_count] = patch;
                job->border_ends[2 * job->border_count + 1] = other;
                job->latest[other] = (uint32_t)++job->border_count;
            }
            job->border_lengths[job->latest[other] - 1] += fine->lengths[graph->arcs[a].edge];
        }
    }
}

static tvseg_status link_patches(contraction *job, tvs_pool *pool, tvs_problem *coarse,
                                 tvseg_error *error)
{
    for (uint32_t c = 0; c < job->count; c++)
        find_borders(job, c);
    tvs_graph *graph;
    double *lengths;
    coarse->graph = TVS_ALLOCATE(pool, graph, 1);
    coarse->lengths = TVS_ALLOCATE(pool, lengths, job->border_count);
    TVS_TRY(tvs_pool_check(pool, error));
    TVS_TRY(tvs_graph_link(graph, job->count, job->border_ends, job->border_count, job->threads,
                           pool, error));
    for (size_t e = 0; e < job->border_count; e++)
        lengths[e] = job->border_lengths[graph->mesh_edges[e]];
    return TVSEG_OK;
}

/* The integral of the normal over a coarse patch. Lines take the sign of the leader's. */
static vec3 sum_normals(const contraction *job, size_t patch, double *area)
{
    const tvs_level *fine = job->fine;
    const vec3 *normals = fine->problem.normals;
    vec3 sum = {0, 0, 0};
    *area = 0;
    for (size_t i = job->first_member[patch]; i < job->first_member[patch + 1]; i++) {
        const size_t p = job->members[i];
        sum = vec3_add_scaled(
            sum, fine->problem.areas[p] * tvs_level_coherence(fine, p),
            tvs_align(fine->problem.unoriented, normals[job->leaders[patch]], normals[p]));
        *area += fine->problem.areas[p];
    }
    return sum;
}

static tvseg_status average_patches(const contraction *job, tvs_pool *pool, tvs_level *coarse,
                                    tvseg_error *error)
{
    vec3 *normals;
    double *areas;
    uint32_t *names;
    float *coherences;
    coarse->problem.normals = TVS_ALLOCATE(pool, normals, job->count);
    coarse->problem.areas = TVS_ALLOCATE(pool, areas, job->count);
    coarse->names = TVS_ALLOCATE(pool, names, job->count);
    coarse->coherences = TVS_ALLOCATE(pool, coherences, job->count);
    TVS_TRY(tvs_pool_check(pool, error));
    for (size_t c = 0; c < job->count; c++) {
        const vec3 sum = sum_normals(job, c, &areas[c]);
        const vec3 mean = areas[c] > 0 ? vec3_scale(1 / areas[c], sum) : sum;
        coherences[c] = (float)vec3_norm(mean);
        normals[c] =
            coherences[c] > 0 ? vec3_unit(mean) : job->fine->problem.normals[job->leaders[c]];
        names[c] = job->fine->names[job->leaders[c]];
    }
    return TVSEG_OK;
}

static tvseg_status contract(contraction *job, tvs_pool *pool, tvs_pool *scratch, tvs_level *coarse,
                             tvseg_error *error)
{
    const tvs_graph *fine = job->fine->problem.graph;
    TVS_ALLOCATE(scratch, job->members, fine->node_count);
    TVS_ALLOCATE(scratch, job->leaders, job->count);
    TVS_ALLOCATE(scratch, job->first_member, job->count + 1);
    TVS_ALLOCATE(scratch, job->latest, job->count);
    TVS_ALLOCATE(scratch, job->border_ends, 2 * fine->edge_count);
    TVS_ALLOCATE(scratch, job->border_lengths, fine->edge_count);
    TVS_TRY(tvs_pool_check(scratch, error));
    list_members(job);
    TVS_TRY(average_patches(job, pool, coarse, error));
    return link_patches(job, pool, &coarse->problem, error);
}

tvseg_status tvs_contract(const tvs_level *fine, size_t count, int threads, tvs_pool *pool,
                          tvs_level *coarse, tvseg_error *error)
{
    *coarse = (tvs_level){.problem.unoriented = fine->problem.unoriented};
    tvs_pool scratch = {0};
    contraction job = {.fine = fine, .threads = threads, .count = count};
    const tvseg_status status = contract(&job, pool, &scratch, coarse, error);
    tvs_pool_release(&scratch);
    return status;
}
