/* Merging small regions into their neighbours. */
#ifndef TVS_REGIONS_MERGE_H
#define TVS_REGIONS_MERGE_H

#include <tvseg/solver.h>

#include "problem/problem.h"

/* Smallest first, gives each region below `min_area` the neighbouring label that raises the model's
 * energy least, among those allowed on all its nodes. A small region is left only if there is none.
 * `true_areas` are without weights. They and `labels`, which a failure leaves alone, are by node.
 */
tvseg_status tvs_regions_merge_small(const tvs_problem *problem, tvseg_model model,
                                     const double *true_areas, double min_area, uint32_t *labels,
                                     tvseg_error *error);

#endif
