/* A region is a set of nodes, and its root holds its label and area. The smallest joins one at
 * least as large, so the area around a node doubles each time that the node is looked at.
 */
#include "regions/merge.h"

#include "mesh/sets.h"
#include "regions/heap.h"

/* The labels across a region's border, and the length that each has of it. */
typedef struct border {
    size_t count;
    uint32_t *labels;
    double *lengths; /* by label */
    bool *listed;    /* by label */
} border;

typedef struct merger {
    const tvs_problem *problem;
    tvseg_model model;
    double min_area;
    uint32_t *labels, *parents;
    uint32_t *members; /* a circular list through the nodes of each region */
    double *areas;
    border border;
    tvs_heap small;
    bool *stuck;     /* no neighbouring label was allowed, and none has changed since */
    uint32_t *woken; /* were stuck, and wait until the heap is empty, to be looked at less often */
    size_t woken_count;
} merger;

static void absorb(merger *job, uint32_t region, uint32_t other)
{
    const uint32_t member = job->members[region];
    job->members[region] = job->members[other];
    job->members[other] = member;
    job->parents[other] = region;
    job->areas[region] += job->areas[other];
}

static void find_regions(merger *job, const double *true_areas)
{
    const tvs_graph *graph = job->problem->graph;
    tvs_fill_identity(job->parents, graph->node_count);
    tvs_fill_identity(job->members, graph->node_count);
    for (size_t e = 0; e < graph->edge_count; e++)
        if (job->labels[graph->ends[e][0]] == job->labels[graph->ends[e][1]])
            tvs_sets_unite(job->parents, graph->ends[e][0], graph->ends[e][1]);
    for (uint32_t node = 0; node < graph->node_count; node++) {
        job->areas[node] = true_areas[node];
        if (job->parents[node] != node)
            absorb(job, tvs_sets_find(job->parents, node), node);
    }
}

typedef void arc_fn(merger *job, uint32_t region, uint32_t neighbour, uint32_t edge);

/* Visits the arcs that leave a region. Nodes that it absorbs meanwhile are not gone through. */
static void visit_border(merger *job, uint32_t region, arc_fn *visit)
{
    const tvs_graph *graph = job->problem->graph;
    for (uint32_t node = job->members[region];; node = job->members[node]) {
        for (size_t a = graph->first_arc[node]; a < graph->first_arc[node + 1]; a++) {
            const uint32_t neighbour = tvs_sets_find(job->parents, graph->arcs[a].node);
            if (neighbour != region)
                visit(job, region, neighbour, graph->arcs[a].edge);
        }
        if (node == region)
            return;
    }
}

static void add_to_border(merger *job, uint32_t region, uint32_t neighbour, uint32_t edge)
{
    (void)region;
    border *b = &job->border;
    const uint32_t label = job->labels[neighbour];
    if (!b->listed[label]) {
        b->listed[label] = true;
        b->lengths[label] = 0;
        b->labels[b->count++] = label;
    }
    b->lengths[label] += job->problem->lengths[edge];
}

static double jump(const merger *job, uint32_t a, uint32_t b)
{
    const tvs_problem *problem = job->problem;
    if (job->model == TVSEG_MODEL_ATV)
        return a == b ? 0 : 2;
    return tvs_problem_angle(problem, problem->labels[a], problem->labels[b]);
}

/* The terms of the energy that involve a region, if it had this label. Infinite if it may not. */
static double energy_with(const merger *job, uint32_t region, uint32_t label)
{
    const tvs_problem *problem = job->problem;
    const border *b = &job->border;
    double energy = 0;
    uint32_t node = region;
    do {
        if (!tvs_problem_allows(problem, node, label))
            return INFINITY;
        energy += problem->areas[node] * tvs_problem_cost(problem, node, label);
        node = job->members[node];
    } while (node != region);
    for (size_t i = 0; i < b->count; i++)
        energy += problem->beta * b->lengths[b->labels[i]] * jump(job, label, b->labels[i]);
    return energy;
}

static uint32_t best_neighbouring_label(merger *job, uint32_t region)
{
    border *b = &job->border;
    b->count = 0;
    visit_border(job, region, add_to_border);
    uint32_t best = TVSEG_NO_LABEL;
    double least = INFINITY;
    for (size_t i = 0; i < b->count; i++) {
        const double energy = energy_with(job, region, b->labels[i]);
        if (energy < least) {
            least = energy;
            best = b->labels[i];
        }
        b->listed[b->labels[i]] = false;
    }
    return best;
}

static void absorb_or_wake(merger *job, uint32_t region, uint32_t neighbour, uint32_t edge)
{
    (void)edge;
    if (job->labels[neighbour] == job->labels[region]) {
        absorb(job, region, neighbour);
    } else if (job->stuck[neighbour]) {
        job->stuck[neighbour] = false;
        job->woken[job->woken_count++] = neighbour;
    }
}

static void queue_if_small(merger *job, uint32_t node)
{
    if (job->parents[node] == node && job->areas[node] < job->min_area)
        tvs_heap_push(&job->small, node);
}

static void merge_region(merger *job, uint32_t region)
{
    const uint32_t label = best_neighbouring_label(job, region);
    job->stuck[region] = label == TVSEG_NO_LABEL;
    if (job->stuck[region])
        return;
    job->labels[region] = label;
    visit_border(job, region, absorb_or_wake);
    queue_if_small(job, region);
}

static void merge_all(merger *job)
{
    const size_t nodes = job->problem->graph->node_count;
    for (uint32_t node = 0; node < nodes; node++)
        queue_if_small(job, node);
    while (job->small.count > 0) {
        const uint32_t region = tvs_heap_pop(&job->small);
        if (job->parents[region] == region)
            merge_region(job, region);
        if (job->small.count == 0)
            while (job->woken_count > 0)
                queue_if_small(job, job->woken[--job->woken_count]);
    }
    for (uint32_t node = 0; node < nodes; node++)
        job->labels[node] = job->labels[tvs_sets_find(job->parents, node)];
}

tvseg_status tvs_regions_merge_small(const tvs_problem *problem, tvseg_model model,
                                     const double *true_areas, double min_area, uint32_t *labels,
                                     tvseg_error *error)
{
    const size_t nodes = problem->graph->node_count;
    merger job = {.problem = problem, .model = model, .min_area = min_area, .labels = labels};
    tvs_pool pool = {0};
    TVS_ALLOCATE(&pool, job.parents, nodes);
    TVS_ALLOCATE(&pool, job.members, nodes);
    job.small.keys = TVS_ALLOCATE(&pool, job.areas, nodes);
    TVS_ALLOCATE(&pool, job.small.indices, nodes);
    TVS_ALLOCATE(&pool, job.stuck, nodes);
    TVS_ALLOCATE(&pool, job.woken, nodes);
    TVS_ALLOCATE(&pool, job.border.labels, problem->label_count);
    TVS_ALLOCATE(&pool, job.border.lengths, problem->label_count);
    TVS_ALLOCATE(&pool, job.border.listed, problem->label_count);
    const tvseg_status status = tvs_pool_check(&pool, error);
    if (status == TVSEG_OK) {
        find_regions(&job, true_areas);
        merge_all(&job);
    }
    tvs_pool_release(&pool);
    return status;
}
