/* Setting an iterate up for its problem. */
#ifndef TVS_LTV_SETUP_H
#define TVS_LTV_SETUP_H

#include "ltv/iterate.h"

/* Allocates an iterate that starts as {0} and lays out the graph. The caller releases its pool. */
tvseg_status tvs_iterate_create(tvs_iterate *it, const tvs_problem *problem, int threads,
                                tvseg_error *error);

/* Takes in the problem's costs and constraints. A node starts from its start label if `cold`, and
 * otherwise keeps what is still allowed of its mixture. */
tvseg_status tvs_iterate_load_mixtures(tvs_iterate *it, bool cold, int threads, tvseg_error *error);

/* Starts every node afresh from this label, or the nearest that it is allowed. */
void tvs_iterate_restart(tvs_iterate *it, uint32_t label, int threads);

#endif
