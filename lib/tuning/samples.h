/* A bounded number of nodes that stand for the whole surface. */
#ifndef TVS_TUNING_SAMPLES_H
#define TVS_TUNING_SAMPLES_H

#include "core/clamp.h"
#include "noise/chord.h"
#include "problem/problem.h"

typedef struct tvs_sample {
    vec3 normal;
    double share; /* of the whole area, above 0 */
    uint32_t node;
    uint32_t cluster; /* that it was last assigned to */
} tvs_sample;

typedef struct tvs_samples {
    tvs_sample *of;
    size_t count;
} tvs_samples;

/* The input's order, unlike that of the nodes, stays the same when the surface is turned. */
static inline size_t tvs_element_count(const tvs_problem *problem)
{
    return problem->mesh ? problem->mesh->element_count : problem->graph->node_count;
}

/* The node that an element is, or TVS_NO_NODE if it only borrows one. */
static inline uint32_t tvs_own_node(const tvs_graph *graph, size_t element)
{
    const uint32_t node = graph->nodes[element];
    return node != TVS_NO_NODE && graph->elements[node] == element ? node : TVS_NO_NODE;
}

double tvs_total_area(const tvs_problem *problem);

/* Draws at most `most` nodes by area, the same ones every time; none if there is no area. */
tvseg_status tvs_draw_samples(const tvs_problem *problem, size_t most, tvs_pool *pool,
                              tvs_samples *samples, tvseg_error *error);

#endif
