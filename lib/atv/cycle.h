/* A multilevel correction. A sweep carries flows across one edge and moves a large region only by a
 * hair, so the relaxation is coarsened again and again, and swept on each level from the coarsest up.
 */
#ifndef TVS_ATV_CYCLE_H
#define TVS_ATV_CYCLE_H

#include "atv/sweep.h"

/* Changes phi and p, and touches all nodes, unless too few edges are stiff beside the areas. The
 * deadline or a failure may leave it half done, which does no harm. */
tvseg_status tvs_cycle_run(const tvs_relaxation *relaxation, const double *areas, tvs_steps steps,
                           bool *touched, tvseg_error *error);

#endif
