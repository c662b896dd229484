/* The noise place by place: what the survey found there, and what each stage leaves as misfit. */
#ifndef TVS_DENOISE_LOCAL_H
#define TVS_DENOISE_LOCAL_H

#include "core/clamp.h"
#include "denoise/fields.h"
#include "denoise/plan.h"

typedef struct tvs_local_noise {
    tvs_fields *fields;
    const tvs_plan *plan;
    float left; /* tvs_plan_noise_left() of the stage that the fields' misfits are from */

    /* By triangle, and as parts of the whole surface's. */
    float *surveyed; /* the strength */
    float *lowest;   /* the least variance that any stage has seen */
} tvs_local_noise;

/* `places` has the survey's noise around each node. Gives the fields their first misfits. */
tvseg_status tvs_local_create(tvs_local_noise *noise, tvs_fields *fields, const tvs_plan *plan,
                              const tvs_noise *places, int threads, tvs_pool *pool,
                              tvseg_error *error);

/* Sets the misfits of the fields, at the end of a stage. */
void tvs_local_measure(tvs_local_noise *noise, int stage, int threads);

/* 1 where the survey and the misfits agree that there is no noise, and 0 where either has some. */
float tvs_local_cleanness(const tvs_local_noise *noise, size_t triangle);

/* Of the noise around a triangle, over size^2. */
static inline float tvs_local_variance(const tvs_local_noise *noise, size_t triangle)
{
    return noise->fields->misfits[triangle] / noise->left;
}

#endif
