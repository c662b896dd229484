#include "tuning/patches.h"

#include <string.h>

#define NO_PATCH UINT32_MAX

enum { ELEMENTS_PER_LOOK = 32768 }; /* at the deadline */

/* Breadth first, with the list of members as the queue. */
static void grow(const tvs_problem *problem, double chord, size_t seed, tvs_patches *patches)
{
    const tvs_graph *graph = problem->graph;
    const uint32_t patch = (uint32_t)patches->count++;
    uint32_t end = patches->first[patch];
    patches->of_node[seed] = patch;
    patches->members[end++] = (uint32_t)seed;
    for (size_t i = patches->first[patch]; i < end; i++) {
        const size_t node = patches->members[i];
        for (size_t a = graph->first_arc[node]; a < graph->first_arc[node + 1]; a++) {
            const uint32_t other = graph->arcs[a].node;
            if (patches->of_node[other] == NO_PATCH &&
                tvs_squared_chord(problem->unoriented, problem->normals[seed],
                                  problem->normals[other]) <= chord * chord) {
                patches->of_node[other] = patch;
                patches->members[end++] = other;
            }
        }
    }
    patches->first[patch + 1] = end;
}

tvseg_status tvs_grow_patches(const tvs_problem *problem, double chord,
                              const tvs_deadline *deadline, tvs_pool *pool, tvs_patches *patches,
                              tvseg_error *error)
{
    const size_t nodes = problem->graph->node_count;
    patches->count = 0;
    TVS_ALLOCATE(pool, patches->of_node, nodes);
    TVS_ALLOCATE(pool, patches->members, nodes);
    TVS_ALLOCATE(pool, patches->first, nodes + 1);
    TVS_TRY(tvs_pool_check(pool, error));
    memset(patches->of_node, 0xff, nodes * sizeof *patches->of_node);
    for (size_t e = 0; e < tvs_element_count(problem); e++) {
        if (e % ELEMENTS_PER_LOOK == ELEMENTS_PER_LOOK - 1 && tvs_deadline_passed(deadline)) {
            patches->count = 0;
            break;
        }
        const uint32_t node = tvs_own_node(problem->graph, e);
        if (node != TVS_NO_NODE && patches->of_node[node] == NO_PATCH)
            grow(problem, chord, node, patches);
    }
    return TVSEG_OK;
}

tvs_cluster tvs_patch_cluster(const tvs_problem *problem, const tvs_patches *patches, size_t patch)
{
    double area = 0;
    vec3 sum = {0, 0, 0};
    for (size_t i = patches->first[patch]; i < patches->first[patch + 1]; i++) {
        const size_t node = patches->members[i];
        area += problem->areas[node];
        sum = vec3_add_scaled(sum, problem->areas[node],
                              tvs_align(problem->unoriented, sum, problem->normals[node]));
    }
    return tvs_cluster_of_sum(sum, area);
}
