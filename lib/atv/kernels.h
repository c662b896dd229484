/* A-TV's hot loops. A vector holds several labels of one row. */
#ifndef TVS_ATV_KERNELS_H
#define TVS_ATV_KERNELS_H

#include "atv/coarsening.h"
#include "atv/costs.h"
#include "atv/draft.h"
#include "atv/forest.h"
#include "atv/sweep.h"

/* Nearly every triangle has three arcs. With that as a constant, they stay in registers. */
enum { TVS_USUAL_DEGREE = 3 };

/* These work on rows from tvs_costs_row(). */
typedef struct tvs_cost_kernels {
    /* area x the cost of each label for a node's normal, lowered by its largest error. */
    void (*angles)(const tvs_costs *costs, size_t node, double *row);
    /* Adds the row to `totals`, and its least entry to the place after them. Returns that entry. */
    double (*add_up)(const tvs_slot_map *map, const double *row, double *totals);
    /* The first slot that has the least entry. */
    size_t (*find_slot)(const double *row, double least);
    /* The groups that have an entry at or below the limit. */
    tvs_groups (*find_groups)(const tvs_slot_map *map, const double *row, double limit);
    /* Sets the costs in a node's cells. */
    void (*store)(const tvs_relaxation *relaxation, size_t node, const double *row);
    /* The same in a draft, given the least entry. */
    void (*store_draft)(const tvs_draft *draft, size_t node, const double *row, double least);
} tvs_cost_kernels;

/* The primal half of the paper's Algorithm 1. */
typedef struct tvs_descent {
    float *extrapolated; /* a whole row for each node */
    float *steps;        /* by node */
    float theta;
} tvs_descent;

/* `scratch` has TVS_MAX_LANES rows. The last two need dense rows. */
typedef struct tvs_step_kernels {
    /* A bit for each of 64 entries that is above the threshold. */
    uint64_t (*find_due)(const float *pending, float threshold);
    /* Asks the cache for the live cells of some of 64 nodes, and of their edges. */
    void (*fetch)(const tvs_sweep *sweep, size_t first, uint64_t nodes);
    /* Steps nodes that share no edge, and their edges. */
    void (*step_nodes)(const tvs_sweep *sweep, const uint32_t *nodes, size_t count, float *scratch);
    /* p = clip(p + step (extrapolated[E+] - extrapolated[E-])) */
    void (*ascend)(const tvs_relaxation *relaxation, const float *extrapolated, float step,
                   tvs_block edges);
    /* phi' = project(phi - steps[n] prices(n)), extrapolated = phi' + theta (phi' - phi) */
    void (*descend)(const tvs_relaxation *relaxation, const tvs_descent *descent, tvs_block nodes,
                    float *scratch);
} tvs_step_kernels;

/* No draw in mixtures.c can outvote this much of phi. */
#define TVS_DECIDED 0.84F

/* Figures that are read off phi and p. */
typedef struct tvs_reading_kernels {
    /* For each node of the block, from its first: replaces a slot that has no more than half of phi
     * by the one that has most. `undecided` is by node, and set where that is below TVS_DECIDED. */
    void (*round)(const tvs_relaxation *relaxation, tvs_block nodes, uint32_t *slots,
                  bool *undecided);
    /* For each edge of the block, from its first: the share of p's range that is not in use. */
    void (*rooms)(const tvs_relaxation *relaxation, tvs_block edges, float *rooms);
    /* By edge: w x how far p is from its limits, or 0 if the nodes' phi have no label in common. */
    void (*affinities)(const tvs_relaxation *relaxation, tvs_block edges, float *affinities);
    /* |phi[E+] - phi[E-]|, summed over the labels. */
    float (*jump)(const tvs_relaxation *relaxation, size_t edge);
} tvs_reading_kernels;

typedef struct tvs_draft_kernels {
    /* Steps the nodes that are due, in a block that starts at a multiple of 64. */
    tvs_block_fn *sweep;
    /* As in tvs_reading_kernels. */
    void (*round)(const tvs_draft *draft, tvs_block nodes, uint32_t *slots, bool *undecided);
    void (*rooms)(const tvs_draft *draft, tvs_block edges, float *rooms);
} tvs_draft_kernels;

/* The context of each is a tvs_coarsening, and the block one of its coarse nodes or edges. */
typedef struct tvs_transfer_kernels {
    tvs_block_fn *restrict_nodes, *restrict_edges;
    tvs_block_fn *prolong_edges, *prolong_nodes; /* in this order */
} tvs_transfer_kernels;

typedef struct tvs_forest_kernels {
    /* See tvs_forest_solve(). */
    double (*solve)(const tvs_forest *forest, const tvs_relaxation *relaxation,
                    const tvs_problem *problem);
} tvs_forest_kernels;

TVS_DECLARE_KERNELS(tvs_cost_kernels, tvs_cost);
TVS_DECLARE_KERNELS(tvs_step_kernels, tvs_step);
TVS_DECLARE_KERNELS(tvs_reading_kernels, tvs_reading);
TVS_DECLARE_KERNELS(tvs_draft_kernels, tvs_draft);
TVS_DECLARE_KERNELS(tvs_transfer_kernels, tvs_transfer);
TVS_DECLARE_KERNELS(tvs_forest_kernels, tvs_forest);

#endif
