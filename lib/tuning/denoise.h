/* Smoothing the normals, but not across creases. */
#ifndef TVS_TUNING_DENOISE_H
#define TVS_TUNING_DENOISE_H

#include "problem/problem.h"

/* Points the problem at smoother normals, which are in the pool. `*noise` is the angle by which a
 * typical normal is off, before and after. */
tvseg_status tvs_denoise(tvs_problem *problem, double *noise, int threads, tvs_pool *pool,
                         tvseg_error *error);

#endif
