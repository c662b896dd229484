/* Setting up the iterate, for a new problem or a changed one. */
#include "splitting/iterate.h"

#include "core/parallel.h"
#include "qp/two_stage.h"

enum { GRAIN = 64 };

/* An equilateral triangle has 0.144 of area for each unit of its edges. With far less, or with a
 * weight of 0, the penalties on a triangle could not hold against those on its edges. */
static const double LEAST_MASS_BY_LENGTH = 0.07;

/* About what gentlest_slope() gives when the costs are angles. */
static const double SLOPE_OF_ANGLES = 0.3;

static void allocate_row(tvs_row *row, size_t count, tvs_pool *pool)
{
    TVS_ALLOCATE(pool, row->labels, count);
    TVS_ALLOCATE(pool, row->weights, count);
    TVS_ALLOCATE(pool, row->costs, count);
    TVS_ALLOCATE(pool, row->scratch, count * TVS_TWO_STAGE_SCRATCH);
    TVS_ALLOCATE(pool, row->tangents, count);
    TVS_ALLOCATE(pool, row->gradients, count);
    TVS_ALLOCATE(pool, row->targets, count);
    TVS_ALLOCATE(pool, row->images, count);
}

void tvs_iterate_allocate(tvs_iterate *iterate, tvs_pool *pool)
{
    const tvs_graph *graph = iterate->problem->graph;
    TVS_ALLOCATE(pool, iterate->masses, graph->node_count);
    TVS_ALLOCATE(pool, iterate->frames, graph->node_count);
    TVS_ALLOCATE(pool, iterate->slots, graph->node_count * iterate->problem->label_count);
    TVS_ALLOCATE(pool, iterate->sites, graph->node_count);
    TVS_ALLOCATE(pool, iterate->links, graph->edge_count);
    if (TVS_ALLOCATE(pool, iterate->rows, (size_t)iterate->threads))
        for (int i = 0; i < iterate->threads; i++)
            allocate_row(&iterate->rows[i], iterate->problem->label_count, pool);
}

double tvs_perimeter(const tvs_problem *problem, size_t node)
{
    const tvs_graph *graph = problem->graph;
    double length = 0;
    for (size_t a = graph->first_arc[node]; a < graph->first_arc[node + 1]; a++)
        length += problem->lengths[graph->arcs[a].edge];
    return length;
}

static double mass_of(const tvs_problem *problem, size_t node)
{
    const double mass =
        fmax(problem->areas[node], LEAST_MASS_BY_LENGTH * tvs_perimeter(problem, node));
    return mass > 0 ? mass : LEAST_MASS_BY_LENGTH; /* nothing acts on such a node */
}

/* One label, the centre on it, and every constraint met. */
static void start_node(const tvs_iterate *iterate, size_t node)
{
    const tvs_problem *problem = iterate->problem;
    const uint32_t label = problem->beta > 0 ? tvs_problem_start_label(problem, node)
                                             : tvs_problem_cheapest_label(problem, node);
    tvs_slot *slots = tvs_iterate_slots(iterate, node);
    iterate->frames[node] = tvs_frame_at(problem->labels[label]);
    iterate->sites[node] = (tvs_site){0};
    for (size_t l = 0; l < problem->label_count; l++) {
        slots[l].image = tvs_frame_to_local(&iterate->frames[node], problem->labels[l]);
        slots[l].multiplier = (vec3){0};
        slots[l].weight = l == label;
    }
}

typedef struct loading {
    tvs_iterate *iterate;
    bool afresh;
} loading;

static void load_nodes(void *context, tvs_block block, double *sums)
{
    const loading *job = context;
    const tvs_problem *problem = job->iterate->problem;
    for (size_t n = block.begin; n < block.end; n++) {
        tvs_slot *slots = tvs_iterate_slots(job->iterate, n);
        const double mass = job->iterate->masses[n] = mass_of(problem, n);
        bool restart = job->afresh;
        for (size_t l = 0; l < problem->label_count; l++) {
            const double cost = problem->areas[n] / mass * tvs_problem_cost(problem, n, l);
            const bool allowed = tvs_problem_allows(problem, n, l);
            slots[l].cost = allowed ? cost : INFINITY;
            restart |= !allowed && slots[l].weight > 0;
        }
        if (restart)
            start_node(job->iterate, n);
        sums[0] += mass;
    }
}

static void load_edges(void *context, tvs_block block, double *sums)
{
    const loading *job = context;
    const tvs_iterate *iterate = job->iterate;
    for (size_t e = block.begin; e < block.end; e++) {
        const uint32_t *ends = iterate->problem->graph->ends[e];
        if (job->afresh)
            iterate->links[e] = (tvs_link){0};
        iterate->links[e].log =
            tvs_frame_log(&iterate->frames[ends[0]], iterate->frames[ends[1]].centre);
        sums[0] += iterate->problem->lengths[e];
    }
}

/* The least rise in cost, for each radian, on the way from a node's cheapest label to another. */
static double gentlest_slope(const tvs_problem *problem, size_t node)
{
    const uint32_t cheapest = tvs_problem_cheapest_label(problem, node);
    const double least = tvs_problem_cost(problem, node, cheapest);
    double gentlest = INFINITY;
    for (size_t l = 0; l < problem->label_count; l++) {
        const double rise = tvs_problem_cost(problem, node, l) - least;
        const double way = tvs_sphere_distance(problem->labels[cheapest], problem->labels[l]);
        if (rise > 0 && way > 0)
            gentlest = fmin(gentlest, rise / way);
    }
    return gentlest;
}

static void sum_slopes(void *context, tvs_block block, double *sums)
{
    const loading *job = context;
    for (size_t n = block.begin; n < block.end; n++) {
        const double slope = gentlest_slope(job->iterate->problem, n);
        if (isfinite(slope)) {
            sums[0] += log(slope);
            sums[1]++;
        }
    }
}

/* A geometric mean of gentle slopes, so that huge costs which stand for a ban do not count. */
static double cost_scale(loading *job)
{
    const tvs_problem *problem = job->iterate->problem;
    if (!problem->cost_matrix)
        return 1;
    const tvs_sums slopes =
        tvs_parallel_sum(job->iterate->threads, problem->graph->node_count, GRAIN, sum_slopes, job);
    return slopes.of[1] > 0 ? exp(slopes.of[0] / slopes.of[1]) / SLOPE_OF_ANGLES : 1;
}

void tvs_iterate_load(tvs_iterate *iterate, bool afresh)
{
    const tvs_graph *graph = iterate->problem->graph;
    loading job = {iterate, afresh};
    iterate->total_mass =
        tvs_parallel_sum(iterate->threads, graph->node_count, GRAIN, load_nodes, &job).of[0];
    iterate->total_length =
        tvs_parallel_sum(iterate->threads, graph->edge_count, GRAIN, load_edges, &job).of[0];
    iterate->cost_scale = cost_scale(&job);
}

void tvs_iterate_set_rho(tvs_iterate *iterate, double rho)
{
    const tvs_graph *graph = iterate->problem->graph;
    const double scale = iterate->rho / rho;
    iterate->rho = rho;
    for (size_t i = 0; i < graph->node_count * iterate->problem->label_count; i++)
        iterate->slots[i].multiplier = vec3_scale(scale, iterate->slots[i].multiplier);
    for (size_t n = 0; n < graph->node_count; n++)
        iterate->sites[n].multiplier = vec2_scale(scale, iterate->sites[n].multiplier);
    for (size_t e = 0; e < graph->edge_count; e++)
        iterate->links[e].multiplier = vec2_scale(scale, iterate->links[e].multiplier);
}
