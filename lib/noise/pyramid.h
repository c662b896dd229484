/* The surface at coarser and coarser scales. Nothing here depends on the order of the nodes, which
 * follows the axes, so a surface that is turned gets the same patches. */
#ifndef TVS_NOISE_PYRAMID_H
#define TVS_NOISE_PYRAMID_H

#include "noise/chord.h"
#include "problem/problem.h"

enum { TVS_GROWTH = 3 }; /* of a patch's area, from one level to the next */

/* A graph whose nodes are connected patches of a problem's nodes. */
typedef struct tvs_level {
    tvs_problem problem;     /* the patches' graph, mean normals, areas and border lengths */
    const uint32_t *names;   /* of each patch: the least of its elements */
    const float *coherences; /* the length of each patch's mean normal; NULL means 1 */
    uint32_t *parents;       /* of each patch, in the next level, once there is one */
} tvs_level;

/* Which patches join a neighbour. */
typedef struct tvs_joining {
    double area; /* those with less */
    double
        chord; /* and the more readily the nearer its normal, compared with this; may be infinite */
} tvs_joining;

/* The level whose patches are the nodes themselves. */
tvs_level tvs_level_of_nodes(const tvs_problem *problem);

/* Each small patch joins the neighbour that it fits best, which leaves about a third as many.
 * The coarse level and the fine one's parents are in the pool. */
tvseg_status tvs_level_coarsen(tvs_level *fine, tvs_joining joining, int threads, tvs_pool *pool,
                               tvs_level *coarse, tvseg_error *error);

/* The same patches in the order of their names, for work that does depend on the order. */
tvseg_status tvs_level_sort(tvs_level *level, int threads, tvs_pool *pool, tvs_level *sorted,
                            tvseg_error *error);

/* The patch that holds this one, so many levels up. The levels lie in one array. */
static inline uint32_t tvs_level_ancestor(const tvs_level *level, uint32_t patch, size_t up)
{
    for (size_t j = 0; j < up; j++)
        patch = level[j].parents[patch];
    return patch;
}

static inline double tvs_level_coherence(const tvs_level *level, size_t patch)
{
    return level->coherences ? level->coherences[patch] : 1;
}

#endif
