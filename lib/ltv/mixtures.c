#include <string.h>

#include "ltv/costs.h"
#include "ltv/setup.h"
#include "ltv/span.h"

enum { GRAIN = 512 };

typedef struct restarting {
    tvs_iterate *it;
    const uint32_t *labels;
} restarting;

/* Off the label by a little, or a jump to its opposite would have no direction to shrink in. */
static vec3 start_centre(const tvs_iterate *it, size_t node, uint32_t label)
{
    const int32_t bridge = tvs_iterate_span(it, node)->bridge;
    const vec3 side = bridge ? tvs_quad_vector(it->points[bridge]) : TVS_GENERIC_DIRECTION;
    return vec3_unit(vec3_add_scaled(it->problem->labels[label], 0.01, side));
}

static void start_from(const tvs_iterate *it, size_t node, uint32_t label, vec3 centre)
{
    tvs_mixture_tile *tile = &it->mixtures[node / TVS_TILE];
    const size_t lane = node % TVS_TILE;
    for (size_t i = 0; i < TVS_SLOTS; i++) {
        tile->points[i][lane] = (int32_t)(2 * label);
        tile->weights[i][lane] = i == 0 ? 1.0F : 0.0F;
    }
    tvs_vectors_set(&tile->multiplier, lane, (vec3){0, 0, 0});
    tvs_vectors_set(&tile->miss, lane, (vec3){0, 0, 0});
    tvs_vectors_set(&it->krylov.step[node / TVS_TILE], lane, (vec3){0, 0, 0});
    tvs_vectors_set(&it->rows[node / TVS_TILE].centre, lane, centre);
}

static bool is_bridge(const tvs_iterate *it, int32_t point)
{
    return (size_t)point >= 2 * it->problem->label_count;
}

static bool is_allowed(const tvs_iterate *it, size_t node, int32_t point)
{
    if (!is_bridge(it, point))
        return tvs_problem_allows(it->problem, node, (size_t)point / 2);
    return point == tvs_iterate_span(it, node)->bridge &&
           tvs_problem_pin(it->problem, node) == TVSEG_NO_LABEL;
}

/* A working set with a label that is no longer allowed gives way to the nearest that is. */
static void keep_or_restart(const tvs_iterate *it, size_t node)
{
    const size_t tile = node / TVS_TILE, lane = node % TVS_TILE;
    for (size_t i = 0; i < TVS_SLOTS; i++)
        if (!is_allowed(it, node, it->mixtures[tile].points[i][lane])) {
            const vec3 centre = tvs_vectors_get(&it->rows[tile].centre, lane);
            const uint32_t label = tvs_problem_nearest_label(it->problem, node, centre);
            start_from(it, node, label, start_centre(it, node, label));
        }
}

static void load_costs(const tvs_iterate *it, size_t node)
{
    const tvs_problem *problem = it->problem;
    tvs_mixture_tile *tile = &it->mixtures[node / TVS_TILE];
    const size_t lane = node % TVS_TILE;
    for (size_t i = 0; i < TVS_SLOTS; i++) {
        const int32_t point = tile->points[i][lane];
        tile->costs[i][lane] = i > 0 && point == tile->points[0][lane] ? tile->costs[0][lane]
                               : is_bridge(it, point) ? tvs_ltv_bridge_cost(it, node)
                                                      : tvs_ltv_cost(it, node, (uint32_t)point / 2);
    }
    tile->slack[lane] = tvs_problem_pin(problem, node) == TVSEG_NO_LABEL ? -1 : INFINITY;
}

static void load_nodes(void *context, tvs_block block, double *sums)
{
    const tvs_iterate *it = context;
    const tvs_problem *problem = it->problem;
    for (size_t n = block.begin; n < block.end; n++) {
        if (problem->forbidden)
            tvs_ltv_find_span(it, n);
        const bool cold = n >= it->started;
        if (cold) {
            const uint32_t label = tvs_problem_start_label(problem, n);
            start_from(it, n, label, start_centre(it, n, label));
        } else {
            keep_or_restart(it, n);
        }
        if (problem->cost_matrix) {
            it->least_costs[n] =
                tvs_problem_cost(problem, n, tvs_problem_cheapest_label(problem, n));
            sums[0] += problem->areas[n] * it->least_costs[n];
        }
        load_costs(it, n);
        if (cold && !problem->start_labels) /* the cheapest label is optimal while r is 0 */
            it->mixtures[n / TVS_TILE].slack[n % TVS_TILE] += 1;
    }
}

static void load_padding(const tvs_iterate *it)
{
    for (size_t n = it->problem->graph->node_count; n < it->node_count; n++) {
        start_from(it, n, 0, it->problem->labels[0]);
        it->mixtures[n / TVS_TILE].slack[n % TVS_TILE] = INFINITY;
    }
}

/* The sizes of these depend on which controls are in use. */
static tvseg_status allocate_tables(tvs_iterate *it, tvseg_error *error)
{
    const tvs_problem *problem = it->problem;
    const size_t spans = problem->forbidden ? it->node_count : 1;
    tvs_pool_free(&it->pool, it->points);
    tvs_pool_free(&it->pool, it->spans);
    tvs_pool_free(&it->pool, it->least_costs);
    TVS_ALLOCATE(&it->pool, it->points, 2 * (problem->label_count + spans));
    TVS_ALLOCATE(&it->pool, it->spans, spans);
    TVS_ALLOCATE(&it->pool, it->least_costs, problem->cost_matrix ? it->node_count : 0);
    return tvs_pool_check(&it->pool, error);
}

tvseg_status tvs_iterate_load_labels(tvs_iterate *it, tvseg_error *error)
{
    const tvs_problem *problem = it->problem;
    TVS_TRY(allocate_tables(it, error));
    for (size_t l = 0; l < problem->label_count; l++) {
        it->points[2 * l] = tvs_vector_quad(problem->labels[l]);
        it->points[2 * l + 1] = tvs_vector_quad(vec3_scale(-1, problem->labels[l]));
    }
    if (!problem->forbidden)
        tvs_ltv_find_span(it, 0);
    it->cost_unit = tvs_ltv_cost_unit(problem);
    load_padding(it);
    return TVSEG_OK;
}

bool tvs_iterate_load_mixtures(tvs_iterate *it, tvs_pass *pass)
{
    const tvs_problem *problem = it->problem;
    const size_t searches = problem->forbidden ? 16 : 2; /* among the labels, for each node */
    const bool complete = tvs_pass_run(pass, problem->graph->node_count, GRAIN,
                                       searches * tvs_ltv_search_time(problem), load_nodes, it);
    it->loaded = pass->done;
    it->started = it->started > pass->done ? it->started : pass->done;
    it->least_energy = pass->sums.of[0];
    return complete;
}

static void restart_nodes(void *context, tvs_block block)
{
    const restarting *job = context;
    for (size_t n = block.begin; n < block.end; n++) {
        start_from(job->it, n, job->labels[n], start_centre(job->it, n, job->labels[n]));
        load_costs(job->it, n);
    }
}

/* The edges forget their multipliers and their sides. */
void tvs_iterate_restart(tvs_iterate *it, const uint32_t *labels, int threads)
{
    tvs_parallel_for(threads, it->problem->graph->node_count, GRAIN, restart_nodes,
                     &(restarting){it, labels});
    for (size_t tile = 0; tile < it->edge_count / TVS_TILE; tile++) {
        it->edges[tile].offset = (tvs_vectors){{0}, {0}, {0}};
        memset(it->edges[tile].penalty, 0, sizeof(tvs_floats));
    }
}

void tvs_iterate_halt(tvs_iterate *it)
{
    memset(it->krylov.step, 0, it->node_count / TVS_TILE * sizeof *it->krylov.step);
}
