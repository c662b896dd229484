/* Setting up the iterate, for a new problem or a changed one. */
#include "splitting/iterate.h"

#include "core/parallel.h"
#include "qp/two_stage.h"

enum { GRAIN = 64 };

/* An equilateral triangle has 0.144 of area for each unit of its edges. With far less, or with a
 * weight of 0, the penalties on a triangle could not hold against those on its edges. */
static const double LEAST_MASS_BY_LENGTH = 0.07;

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
        double least = INFINITY, most = -INFINITY;
        bool restart = job->afresh;
        for (size_t l = 0; l < problem->label_count; l++) {
            const double cost = problem->areas[n] / mass * tvs_problem_cost(problem, n, l);
            const bool allowed = tvs_problem_allows(problem, n, l);
            least = fmin(least, cost);
            most = fmax(most, cost);
            slots[l].cost = allowed ? cost : INFINITY;
            restart |= !allowed && slots[l].weight > 0;
        }
        if (restart)
            start_node(job->iterate, n);
        sums[0] += mass;
        sums[1] += mass * (most - least);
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

void tvs_iterate_load(tvs_iterate *iterate, bool afresh)
{
    const tvs_graph *graph = iterate->problem->graph;
    loading job = {iterate, afresh};
    const tvs_sums nodes =
        tvs_parallel_sum(iterate->threads, graph->node_count, GRAIN, load_nodes, &job);
    iterate->total_mass = nodes.of[0];
    iterate->total_length =
        tvs_parallel_sum(iterate->threads, graph->edge_count, GRAIN, load_edges, &job).of[0];
    iterate->cost_scale = fmax(1, nodes.of[1] / iterate->total_mass / M_PI);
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
