#include "atv/relaxation.h"

#include <string.h>

#include "atv/kernels.h"

enum { GRAIN = 256 };
enum { LEAST_COST, AREA, UNIT, CAPPED };

typedef struct loading {
    const tvs_relaxation *relaxation;
    const tvs_load_kernels *kernels;
    bool fresh;
} loading;

static double full_weight(const tvs_problem *problem, size_t edge)
{
    return problem->beta * problem->lengths[edge];
}

static double weight_of(const tvs_relaxation *relaxation, size_t edge)
{
    const tvs_problem *problem = relaxation->problem;
    const double weight = full_weight(problem, edge);
    if (weight <= relaxation->cap || relaxation->cap == 0)
        return weight;
    const uint32_t *ends = problem->graph->ends[edge];
    return fmin(weight, relaxation->cap * (1 + problem->areas[ends[0]] + problem->areas[ends[1]]));
}

bool tvs_relaxation_cuts_capped(const tvs_relaxation *relaxation, const uint16_t *labels)
{
    const tvs_graph *graph = relaxation->problem->graph;
    for (size_t e = 0; relaxation->capped && e < graph->edge_count; e++)
        if (labels[graph->ends[e][0]] != labels[graph->ends[e][1]] &&
            weight_of(relaxation, e) < full_weight(relaxation->problem, e))
            return true;
    return false;
}

/* Returns whether any edge couples the node to another. The unit has a floor that keeps the costs
 * finite. A larger unit only shortens the node's steps. */
static bool load_shares(const tvs_relaxation *relaxation, size_t node, double *capped)
{
    const tvs_graph *graph = relaxation->problem->graph;
    const tvs_arc *arcs = graph->arcs;
    const size_t begin = graph->first_arc[node], end = graph->first_arc[node + 1];
    double sum = 0;
    for (size_t a = begin; a < end; a++) {
        const double weight = weight_of(relaxation, arcs[a].edge);
        sum += weight;
        if (weight < full_weight(relaxation->problem, arcs[a].edge))
            *capped = 1;
    }
    relaxation->units[node] = sum + 1e-6 * relaxation->problem->areas[node] + 1e-100;
    const double scale = 1 / relaxation->units[node];
    for (size_t a = begin; a < end; a++) {
        const double side = (double)arcs[a].node - (double)(uint32_t)node;
        relaxation->shares[a] = (float)copysign(scale * weight_of(relaxation, arcs[a].edge), side);
    }
    return sum > 0;
}

static void bar_labels(const tvs_problem *problem, size_t node, float *row)
{
    if (problem->candidates.offsets || problem->forbidden ||
        tvs_problem_pin(problem, node) != TVSEG_NO_LABEL)
        for (size_t l = 0; l < problem->label_count; l++)
            if (!tvs_problem_allows(problem, node, l))
                row[l] = TVS_BARRED;
}

/* Each of these three fills the row and `cheapest`, and returns the cost of the cheapest label. */
static double load_angles(const loading *job, size_t node, float *row)
{
    const tvs_relaxation *relaxation = job->relaxation;
    job->kernels->angles(relaxation, node, row);
    bar_labels(relaxation->problem, node, row);
    const size_t cheapest = job->kernels->least(row, relaxation->width);
    const float least = row[cheapest];
    job->kernels->rescale(row, relaxation->width, least + (float)(relaxation->cost_error / 2),
                          (float)(relaxation->problem->areas[node] / relaxation->units[node]));
    row[cheapest] = 0;
    relaxation->cheapest[node] = (uint16_t)cheapest;
    return least;
}

/* With no neighbour to weigh against, the cheapest label is the answer, and doubles can tell it. */
static double load_uncoupled(const tvs_relaxation *relaxation, size_t node, float *row)
{
    const uint32_t cheapest = tvs_problem_cheapest_label(relaxation->problem, node);
    for (size_t l = 0; l < relaxation->width; l++)
        row[l] = l == cheapest ? 0 : TVS_BARRED;
    relaxation->cheapest[node] = (uint16_t)cheapest;
    return tvs_problem_cost(relaxation->problem, node, cheapest);
}

static double load_matrix(const tvs_relaxation *relaxation, size_t node, float *row)
{
    const tvs_problem *problem = relaxation->problem;
    const double least = load_uncoupled(relaxation, node, row);
    const double scale = problem->areas[node] / relaxation->units[node];
    for (size_t l = 0; l < problem->label_count; l++)
        row[l] = (float)(scale * (tvs_problem_cost(problem, node, l) - least));
    bar_labels(problem, node, row);
    return least;
}

static bool is_feasible(const tvs_relaxation *relaxation, size_t node)
{
    const float *costs = tvs_row(relaxation, relaxation->costs, node);
    const float *phi = tvs_row(relaxation, relaxation->assignment, node);
    int barred = costs[relaxation->labels[node]] == TVS_BARRED;
    for (size_t l = 0; l < relaxation->width; l++)
        barred |= (costs[l] == TVS_BARRED) & (phi[l] > 0);
    return !barred;
}

static void start_node(const loading *job, size_t node)
{
    const tvs_relaxation *relaxation = job->relaxation;
    const bool given =
        job->fresh && (relaxation->problem->start_labels || relaxation->problem->candidates.start);
    size_t label =
        given ? tvs_problem_start_label(relaxation->problem, node) : relaxation->cheapest[node];
    if (given && tvs_row(relaxation, relaxation->costs, node)[label] == TVS_BARRED)
        label = relaxation->cheapest[node];
    float *phi = tvs_row(relaxation, relaxation->assignment, node);
    if (!job->fresh)
        memset(phi, 0, relaxation->width * sizeof *phi);
    phi[label] = 1;
    relaxation->labels[node] = (uint16_t)label;
}

static void load_nodes(void *context, tvs_block block, double *sums)
{
    const loading *job = context;
    const tvs_relaxation *relaxation = job->relaxation;
    const tvs_problem *problem = relaxation->problem;
    for (size_t n = block.begin; n < block.end; n++) {
        float *row = tvs_row(relaxation, relaxation->costs, n);
        const double least =
            !load_shares(relaxation, n, &sums[CAPPED]) ? load_uncoupled(relaxation, n, row)
            : problem->cost_matrix || problem->candidates.offsets ? load_matrix(relaxation, n, row)
                                                                  : load_angles(job, n, row);
        if (job->fresh || !is_feasible(relaxation, n))
            start_node(job, n);
        sums[LEAST_COST] += problem->areas[n] * least;
        sums[AREA] += problem->areas[n];
        sums[UNIT] += relaxation->units[n];
    }
}

static void load(tvs_relaxation *relaxation, bool fresh)
{
    /* Two costs are subtracted, and their difference is then lowered by as much as it may be off.
     */
    const tvs_problem *problem = relaxation->problem;
    relaxation->cost_error =
        problem->cost_matrix || problem->candidates.offsets
            ? 0
            : 4 * (problem->cost == TVSEG_COST_ANGLE ? TVS_ANGLE_ERROR : TVS_SQUARED_ANGLE_ERROR);
    loading job = {relaxation, TVS_KERNELS_FOR(tvs_load, relaxation->isa), fresh};
    const tvs_sums sums = tvs_parallel_sum(relaxation->settings->threads,
                                           problem->graph->node_count, GRAIN, load_nodes, &job);
    relaxation->least_cost = sums.of[LEAST_COST];
    relaxation->total_area = sums.of[AREA];
    relaxation->capped = sums.of[CAPPED] > 0;
    relaxation->total_unit = sums.of[UNIT];
}

static void load_directions(const tvs_relaxation *relaxation)
{
    const size_t width = relaxation->width, count = relaxation->problem->label_count;
    float *x = relaxation->directions, *y = x + width, *z = y + width, *padding = z + width;
    for (size_t l = 0; l < width; l++) {
        const vec3 label = relaxation->problem->labels[l < count ? l : 0];
        x[l] = (float)label.x;
        y[l] = (float)label.y;
        z[l] = (float)label.z;
        padding[l] = l < count ? 0 : TVS_BARRED;
    }
}

static size_t padded(size_t labels, tvs_isa isa)
{
    const size_t lanes = tvs_isa_lanes(isa);
    return (labels + lanes - 1) / lanes * lanes;
}

/* The rows are nearly all of the memory, so the widest vectors must not make them longer. */
static tvs_isa choose_isa(tvs_isa best, size_t labels)
{
    return best == TVS_ISA_AVX512 && padded(labels, best) > padded(labels, TVS_ISA_AVX2)
               ? TVS_ISA_AVX2
               : best;
}

tvseg_status tvs_relaxation_init(tvs_relaxation *relaxation, const tvs_problem *problem,
                                 const tvs_settings *settings, tvseg_error *error)
{
    const size_t nodes = problem->graph->node_count, edges = problem->graph->edge_count;
    const tvs_isa isa = choose_isa(settings->isa, problem->label_count);
    const size_t width = padded(problem->label_count, isa);
    relaxation->problem = problem;
    relaxation->settings = settings;
    relaxation->isa = isa;
    relaxation->width = width;

    /* One block, so that the system refuses at once a total that it could never provide. */
    tvs_pool *pool = &relaxation->pool;
    float *rows = tvs_pool_allocate(pool, 2 * nodes + edges, width * sizeof *rows);
    if (tvs_pool_check(pool, NULL) != TVSEG_OK)
        return TVS_FAIL(error, TVSEG_ERROR_MEMORY,
                        "out of memory: A-TV needs %zu MB for %zu triangles and %zu labels",
                        ((2 * nodes + edges) >> 10) * width * sizeof *rows >> 10, nodes,
                        problem->label_count);
    relaxation->costs = rows;
    relaxation->assignment = rows + nodes * width;
    relaxation->flow = rows + 2 * nodes * width;
    TVS_ALLOCATE(pool, relaxation->directions, 4 * width);
    TVS_ALLOCATE(pool, relaxation->scratch,
                 (size_t)tvs_most_threads(settings) * TVS_MAX_LANES * width);
    TVS_ALLOCATE(pool, relaxation->shares, 2 * edges);
    TVS_ALLOCATE(pool, relaxation->units, nodes);
    TVS_ALLOCATE(pool, relaxation->cheapest, nodes);
    TVS_ALLOCATE(pool, relaxation->labels, nodes);
    TVS_TRY(tvs_pool_check(pool, error));
    if (problem->labels)
        load_directions(relaxation);
    load(relaxation, true);
    return TVSEG_OK;
}

void tvs_relaxation_reload(tvs_relaxation *relaxation)
{
    load(relaxation, false);
}
