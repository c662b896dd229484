/* The strength of each stage of the fit, as it follows from the noise. */
#ifndef TVS_DENOISE_PLAN_H
#define TVS_DENOISE_PLAN_H

#include "noise/noise.h"

typedef struct tvs_plan {
    double variance; /* of the noise along the normal, over the squared size */
    double strength; /* of the noise, as the survey has it */
    double bump;     /* how many vertices share one error: 1 for white noise */
    double power;    /* the square of the caller's factor on the strength */
    int stage_count;
    double first_stiffness, growth; /* by this factor from one stage to the next */
    size_t descent_steps, curvature_steps, window_steps;
} tvs_plan;

/* False if the surface is as good as clean. */
bool tvs_plan_for(const tvs_survey *survey, double strength, tvs_plan *plan);

/* The factors of fields.h. */
double tvs_plan_stiffness(const tvs_plan *plan, int stage);
double tvs_plan_tie(const tvs_plan *plan, int stage);
double tvs_plan_crease_factor(const tvs_plan *plan, int stage);
double tvs_plan_flat_factor(const tvs_plan *plan, int stage);

/* The part of the noise that a stage still follows: its degrees of freedom for each bump. */
double tvs_plan_freedom(const tvs_plan *plan, int stage);

/* The part of the noise's variance that a stage leaves as misfit. */
double tvs_plan_noise_left(const tvs_plan *plan, int stage);

#endif
