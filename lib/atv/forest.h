/* Solving a block of nodes exactly on a spanning forest, for a lower bound and for labels.
 *
 * An edge outside the forest is replaced by its flow w p, which adds to the costs at one end what
 * it takes from the other. No labelling gains more from that than it pays for cutting the edge, so
 * the least energy that is left is a lower bound, and dynamic programming finds it. This is as good
 * as the best flows on the forest's edges would be, however far they had to run. The forest
 * therefore takes the edges whose flows have the most room to change.
 */
#ifndef TVS_ATV_FOREST_H
#define TVS_ATV_FOREST_H

#include "atv/relaxation.h"
#include "core/parallel.h"

#define TVS_ROOT UINT32_MAX

enum { TVS_LEAST_BLOCK = 16 };

/* A node of the forest, or one end of an edge outside it. Nodes count from the block's first. */
typedef struct tvs_branch {
    uint32_t node;
    uint32_t edge; /* to the parent, or TVS_ROOT */
} tvs_branch;

/* The scratch space of one thread, and the forest that it has grown last. */
typedef struct tvs_forest {
    tvs_block nodes;
    tvs_branch *branches; /* one for each node, parents first */
    uint32_t *loose;      /* the edges outside the forest, including those that leave the block */
    size_t loose_count;
    double *rows;    /* by node in the block: the caller fills them with the costs */
    double *limits;  /* the same: above this, a label costs more than a cut to the parent */
    uint32_t *slots; /* the same: the solution */

    float *rooms;                 /* by edge, from the block's first */
    uint8_t *ranks;               /* the same */
    struct tvs_waiting *frontier; /* the edges that Prim's algorithm has met */
    bool *reached;
} tvs_forest;

/* The nodes of a block: many, but few enough for their rows to stay in the cache. */
size_t tvs_forest_block_size(size_t width);

/* One for each thread, or NULL with the pool marked. */
tvs_forest *tvs_forests_allocate(const tvs_relaxation *relaxation, tvs_pool *pool);

void tvs_forest_grow(tvs_forest *forest, const tvs_relaxation *relaxation, tvs_block nodes);

/* Sets the slots, and returns the block's share of the lower bound. It uses up the rows. */
double tvs_forest_solve(const tvs_forest *forest, const tvs_relaxation *relaxation,
                        const tvs_problem *problem);

#endif
