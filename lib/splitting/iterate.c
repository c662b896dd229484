/* Setting up the iterate, for a new problem or a changed one. */
#include "splitting/iterate.h"

#include "qp/two_stage.h"

enum { GRAIN = 64, NODE_NANOSECONDS = 1000, SLOT_NANOSECONDS = 100 };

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

bool tvs_iterate_visit(const tvs_iterate *iterate, tvs_pass *pass, tvs_sum_fn *body, void *context)
{
    const tvs_problem *problem = iterate->problem;
    return tvs_pass_run(pass, problem->graph->node_count, GRAIN,
                        NODE_NANOSECONDS + SLOT_NANOSECONDS * problem->label_count, body, context);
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

bool tvs_iterate_load_nodes(tvs_iterate *iterate, bool afresh, tvs_pass *pass)
{
    const bool complete = tvs_iterate_visit(iterate, pass, load_nodes, &(loading){iterate, afresh});
    iterate->total_mass = pass->sums.of[0];
    return complete;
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

void tvs_iterate_load_edges(tvs_iterate *iterate, bool afresh)
{
    const tvs_sums sums = tvs_parallel_sum(iterate->threads, iterate->problem->graph->edge_count,
                                           GRAIN, load_edges, &(loading){iterate, afresh});
    iterate->total_length = sums.of[0];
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
    const tvs_iterate *iterate = context;
    for (size_t n = block.begin; n < block.end; n++) {
        const double slope = gentlest_slope(iterate->problem, n);
        if (isfinite(slope)) {
            sums[0] += log(slope);
            sums[1]++;
        }
    }
}

/* A geometric mean of gentle slopes, so that huge costs which stand for a ban do not count. */
bool tvs_iterate_load_cost_scale(tvs_iterate *iterate, tvs_pass *pass)
{
    if (iterate->problem->cost_matrix && !tvs_iterate_visit(iterate, pass, sum_slopes, iterate))
        return false;
    const double *slopes = pass->sums.of;
    iterate->cost_scale = slopes[1] > 0 ? exp(slopes[0] / slopes[1]) / SLOPE_OF_ANGLES : 1;
    return true;
}

typedef struct scaling {
    const tvs_iterate *iterate;
    double scale;
} scaling;

static void scale_nodes(void *context, tvs_block block, double *sums)
{
    (void)sums;
    const scaling *job = context;
    for (size_t n = block.begin; n < block.end; n++) {
        tvs_slot *slots = tvs_iterate_slots(job->iterate, n);
        for (size_t l = 0; l < job->iterate->problem->label_count; l++)
            slots[l].multiplier = vec3_scale(job->scale, slots[l].multiplier);
        tvs_site *site = &job->iterate->sites[n];
        site->multiplier = vec2_scale(job->scale, site->multiplier);
    }
}

bool tvs_iterate_set_rho(tvs_iterate *iterate, double rho, tvs_pass *pass)
{
    const double scale = iterate->rho / rho;
    if (!tvs_iterate_visit(iterate, pass, scale_nodes, &(scaling){iterate, scale}))
        return false;
    for (size_t e = 0; e < iterate->problem->graph->edge_count; e++)
        iterate->links[e].multiplier = vec2_scale(scale, iterate->links[e].multiplier);
    iterate->rho = rho;
    return true;
}
