/* Setting an iterate up for its problem. */
#ifndef TVS_LTV_SETUP_H
#define TVS_LTV_SETUP_H

#include "core/pass.h"
#include "ltv/iterate.h"

/* Allocates an iterate that starts as {0} and lays out the graph. The caller releases its pool. */
tvseg_status tvs_iterate_create(tvs_iterate *it, const tvs_problem *problem, int threads,
                                tvseg_error *error);

/* Takes in the problem's labels and the size of its costs. */
tvseg_status tvs_iterate_load_labels(tvs_iterate *it, tvseg_error *error);

/* Takes in each node's costs and constraints. A node keeps what is still allowed of its mixture,
 * or if it has none, starts from its start label. True once the pass is complete. */
bool tvs_iterate_load_mixtures(tvs_iterate *it, tvs_pass *pass);

/* Starts every node afresh from its label. */
void tvs_iterate_restart(tvs_iterate *it, const uint32_t *labels, int threads);

/* Drops the Newton step, which an iteration that is abandoned may have taken in part. */
void tvs_iterate_halt(tvs_iterate *it);

#endif
