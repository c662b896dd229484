/* Feasible answers from the iterate, in which each centre is stationary for its mixture. */
#ifndef TVS_SPLITTING_FEASIBLE_H
#define TVS_SPLITTING_FEASIBLE_H

#include "splitting/iterate.h"

/* Allocates a draft: an answer without labels, and with three entries for each node, of which some
 * may weigh 0. The caller checks the pool. */
void tvs_draft_allocate(tvs_answer *draft, size_t node_count, tvs_pool *pool);

/* Fills it in from the iterate. */
void tvs_draft_write(tvs_answer *draft, const tvs_iterate *iterate);

/* Makes a draft into a whole answer. */
tvseg_status tvs_draft_finish(const tvs_answer *draft, const tvs_problem *problem,
                              tvs_answer *answer, tvseg_error *error);

#endif
