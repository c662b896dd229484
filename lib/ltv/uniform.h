/* The labelling with one label everywhere.
 *
 * L-TV is not convex. Under heavy smoothing the centres of a closed surface keep covering the
 * sphere, at a local minimum, long after one label has become cheaper.
 */
#ifndef TVS_LTV_UNIFORM_H
#define TVS_LTV_UNIFORM_H

#include "problem/answer.h"

typedef struct tvs_uniform {
    uint32_t label;
    double energy;
} tvs_uniform;

/* The label itself where it is allowed, and else the nearest that is. */
static inline uint32_t tvs_uniform_label_at(const tvs_problem *problem, size_t node, uint32_t label)
{
    return tvs_problem_substitute(problem, problem->graph->elements[node], label);
}

/* The label of a pin, or else the one that is cheapest on a sample of the nodes. */
tvs_uniform tvs_ltv_find_uniform(const tvs_problem *problem, int threads);

/* Replaces an answer that has more energy. */
void tvs_ltv_prefer_uniform(tvs_uniform uniform, const tvs_problem *problem, int threads,
                            tvs_answer *answer);

#endif
