/* Turning an iterate into mixtures whose centres are exact. */
#ifndef TVS_LTV_ANSWER_H
#define TVS_LTV_ANSWER_H

#include "ltv/iterate.h"
#include "problem/driver.h"

/* Whether the nodes are independent, so that each simply takes its cheapest label. */
static inline bool tvs_ltv_is_separable(const tvs_problem *problem)
{
    return problem->beta == 0 || problem->graph->edge_count == 0;
}

/* With `spare_energy` above 0, patches are unified: see patches.h. Once the deadline has passed, a
 * node that would need a look at all labels takes a near one instead. */
tvseg_status tvs_ltv_answer(const tvs_iterate *it, const tvs_settings *settings,
                            double spare_energy, tvs_answer *answer, tvseg_error *error);

#endif
