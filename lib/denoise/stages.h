/* Graduated non-convexity: a series of fits, each stiffer and quicker to see a crease than the one
 * that it starts from. */
#ifndef TVS_DENOISE_STAGES_H
#define TVS_DENOISE_STAGES_H

#include "denoise/detail.h"

typedef struct tvs_stages {
    tvs_fields *fields;
    tvs_plan plan;
    tvs_local_noise noise;
    tvs_detail detail;
    size_t steps; /* taken so far */
} tvs_stages;

tvseg_status tvs_stages_create(tvs_stages *stages, tvs_fields *fields, const tvs_plan *plan,
                               const tvs_noise *places, int threads, tvs_pool *pool,
                               tvseg_error *error);

/* Gives the part of the work that is done. At 1, the detail is back in the normals. */
double tvs_stages_step(tvs_stages *stages, int threads);

#endif
