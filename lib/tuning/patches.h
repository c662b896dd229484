/* Dividing the graph into connected patches of nearly one normal. */
#ifndef TVS_TUNING_PATCHES_H
#define TVS_TUNING_PATCHES_H

#include "tuning/clusters.h"

typedef struct tvs_patches {
    size_t count;
    uint32_t *of_node;
    uint32_t *members; /* the nodes, patch after patch, and in each its seed first */
    uint32_t *first;   /* patch p has the members from first[p] up to first[p + 1] */
} tvs_patches;

/* Each patch grows from its seed, the first element left, over the nodes whose normals are within
 * `chord` of the seed's. If the deadline passes, there are none. */
tvseg_status tvs_grow_patches(const tvs_problem *problem, double chord,
                              const tvs_deadline *deadline, tvs_pool *pool, tvs_patches *patches,
                              tvseg_error *error);

/* The mean and variance of a patch's normals, with its area as the share. */
tvs_cluster tvs_patch_cluster(const tvs_problem *problem, const tvs_patches *patches, size_t patch);

#endif
