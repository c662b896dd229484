/* Smoothing the normals, but not across creases. */
#ifndef TVS_TUNING_DENOISE_H
#define TVS_TUNING_DENOISE_H

#include "problem/problem.h"

/* Gives normals by node, in the pool. `noise` is the angle by which a typical one is off now. */
tvseg_status tvs_denoise(const tvs_problem *problem, double noise, int threads, tvs_pool *pool,
                         const vec3 **normals, tvseg_error *error);

#endif
