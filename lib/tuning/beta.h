/* Choosing beta from the noise in the normals. */
#ifndef TVS_TUNING_BETA_H
#define TVS_TUNING_BETA_H

#include "problem/driver.h"

/* Gives beta in the problem's units. It reads neither the problem's beta nor its labels. */
tvseg_status tvs_choose_beta(const tvs_problem *problem, const tvseg_mesh *mesh, tvseg_model model,
                             int threads, double *beta, tvseg_error *error);

#endif
