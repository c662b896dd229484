/* A problem of bounded size that stands in for a large one. */
#ifndef TVS_TUNING_COARSE_H
#define TVS_TUNING_COARSE_H

#include "tuning/patches.h"

/* Makes a node of each patch. The problem must have nothing that refers to triangles. The coarse
 * one has its graph and arrays in the pool. */
tvseg_status tvs_coarsen(const tvs_problem *fine, tvs_growth growth, tvs_pool *pool,
                         tvs_problem *coarse, tvseg_error *error);

#endif
