/* Giving one blend to a whole patch of nodes, where the energy hardly tells it from several. */
#ifndef TVS_LTV_PATCHES_H
#define TVS_LTV_PATCHES_H

#include "ltv/blend.h"

/* Unifies the flat faces that have several labels, as ties between labels leave them, and under a
 * huge beta the regions whose centres differ by rounding alone. The energy rises by at most
 * `spare_energy`. */
tvseg_status tvs_ltv_unify_patches(const tvs_problem *problem, tvs_blend *blends, uint32_t *labels,
                                   double spare_energy, int threads, tvseg_error *error);

#endif
