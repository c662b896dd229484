/* How accurate each beta is on a scan. */
#ifndef CALIBRATE_CURVES_H
#define CALIBRATE_CURVES_H

#include "calibrate/scans.h"
#include "noise/noise.h"

enum { CURVE_POINTS = 7 };

typedef struct curve {
    tvs_survey survey;
    double least_beta;             /* in h; each further one is CURVE_RATIO times as large */
    double percents[CURVE_POINTS]; /* of the area that gets its true normal's nearest label */
} curve;

#define CURVE_RATIO 1.6

/* The betas lie around the automatic one. */
curve measure_curve(const scan *s, tvseg_model model);

/* The points by which a beta falls short of the curve's best. */
double curve_loss(const curve *c, double beta);

#endif
