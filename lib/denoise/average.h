/* Choosing the strength place by place: an average of the stages, each weighted by how well
 * generalised cross-validation says that it fits there. */
#ifndef TVS_DENOISE_AVERAGE_H
#define TVS_DENOISE_AVERAGE_H

#include "denoise/fields.h"
#include "denoise/plan.h"

/* The average so far, at one triangle. Squares of lengths are over size^2. */
typedef struct tvs_estimate {
    tvs_quad normal;  /* shorter than 1 where the stages differ */
    float own_misfit; /* of its three corners alone */
    float variance;   /* of the noise around it */
    float freedom;    /* see tvs_plan_freedom() */
    float surveyed;   /* the strength of the noise around it, over that of the whole surface */
    float best_score, total_weight;
} tvs_estimate;

typedef struct tvs_average {
    tvs_fields *fields;
    const tvs_plan *plan;
    tvs_estimate *estimates;
} tvs_average;

/* `places` has the survey's noise around each triangle. */
tvseg_status tvs_average_create(tvs_average *average, tvs_fields *fields, const tvs_plan *plan,
                                const tvs_noise *places, int threads, tvs_pool *pool,
                                tvseg_error *error);

/* Measures the misfits of the fields, and adds their normals as those of a stage. */
void tvs_average_add(const tvs_average *average, int stage, int threads);

/* 1 where the survey and the misfits agree that there is no noise, and 0 where either finds some.
 */
float tvs_average_cleanness(const tvs_average *average, size_t triangle);

static inline float tvs_clamp(float x, float least, float most)
{
    return x < least ? least : x > most ? most : x;
}

static inline float tvs_mix(float a, float b, float share)
{
    return a + share * (b - a);
}

/* Leaves w as it is in `a`. */
static inline tvs_quad tvs_mix_normals(tvs_quad a, tvs_quad b, float share)
{
    return (tvs_quad){tvs_mix(a.x, b.x, share), tvs_mix(a.y, b.y, share), tvs_mix(a.z, b.z, share),
                      a.w};
}

#endif
