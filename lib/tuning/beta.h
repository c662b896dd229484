/* Choosing beta from the noise in the normals. */
#ifndef TVS_TUNING_BETA_H
#define TVS_TUNING_BETA_H

#include <tvseg/solver.h>

#include "noise/noise.h"
#include "tuning/noise.h"

/* The beta, in the problem's units, that suits a surface. */
double tvs_beta_for(const tvs_survey *survey, tvseg_model model, tvseg_cost cost);

/* The beta, in the problem's units, that suits this noise. */
double tvs_beta_for_noise(const tvs_problem *problem, tvs_roughness noise, tvseg_model model);

/* Gives beta in the problem's units. It reads neither the problem's beta nor its labels. */
tvseg_status tvs_choose_beta(const tvs_problem *problem, tvseg_model model, double *beta,
                             tvseg_error *error);

#endif
