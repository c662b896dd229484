/* Costs as the iteration sees them: in a unit that gives them the size of angles. */
#ifndef TVS_LTV_COSTS_H
#define TVS_LTV_COSTS_H

#include "ltv/iterate.h"

/* The cost of what is not allowed, and the cap on all others. */
#define TVS_BARRED 2e6F
#define TVS_MAX_COST 1e6

/* The typical slope of a cost matrix, for each radian from the cheapest label. Else 1. */
double tvs_ltv_cost_unit(const tvs_problem *problem);

/* The nanoseconds that it takes at worst to find one node's best label and its cost. */
static inline size_t tvs_ltv_search_time(const tvs_problem *problem)
{
    return 50 + 2 * problem->label_count;
}

static inline float tvs_ltv_cost(const tvs_iterate *it, size_t node, uint32_t label)
{
    const double cost = tvs_problem_cost(it->problem, node, label);
    if (!it->problem->cost_matrix)
        return (float)cost;
    const double excess = (cost - it->least_costs[node]) / it->cost_unit;
    return excess < 1e-9 ? 0 : (float)(excess < TVS_MAX_COST ? excess : TVS_MAX_COST);
}

/* A bridge is the even mixture of its ends. */
static inline float tvs_ltv_bridge_cost(const tvs_iterate *it, size_t node)
{
    const uint32_t *ends = tvs_iterate_span(it, node)->ends;
    return (tvs_ltv_cost(it, node, ends[0]) + tvs_ltv_cost(it, node, ends[1])) / 2;
}

#endif
