/* Feasible answers from the iterate, in which each centre is stationary for its mixture. */
#ifndef TVS_SPLITTING_FEASIBLE_H
#define TVS_SPLITTING_FEASIBLE_H

#include "splitting/iterate.h"

/* Allocates a draft: an answer with three entries for each node, of which some may weigh 0. The
 * caller checks the pool. */
void tvs_draft_allocate(tvs_answer *draft, size_t node_count, tvs_pool *pool);

/* Fills it in from the iterate. True once the pass is complete. */
bool tvs_draft_write(tvs_answer *draft, const tvs_iterate *iterate, tvs_pass *pass);

/* Gives a node all of one label. */
void tvs_draft_set(tvs_answer *draft, const tvs_problem *problem, size_t node, uint32_t label);

void tvs_draft_copy(tvs_answer *to, const tvs_answer *from, size_t node_count);

/* Makes a draft into an answer, by dropping the entries that weigh 0. */
void tvs_draft_finish(tvs_answer *draft, size_t node_count);

#endif
