/* Telling the noise in the normals from the shape. docs/automatic.md explains how. */
#ifndef TVS_NOISE_NOISE_H
#define TVS_NOISE_NOISE_H

#include "problem/driver.h"

/* On a clean surface the strength is 0, or nearly so, and the width means nothing. */
typedef struct tvs_noise {
    double strength; /* the mean angle by which a normal is off, in radians */
    double width;    /* of a bump, in h: at least 1, which is that of white noise on the vertices */
} tvs_noise;

/* A surface's noise, and the shape under it. Lengths are in h, and follow the problem's weights as
 * beta does. */
typedef struct tvs_survey {
    tvs_noise noise;  /* where it is strong, so that a clean part does not hide a noisy one */
    double height;    /* the deviation of the noisy surface from the true one */
    double size;      /* of an element: 1 unless there are weights */
    double bending;   /* of the shape: the total variation of its normal, over its area */
    double curvature; /* the angle over length by which the shape bends even where it bends least */
    bool terraced;    /* the noise leaves neighbours in one plane, as rounded heights do */
    bool blurred;     /* the normals were estimated from points, so each blends some 20 of them */
    bool finished;    /* if the deadline came first, the surface counts as clean */
} tvs_survey;

/* Reads the problem's graph, normals, areas, lengths and `unoriented`, and the settings' threads
 * and deadline. `by_node`, unless NULL, gets the noise in the place around each node. */
tvseg_status tvs_measure_noise(const tvs_problem *problem, const tvs_settings *settings,
                               tvs_survey *survey, tvs_noise *by_node, tvseg_error *error);

#endif
