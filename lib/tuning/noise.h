/* Telling the noise in the normals from the shape. docs/automatic.md explains how. */
#ifndef TVS_TUNING_NOISE_H
#define TVS_TUNING_NOISE_H

#include "problem/problem.h"

typedef struct tvs_roughness {
    double angle;     /* by which a typical normal is off */
    double size;      /* of a typical triangle, with its weights: 1 on an even mesh without any */
    double roundness; /* of the shape under the noise, from 0 to 1 */
} tvs_roughness;

/* Reads the problem's graph, normals, areas, lengths and `unoriented`. */
tvseg_status tvs_estimate_noise(const tvs_problem *problem, tvs_roughness *noise,
                                tvseg_error *error);

#endif
