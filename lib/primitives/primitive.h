/* One shape, in the terms of the public interface. */
#ifndef TVS_PRIMITIVES_PRIMITIVE_H
#define TVS_PRIMITIVES_PRIMITIVE_H

#include "primitives/surface.h"

enum { TVS_FITTED_KINDS = TVSEG_SHAPE_BIT(TVSEG_SHAPE_FREEFORM) - 1 };

/* What a kind does not have is NaN: see tvseg_shape_kind. */
typedef struct tvs_primitive {
    tvseg_shape_kind kind;
    vec3 point, axis;
    double radius, tube_radius, half_angle;
    double residual; /* the root mean square distance of its piece */
} tvs_primitive;

/* A surface by its centre, axis and radii, or as the simpler kind that it has degenerated into. The
 * point of a plane or a cylinder is the nearest to `centroid`, and a plane faces `side`. */
tvs_primitive tvs_primitive_describe(const tvs_surface *surface, vec3 centroid, vec3 side);

/* A free-form piece, which has no parameters. */
extern const tvs_primitive tvs_freeform;

/* Multiplies its lengths by `scale`, and then moves it by `shift`. */
void tvs_primitive_place(tvs_primitive *primitive, double scale, vec3 shift);

#endif
