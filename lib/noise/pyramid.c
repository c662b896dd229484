#include "noise/pyramid.h"

#include "core/parallel.h"
#include "mesh/hash.h"
#include "mesh/sets.h"

enum { GRAIN = 2048 };

typedef struct coarsening {
    const tvs_level *fine;
    tvs_joining joining;
    int threads;
    size_t count;      /* of the coarse patches */
    uint32_t *choices; /* by fine patch: the one that it joins, or itself */
    uint32_t *leaders; /* by coarse patch: the fine one that gives it its name */
    uint32_t *members, *first_member;

    /* The borders between coarse patches, as they are found. */
    size_t border_count;
    uint32_t *border_ends;
    double *border_lengths;
    uint32_t *latest; /* by coarse patch: 1 + the last border of which it is the later end, or 0 */
} coarsening;

tvs_level tvs_level_of_nodes(const tvs_problem *problem)
{
    return (tvs_level){.problem = *problem, .names = problem->graph->elements};
}

/* From 1 to 1.25. On a regular grid, rounding would otherwise decide between equal neighbours. */
static double tie_breaker(uint32_t name, uint32_t other)
{
    const uint64_t pair =
        name < other ? (uint64_t)name << 32 | other : (uint64_t)other << 32 | name;
    return 1 + 0x1p-34 * (uint32_t)tvs_hash_mix(pair);
}

/* A long common border and a small union keep patches round and even. */
static double affinity(const coarsening *job, size_t patch, tvs_arc arc)
{
    const tvs_problem *fine = &job->fine->problem;
    const double squared_chord =
        tvs_squared_chord(fine->unoriented, fine->normals[patch], fine->normals[arc.node]);
    const double unlikeness = 1 + squared_chord / (job->joining.chord * job->joining.chord);
    const double area = fine->areas[patch] > 0 ? fine->areas[patch] + fine->areas[arc.node] : 1;
    return tie_breaker(job->fine->names[patch], job->fine->names[arc.node]) *
           fine->lengths[arc.edge] / (area * unlikeness);
}

/* Patches without area keep to themselves, since their normals mean nothing. */
static uint32_t best_neighbour(const coarsening *job, uint32_t patch)
{
    const tvs_problem *fine = &job->fine->problem;
    const tvs_graph *graph = fine->graph;
    uint32_t best = patch;
    double most = 0;
    for (size_t a = graph->first_arc[patch]; a < graph->first_arc[patch + 1]; a++) {
        const tvs_arc arc = graph->arcs[a];
        const bool is_alike = (fine->areas[arc.node] > 0) == (fine->areas[patch] > 0);
        const double own = is_alike ? affinity(job, patch, arc) : 0;
        best = own > most ? arc.node : best;
        most = own > most ? own : most;
    }
    return best;
}

static void choose_neighbours(void *context, tvs_block block)
{
    const coarsening *job = context;
    const double *areas = job->fine->problem.areas;
    for (uint32_t p = (uint32_t)block.begin; p < block.end; p++)
        job->choices[p] = areas[p] < job->joining.area ? best_neighbour(job, p) : p;
}

/* One round of Boruvka's algorithm. */
static void join_patches(coarsening *job)
{
    const size_t count = job->fine->problem.graph->node_count;
    uint32_t *parents = job->fine->parents;
    tvs_parallel_for(job->threads, count, GRAIN, choose_neighbours, job);
    tvs_fill_identity(parents, count);
    for (uint32_t p = 0; p < count; p++)
        tvs_sets_unite(parents, p, job->choices[p]);
    job->count = tvs_sets_number(parents, count);
}

/* A counting sort by parent, which also finds the leaders. */
static void list_members(const coarsening *job)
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
static void find_borders(coarsening *job, uint32_t patch)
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

static tvseg_status link_patches(coarsening *job, tvs_pool *pool, tvs_problem *coarse,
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
static vec3 sum_normals(const coarsening *job, size_t patch, double *area)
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

static tvseg_status average_patches(const coarsening *job, tvs_pool *pool, tvs_level *coarse,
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

static tvseg_status coarsen(coarsening *job, tvs_pool *pool, tvs_pool *scratch, tvs_level *coarse,
                            tvseg_error *error)
{
    const tvs_graph *fine = job->fine->problem.graph;
    if (!TVS_ALLOCATE(scratch, job->choices, fine->node_count))
        return TVS_OUT_OF_MEMORY(error);
    join_patches(job);
    job->members = job->choices;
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

tvseg_status tvs_level_coarsen(tvs_level *fine, tvs_joining joining, int threads, tvs_pool *pool,
                               tvs_level *coarse, tvseg_error *error)
{
    *coarse = (tvs_level){.problem.unoriented = fine->problem.unoriented};
    TVS_ALLOCATE(pool, fine->parents, fine->problem.graph->node_count);
    TVS_TRY(tvs_pool_check(pool, error));
    tvs_pool scratch = {0};
    coarsening job = {.fine = fine, .joining = joining, .threads = threads};
    const tvseg_status status = coarsen(&job, pool, &scratch, coarse, error);
    tvs_pool_release(&scratch);
    return status;
}
