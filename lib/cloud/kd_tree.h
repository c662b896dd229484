/* A k-d tree, for the exact nearest neighbours of points in space. */
#ifndef TVS_CLOUD_KD_TREE_H
#define TVS_CLOUD_KD_TREE_H

#include "core/memory.h"
#include "mesh/box.h"

typedef struct tvs_site {
    vec3 position;
    uint32_t item; /* the caller's name for it */
} tvs_site;

/* Node 1 is the root, and node n has the children 2n and 2n + 1, each with half of its sites. */
typedef struct tvs_kd_tree {
    tvs_site *sites;
    size_t count;
    unsigned depth;     /* of the leaves */
    tvs_bounds *bounds; /* by node */
} tvs_kd_tree;

typedef struct tvs_neighbour {
    double square; /* of the distance */
    uint32_t site;
} tvs_neighbour;

/* Borrows the sites, and reorders them so that near ones are close in memory. */
tvseg_status tvs_kd_tree_build(tvs_kd_tree *tree, tvs_site *sites, size_t count, int threads,
                               tvs_pool *pool, tvseg_error *error);

/* The `count` sites that are nearest to a place, the nearest first. The tree has as many. */
void tvs_kd_tree_nearest(const tvs_kd_tree *tree, vec3 place, size_t count, tvs_neighbour *nearest);

#endif
