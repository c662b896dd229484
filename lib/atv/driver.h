/* The drivers for A-TV. docs/method-atv.md explains them. */
#ifndef TVS_ATV_DRIVER_H
#define TVS_ATV_DRIVER_H

#include <float.h>

#include "problem/driver.h"

/* Sets an answer's energy, and its gap, widened by the rounding of sums in double precision. */
static inline void tvs_atv_certify(tvs_answer *answer, double energy, double bound)
{
    answer->energy = energy;
    answer->gap = fmax(0, energy - bound) + 64 * DBL_EPSILON * fabs(energy);
}

/* The default: a minimum cut for two labels, and the multilevel method for any other number. It
 * also takes candidates, whose lists must then stay as they are. */
extern const tvs_driver tvs_atv_driver;

/* Those two. The state of each starts with a pointer to its driver. */
extern const tvs_driver tvs_cut_driver, tvs_multilevel_driver;

/* The paper's Algorithm 1: scalar steps, and every edge and node in every iteration. */
extern const tvs_driver tvs_chambolle_pock_driver;

#endif
