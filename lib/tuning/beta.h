/* Choosing beta from the noise and the shape. */
#ifndef TVS_TUNING_BETA_H
#define TVS_TUNING_BETA_H

#include "noise/noise.h"

/* The constants in one model's beta. */
typedef struct tvs_beta_law {
    double per_width;     /* the smoothness that strong noise needs for each unit of its width */
    double half_strength; /* the strength of noise that needs half as much */
    double
        round_curvature; /* of the shape, in 1 / h, that doubles that strength; may be infinite */
} tvs_beta_law;

/* The law that tvseg-calibrate has fitted. */
tvs_beta_law tvs_fitted_law(tvseg_model model);

double tvs_beta_by_law(const tvs_survey *survey, tvseg_model model, tvs_beta_law law);

/* The beta, in the problem's units, that suits a surface. */
double tvs_beta_for(const tvs_survey *survey, tvseg_model model, tvseg_cost cost);

#endif
