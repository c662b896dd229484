/* The weighted Karcher mean on the sphere: the m that minimises sum_i w_i angle(m, g_i)^2. */
#ifndef TVS_KARCHER_MEAN_H
#define TVS_KARCHER_MEAN_H

#include <stddef.h>

#include "geometry/sphere.h"

typedef struct tvs_mixture {
    size_t count;
    const vec3 *points;
    const double *weights; /* none negative, with a sum of 1 */
} tvs_mixture;

/* The local mean that safeguarded Newton steps reach from `start`, accurate to rounding. */
vec3 tvs_karcher_mean_from(tvs_mixture mixture, vec3 start);

/* A point near `start` where sum_i w_i log_m(g_i) = 0, which may be a saddle or a peak. Where
 * there is none, a local mean. */
vec3 tvs_karcher_stationary_from(tvs_mixture mixture, vec3 start);

/* The best of the local means from starts that cover the cases where there are several. */
vec3 tvs_karcher_mean(tvs_mixture mixture);

/* sum_i w_i t_i cot t_i, with t_i the angle from m to g_i. Where it is positive, a stationary m
 * is the true mean of up to three points. */
double tvs_karcher_curvature(tvs_mixture mixture, vec3 m);

#endif
