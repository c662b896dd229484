#include "ltv/penalties.h"

#include "core/parallel.h"

enum { GRAIN = 1024 };

#define EVEN_AREA 0.4330127
#define EVEN_LENGTH 1.5

/* These keep weights, and their products with squared residuals, within the normal floats. */
#define LEAST_WEIGHT 1e-13
#define MOST_WEIGHT 1e10
#define LEAST_BETA 1e-5
#define MOST_BETA 1e6

/* Beyond this beta the penalties stop growing, or rounding errors in m would pull like costs. */
#define STIFFEST_BETA 120.0

/* A smaller miss is no reason to stiffen a face. */
#define LEAST_MISS 1e-5

typedef struct weighing {
    tvs_iterate *it;
    double area_unit, length_unit, beta;
    double face_rho, edge_rho; /* for each unit of area and of length */
} weighing;

typedef struct stiffening {
    tvs_iterate *it;
    double miss;
} stiffening;

typedef struct averaging {
    const double *values;
    double share;
} averaging;

static double clamp(double x, double least, double most)
{
    return x > least ? (x < most ? x : most) : least;
}

static void sum_shares(void *context, tvs_block block, double *sums)
{
    const averaging *job = context;
    for (size_t i = block.begin; i < block.end; i++)
        sums[0] += job->share * job->values[i];
}

static double sum_per_node(const tvs_problem *problem, const double *values, size_t count,
                           int threads)
{
    averaging job = {values, 1 / (double)problem->graph->node_count};
    return tvs_parallel_sum(threads, count, GRAIN, sum_shares, &job).of[0];
}

static void weigh_edges(void *context, tvs_block block, double *sums)
{
    const weighing *job = context;
    const tvs_problem *problem = job->it->problem;
    const float radius = (float)(job->beta / job->edge_rho);
    for (size_t e = block.begin; e < block.end; e++) {
        tvs_edge_tile *tile = &job->it->edges[e / TVS_TILE];
        const double length = e < problem->graph->edge_count ? problem->lengths[e] : 0;
        const double wanted = clamp(length / job->length_unit * job->edge_rho, 0, MOST_WEIGHT);
        const float penalty = wanted > LEAST_WEIGHT ? (float)wanted : 0;
        tile->penalty[e % TVS_TILE] = copysignf(penalty, tile->penalty[e % TVS_TILE]);
        tile->radius[e % TVS_TILE] = radius;
        sums[0] += penalty;
    }
}

/* However small a face is, its constraint must hold against its edges, and a pin's must at once. */
static double face_penalty(const weighing *job, size_t node, double area)
{
    const tvs_problem *problem = job->it->problem;
    const tvs_graph *graph = problem->graph;
    double perimeter = 0;
    for (size_t a = graph->first_arc[node]; a < graph->first_arc[node + 1]; a++)
        perimeter += problem->lengths[graph->arcs[a].edge];
    const bool pinned = tvs_problem_pin(problem, node) != TVSEG_NO_LABEL;
    const double grip = pinned ? job->edge_rho : 0.1 * clamp(job->beta, 0, 1);
    const double least = clamp(perimeter / job->length_unit * grip, LEAST_WEIGHT, MOST_WEIGHT);
    return clamp(job->face_rho * area, least, MOST_WEIGHT);
}

static void scale_vector(tvs_vectors *vectors, size_t lane, double factor)
{
    tvs_vectors_set(vectors, lane, vec3_scale(factor, tvs_vectors_get(vectors, lane)));
}

/* The multiplier and the prices are in units of the penalty. */
static void set_face_penalty(const tvs_iterate *it, size_t node, double penalty, double area)
{
    tvs_mixture_tile *tile = &it->mixtures[node / TVS_TILE];
    const size_t lane = node % TVS_TILE;
    float *stored = &it->face_penalties[node / TVS_TILE][lane];
    scale_vector(&tile->multiplier, lane, *stored / penalty);
    scale_vector(&tile->priced, lane, *stored / penalty);
    if (*stored > 0 && tile->slack[lane] > 0)
        tile->slack[lane] *= (float)(*stored / penalty);
    *stored = (float)penalty;
    tile->softness[lane] = area > 1e-9 * penalty ? (float)(area / penalty) : 0;
}

static void weigh_nodes(void *context, tvs_block block, double *sums)
{
    const weighing *job = context;
    const tvs_problem *problem = job->it->problem;
    for (size_t n = block.begin; n < block.end; n++) {
        const bool real = n < problem->graph->node_count;
        const double area = real ? problem->areas[n] / job->area_unit : 0;
        const double penalty = real ? face_penalty(job, n, area) : LEAST_WEIGHT;
        set_face_penalty(job->it, n, penalty, area);
        sums[0] += real && tvs_problem_pin(problem, n) != TVSEG_NO_LABEL ? job->face_rho * EVEN_AREA
                                                                         : penalty;
    }
}

tvs_penalties tvs_ltv_load_penalties(tvs_iterate *it, bool uniform, int threads)
{
    const tvs_problem *problem = it->problem;
    const tvs_graph *graph = problem->graph;
    const double area = sum_per_node(problem, problem->areas, graph->node_count, threads);
    const double length = sum_per_node(problem, problem->lengths, graph->edge_count, threads);
    weighing job = {.it = it, .length_unit = length > 0 ? length / EVEN_LENGTH : 1};
    const double pull = problem->beta * job.length_unit;
    job.area_unit = area > 0 ? area / EVEN_AREA : pull / it->cost_unit;
    job.beta = clamp(pull / (job.area_unit * it->cost_unit), LEAST_BETA, MOST_BETA);
    const double stiffness = fmin(job.beta, STIFFEST_BETA);
    job.face_rho = fmin(2.2 * cbrt(stiffness), 6 * stiffness);
    job.edge_rho = (uniform ? 20 : 2.5) * stiffness;
    return (tvs_penalties){
        .faces = tvs_parallel_sum(threads, it->node_count, GRAIN, weigh_nodes, &job).of[0],
        .edges = tvs_parallel_sum(threads, it->edge_count, GRAIN, weigh_edges, &job).of[0],
        .area = EVEN_AREA * (double)graph->node_count,
        .beta = job.beta,
        .cost_to_energy = job.area_unit * it->cost_unit,
        .variation_to_energy = pull / job.beta};
}

static void stiffen_nodes(void *context, tvs_block block, double *sums)
{
    const stiffening *job = context;
    for (size_t n = block.begin; n < block.end; n++) {
        const tvs_mixture_tile *tile = &job->it->mixtures[n / TVS_TILE];
        const vec3 miss = tvs_vectors_get(&tile->miss, n % TVS_TILE);
        const double penalty = job->it->face_penalties[n / TVS_TILE][n % TVS_TILE];
        if (vec3_dot(miss, miss) > job->miss * job->miss && penalty < MOST_WEIGHT) {
            set_face_penalty(job->it, n, 2 * penalty, penalty * tile->softness[n % TVS_TILE]);
            sums[0]++;
        }
    }
}

void tvs_ltv_stiffen(tvs_iterate *it, double miss, int threads)
{
    stiffening job = {it, 2 * miss};
    while (job.miss > LEAST_MISS &&
           tvs_parallel_sum(threads, it->node_count, GRAIN, stiffen_nodes, &job).of[0] == 0)
        job.miss /= 4;
}
