#include "noise/pyramid.h"

#include "core/parallel.h"
#include "mesh/hash.h"
#include "mesh/sets.h"
#include "mesh/sort.h"
#include "noise/contract.h"

enum { GRAIN = 2048 };

typedef struct choosing {
    const tvs_level *fine;
    tvs_joining joining;
    uint32_t *choices; /* by patch: the one that it joins, or itself */
} choosing;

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

/* Next to nothing within the joining's chord, and steeply more beyond it. */
static double unlikeness(const choosing *job, size_t patch, size_t other)
{
    const tvs_problem *fine = &job->fine->problem;
    const double chord = job->joining.chord;
    if (chord == INFINITY)
        return 0;
    const double ratio =
        tvs_squared_chord(fine->unoriented, fine->normals[patch], fine->normals[other]) /
        (chord * chord);
    return ratio * ratio;
}

/* A long common border and a small union keep patches round and even. */
static double affinity(const choosing *job, size_t patch, tvs_arc arc)
{
    const tvs_problem *fine = &job->fine->problem;
    const double area = fine->areas[patch] > 0 ? fine->areas[patch] + fine->areas[arc.node] : 1;
    return tie_breaker(job->fine->names[patch], job->fine->names[arc.node]) *
           fine->lengths[arc.edge] / (area * (1 + unlikeness(job, patch, arc.node)));
}

/* Patches without area keep to themselves, since their normals mean nothing. */
static uint32_t best_neighbour(const choosing *job, uint32_t patch)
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
    const choosing *job = context;
    const double *areas = job->fine->problem.areas;
    for (uint32_t p = (uint32_t)block.begin; p < block.end; p++)
        job->choices[p] = areas[p] < job->joining.area ? best_neighbour(job, p) : p;
}

/* One round of Boruvka's algorithm. */
tvseg_status tvs_level_coarsen(tvs_level *fine, tvs_joining joining, int threads, tvs_pool *pool,
                               tvs_level *coarse, tvseg_error *error)
{
    const size_t count = fine->problem.graph->node_count;
    choosing job = {.fine = fine, .joining = joining};
    TVS_ALLOCATE(pool, fine->parents, count);
    TVS_ALLOCATE(pool, job.choices, count);
    TVS_TRY(tvs_pool_check(pool, error));
    tvs_parallel_for(threads, count, GRAIN, choose_neighbours, &job);
    tvs_fill_identity(fine->parents, count);
    for (uint32_t p = 0; p < count; p++)
        tvs_sets_unite(fine->parents, p, job.choices[p]);
    tvs_pool_free(pool, job.choices);
    return tvs_contract(fine, tvs_sets_number(fine->parents, count), threads, pool, coarse, error);
}

tvseg_status tvs_level_sort(tvs_level *level, int threads, tvs_pool *pool, tvs_level *sorted,
                            tvseg_error *error)
{
    const size_t count = level->problem.graph->node_count;
    tvs_record *records;
    TVS_ALLOCATE(pool, level->parents, count);
    TVS_ALLOCATE(pool, records, 2 * count);
    TVS_TRY(tvs_pool_check(pool, error));
    for (uint32_t p = 0; p < count; p++)
        records[p] = (tvs_record){.minor = level->names[p], .item = p};
    tvs_sort_serially(records, records + count, count);
    for (uint32_t rank = 0; rank < count; rank++)
        level->parents[records[rank].item] = rank;
    tvs_pool_free(pool, records);
    return tvs_contract(level, count, threads, pool, sorted, error);
}
