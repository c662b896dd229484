#include "ltv/answer.h"

#include "core/parallel.h"
#include "ltv/costs.h"
#include "ltv/patches.h"

enum { GRAIN = 256 };

/* So stiff that a refitted mixture keeps its centre wherever the labels surround that. */
#define REFIT_RHO 1e4

typedef struct rounding {
    const tvs_iterate *it;
    const tvs_deadline *deadline;
    atomic_bool late; /* it has passed */
    tvs_answer *answer;
    tvs_blend *blends;
    double *costs; /* a row of labels for each worker, as is the next */
    vec3 *logs;
} rounding;

/* The iterate's own mixture, with repeats merged. False if it leans on a bridge. */
static bool read_blend(const tvs_iterate *it, size_t node, tvs_blend *blend)
{
    const tvs_mixture_tile *tile = &it->mixtures[node / TVS_TILE];
    tvs_qp_solution *mixture = &blend->mixture;
    for (size_t i = 0; i < TVS_SLOTS; i++) {
        const uint32_t label = (uint32_t)tile->points[i][node % TVS_TILE] / 2;
        const float weight = tile->weights[i][node % TVS_TILE];
        if (weight > 0 && label >= it->problem->label_count)
            return false;
        size_t k = 0;
        while (k < mixture->count && mixture->labels[k] != label)
            k++;
        mixture->labels[k] = label;
        mixture->weights[k] += weight;
        mixture->count += k == mixture->count;
    }
    return true;
}

/* The cheapest mixture at a centre among the labels of its open hemisphere, which only has true
 * means. Where those do not surround the centre, it moves to their hull. */
static tvs_blend refit(const rounding *job, size_t worker, size_t node, vec3 centre)
{
    const tvs_problem *problem = job->it->problem;
    double *costs = job->costs + worker * problem->label_count;
    vec3 *logs = job->logs + worker * problem->label_count;
    const uint32_t nearest = tvs_problem_nearest_label(problem, node, centre);
    for (uint32_t l = 0; l < problem->label_count; l++) {
        const vec3 point = tvs_blend_point(problem, centre, l);
        const bool usable = l == nearest || (vec3_dot(centre, point) > 1e-3 &&
                                             tvs_problem_allows(problem, node, l));
        costs[l] = usable ? tvs_ltv_cost(job->it, node, l) : INFINITY;
        logs[l] = usable ? tvs_sphere_log(centre, point) : (vec3){0, 0, 0};
    }
    const tvs_qp qp = {problem->label_count, costs, logs, {0, 0, 0}, REFIT_RHO};
    tvs_blend blend = {tvs_qp_solve(&qp), centre};
    return tvs_blend_close(&blend, problem) ? blend : tvs_blend_of_label(problem, nearest);
}

/* A region that has come to rest on a bridge must go to one end as a whole. */
static vec3 off_bridge(const tvs_iterate *it, size_t node, vec3 centre)
{
    const tvs_span *span = tvs_iterate_span(it, node);
    const bool on_bridge =
        span->bridge && vec3_dot(centre, tvs_quad_vector(it->points[span->bridge])) > 0.99;
    return on_bridge ? it->problem->labels[span->ends[0]] : centre;
}

static bool is_late(rounding *job)
{
    if (!job->late && tvs_deadline_passed(job->deadline))
        job->late = true;
    return job->late;
}

static vec3 centre_of(const tvs_iterate *it, size_t node)
{
    return vec3_unit(tvs_vectors_get(&it->rows[node / TVS_TILE].centre, node % TVS_TILE));
}

/* For a node that is not loaded. None is in a separable problem. */
static uint32_t first_label(rounding *job, size_t node)
{
    const tvs_problem *problem = job->it->problem;
    const bool separable = tvs_ltv_is_separable(problem);
    if (!separable && node < job->it->started)
        return tvs_problem_near_label(problem, node, centre_of(job->it, node));
    if (is_late(job))
        return tvs_problem_near_label(problem, node, problem->normals[node]);
    return separable ? tvs_problem_cheapest_label(problem, node)
                     : tvs_problem_start_label(problem, node);
}

static tvs_blend blend_of(rounding *job, size_t worker, size_t node)
{
    const tvs_iterate *it = job->it;
    if (node >= it->loaded)
        return tvs_blend_of_label(it->problem, first_label(job, node));
    const vec3 centre = centre_of(it, node);
    tvs_blend blend = {.centre = centre};
    if (read_blend(it, node, &blend) && tvs_blend_close(&blend, it->problem))
        return blend;
    const vec3 target = off_bridge(it, node, centre);
    if (is_late(job))
        return tvs_blend_of_label(it->problem, tvs_problem_near_label(it->problem, node, target));
    return refit(job, worker, node, target);
}

static void round_nodes(void *context, tvs_block block)
{
    rounding *job = context;
    for (size_t n = block.begin; n < block.end; n++) {
        job->blends[n] = blend_of(job, block.worker, n);
        job->answer->labels[n] = tvs_blend_label(&job->blends[n], job->it->problem, n);
    }
}

static void write_nodes(void *context, tvs_block block)
{
    const rounding *job = context;
    const tvs_assignment *assignment = &job->answer->assignment;
    for (size_t n = block.begin; n < block.end; n++) {
        const tvs_qp_solution *mixture = &job->blends[n].mixture;
        job->answer->centres[n] = job->blends[n].centre;
        for (size_t i = 0; i < mixture->count; i++) {
            assignment->labels[assignment->offsets[n] + i] = mixture->labels[i];
            assignment->weights[assignment->offsets[n] + i] = mixture->weights[i];
        }
    }
}

static tvseg_status write_blends(rounding *job, int threads, tvseg_error *error)
{
    const size_t nodes = job->it->problem->graph->node_count;
    tvs_answer *answer = job->answer;
    size_t *offsets = answer->assignment.offsets;
    for (size_t n = 0; n < nodes; n++)
        offsets[n + 1] = offsets[n] + job->blends[n].mixture.count;
    TVS_ALLOCATE(&answer->pool, answer->centres, nodes);
    TVS_ALLOCATE(&answer->pool, answer->assignment.labels, offsets[nodes]);
    TVS_ALLOCATE(&answer->pool, answer->assignment.weights, offsets[nodes]);
    TVS_TRY(tvs_pool_check(&answer->pool, error));
    tvs_parallel_for(threads, nodes, GRAIN, write_nodes, job);
    return TVSEG_OK;
}

tvseg_status tvs_ltv_answer(const tvs_iterate *it, const tvs_settings *settings,
                            double spare_energy, tvs_answer *answer, tvseg_error *error)
{
    const tvs_problem *problem = it->problem;
    const size_t nodes = problem->graph->node_count;
    const int threads = settings->threads;
    rounding job = {.it = it, .deadline = &settings->deadline, .answer = answer};
    tvs_pool *pool = &answer->pool;
    TVS_ALLOCATE(pool, answer->labels, nodes);
    TVS_ALLOCATE(pool, answer->assignment.offsets, nodes + 1);
    TVS_ALLOCATE(pool, job.blends, nodes);
    TVS_ALLOCATE(pool, job.costs, (size_t)threads * problem->label_count);
    TVS_ALLOCATE(pool, job.logs, (size_t)threads * problem->label_count);
    TVS_TRY(tvs_pool_check(pool, error));
    tvs_parallel_tasks(threads, nodes, GRAIN, round_nodes, &job);
    if (spare_energy > 0)
        TVS_TRY(tvs_ltv_unify_patches(problem, job.blends, answer->labels, spare_energy, threads,
                                      error));
    TVS_TRY(write_blends(&job, threads, error));
    tvs_pool_free(pool, job.blends);
    tvs_pool_free(pool, job.costs);
    tvs_pool_free(pool, job.logs);
    return TVSEG_OK;
}
