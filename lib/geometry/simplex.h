/* The probability simplex: `count` weights, none negative, with a sum of 1. */
#ifndef TVS_GEOMETRY_SIMPLEX_H
#define TVS_GEOMETRY_SIMPLEX_H

#include <stddef.h>

/* Moves a point to the nearest one of the simplex. Entries of -infinity become 0, and at least one
 * must be finite. */
void tvs_simplex_project(size_t count, double *point);

/* Turns a Euclidean gradient at a point into that of the Fisher-Rao metric, sum_l u_l v_l / phi_l.
 * Returns its squared norm in that metric. */
double tvs_simplex_gradient(size_t count, const double *point, double *gradient);

/* The end of the Fisher-Rao geodesic that leaves a point with `step` times a velocity whose sum
 * is 0. Weights of 0 stay so. `end` may be `point`. */
void tvs_simplex_exp(size_t count, const double *point, double step, const double *velocity,
                     double *end);

#endif
