/* Telling a surface that is curved all over from one that is flat between its creases. */
#ifndef TVS_TUNING_BEND_H
#define TVS_TUNING_BEND_H

#include "tuning/samples.h"

/* From 0 for flat faces and creases to 1 for an even curve that stands out from the noise. */
tvseg_status tvs_measure_roundness(const tvs_problem *problem, tvs_samples samples, double noise,
                                   double *roundness, tvseg_error *error);

#endif
