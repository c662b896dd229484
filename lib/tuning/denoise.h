/* Smoothing the normals, but not across creases. */
#ifndef TVS_TUNING_DENOISE_H
#define TVS_TUNING_DENOISE_H

#include "problem/driver.h"

/* Points the problem at smoother normals, which are in the pool. `*noise` is the angle by which a
 * typical normal is off, before and after. Past the deadline, it smooths less or not at all. */
tvseg_status tvs_denoise(tvs_problem *problem, double *noise, const tvs_settings *settings,
                         tvs_pool *pool, tvseg_error *error);

#endif
