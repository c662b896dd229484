#include "tuning/denoise.h"

#include "core/parallel.h"
#include "noise/chord.h"

enum { PASSES = 6, GRAIN = 1024, QUICK_NODES = 32768 };

/* Both in units of the noise. The reach shrinks with each pass, as the noise does. */
static const double FIRST_REACH = 3.5, NOISE_LEFT = 0.1;

typedef struct pass {
    const tvs_problem *problem;
    vec3 *to;
    double sharpness; /* 1 / the squared chord at which a neighbour has a quarter of its weight */
} pass;

/* A bilateral filter: the mean over a node and its neighbours, by area and by likeness. */
static void filter(void *context, tvs_block block)
{
    const pass *job = context;
    const tvs_problem *problem = job->problem;
    const tvs_graph *graph = problem->graph;
    for (size_t n = block.begin; n < block.end; n++) {
        const vec3 own = problem->normals[n];
        vec3 sum = vec3_scale(problem->areas[n] / 2, own);
        for (size_t a = graph->first_arc[n]; a < graph->first_arc[n + 1]; a++) {
            const size_t other = graph->arcs[a].node;
            const vec3 normal = tvs_align(problem->unoriented, own, problem->normals[other]);
            const double unlikeness = 1 + job->sharpness * (2 - 2 * vec3_dot(own, normal));
            sum = vec3_add_scaled(sum, problem->areas[other] / (unlikeness * unlikeness), normal);
        }
        job->to[n] = vec3_dot(sum, sum) > 0 ? vec3_unit(sum) : own;
    }
}

tvseg_status tvs_denoise(tvs_problem *problem, double *noise, const tvs_settings *settings,
                         tvs_pool *pool, tvseg_error *error)
{
    vec3 *buffers[2];
    TVS_ALLOCATE(pool, buffers[0], problem->graph->node_count);
    TVS_ALLOCATE(pool, buffers[1], problem->graph->node_count);
    TVS_TRY(tvs_pool_check(pool, error));
    for (size_t i = 0; i < PASSES; i++) {
        if (problem->graph->node_count > QUICK_NODES && tvs_deadline_passed(&settings->deadline))
            return TVSEG_OK;
        const double reach = FIRST_REACH * *noise / sqrt((double)(i + 1));
        pass job = {problem, buffers[i % 2], 1 / (reach * reach)};
        tvs_parallel_for(settings->threads, problem->graph->node_count, GRAIN, filter, &job);
        problem->normals = job.to;
    }
    *noise *= NOISE_LEFT;
    return TVSEG_OK;
}
