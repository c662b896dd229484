/* The costs of all labels at one node, computed when they are needed and never stored. */
#ifndef TVS_ATV_COSTS_H
#define TVS_ATV_COSTS_H

#include "atv/slot_map.h"

/* Bounds on the error of an angle in single precision, and of its square. */
#define TVS_ANGLE_ERROR 1e-6F
#define TVS_SQUARED_ANGLE_ERROR 8e-6F

typedef struct tvs_costs {
    tvs_slot_map map;
    const struct tvs_cost_kernels *kernels;
    bool exact;        /* angles too are taken in double precision, which is some 30 times slower */
    float *directions; /* the x, the y and the z of each slot's label: three padded rows */
} tvs_costs;

static inline bool tvs_has_angles(const tvs_problem *problem)
{
    return !problem->cost_matrix && !problem->candidates.offsets;
}

tvseg_status tvs_costs_init(tvs_costs *costs, const tvs_problem *problem, tvs_isa isa,
                            tvs_pool *pool, tvseg_error *error);

/* The length of a row with the padding that tvs_costs_row() may write over. */
static inline size_t tvs_costs_padded_width(const tvs_costs *costs)
{
    return costs->map.width + TVS_MAX_LANES;
}

/* By slot: area x cost, never above its true value, or infinity where a label is not allowed. */
void tvs_costs_row(const tvs_costs *costs, size_t node, double *row);

/* By how much those may lie below the truth, for each unit of area. */
double tvs_costs_error(const tvs_costs *costs);

#endif
