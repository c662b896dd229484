/* Least-squares fits of a surface to weighted points, on true distances. */
#ifndef TVS_PRIMITIVES_FIT_H
#define TVS_PRIMITIVES_FIT_H

#include "primitives/surface.h"

typedef struct tvs_sample {
    vec3 point;
    vec3 normal;   /* a rough unit vector, which only guides the first guess */
    double weight; /* above 0, and such that a misfit far below 1 does not matter */
} tvs_sample;

/* At least one. */
typedef struct tvs_samples {
    const tvs_sample *of;
    size_t count;
} tvs_samples;

typedef struct tvs_fit {
    tvs_surface surface;
    double misfit;
} tvs_fit;

/* sum weight distance^2 */
double tvs_misfit(const tvs_surface *surface, tvs_samples samples);

vec3 tvs_samples_centroid(tvs_samples samples);

/* The best plane, through the centroid, with x along the length of the samples. */
tvs_fit tvs_fit_plane(tvs_samples samples);

/* A torus with the curvatures that the normals show in the middle of the samples. The stronger one
 * is that of its parallel. */
tvs_surface tvs_guess_surface(tvs_samples samples);

/* The nearest best surface of the start's kind, by Levenberg-Marquardt steps. It is never worse
 * than the start, and gives up early once its misfit is not going to fall below `bound`. */
tvs_fit tvs_fit_surface(const tvs_surface *start, tvs_samples samples, double bound);

/* The same with no bound, and on to where rounding stops it. */
tvs_fit tvs_fit_precisely(const tvs_surface *start, tvs_samples samples);

/* The fit with the least misfit + price, among the kinds with a finite price. `hint` may be NULL,
 * and is otherwise one of the starts. */
tvs_fit tvs_fit_best_kind(tvs_samples samples, const double prices[TVSEG_SHAPE_FREEFORM],
                          const tvs_surface *hint);

#endif
