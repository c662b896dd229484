/* One shape, in the terms of the public interface. */
#ifndef TVS_PRIMITIVES_PRIMITIVE_H
#define TVS_PRIMITIVES_PRIMITIVE_H

#include <tvseg/shapes.h>

#include "geometry/vec3.h"

enum { TVS_FITTED_KINDS = TVSEG_SHAPE_BIT(TVSEG_SHAPE_FREEFORM) - 1 };

/* What a kind does not have is NaN: see tvseg_shape_kind. */
typedef struct tvs_primitive {
    tvseg_shape_kind kind;
    vec3 point, axis;
    double radius, tube_radius, half_angle;
    double residual; /* the root mean square distance of its piece */
} tvs_primitive;

#endif
