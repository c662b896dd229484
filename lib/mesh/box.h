/* Vectors coordinate by coordinate, for bounds. None of these takes a NaN. */
#ifndef TVS_MESH_BOX_H
#define TVS_MESH_BOX_H

#include "geometry/vec3.h"

/* Unlike fmin() and fmax(), these compile to one instruction. */
static inline double tvs_lesser(double a, double b)
{
    return a < b ? a : b;
}

static inline double tvs_greater(double a, double b)
{
    return a > b ? a : b;
}

static inline vec3 vec3_abs(vec3 a)
{
    return (vec3){fabs(a.x), fabs(a.y), fabs(a.z)};
}

static inline vec3 vec3_min(vec3 a, vec3 b)
{
    return (vec3){tvs_lesser(a.x, b.x), tvs_lesser(a.y, b.y), tvs_lesser(a.z, b.z)};
}

static inline vec3 vec3_max(vec3 a, vec3 b)
{
    return (vec3){tvs_greater(a.x, b.x), tvs_greater(a.y, b.y), tvs_greater(a.z, b.z)};
}

static inline double vec3_largest(vec3 a)
{
    return tvs_greater(a.x, tvs_greater(a.y, a.z));
}

static inline bool vec3_equal(vec3 a, vec3 b)
{
    return a.x == b.x && a.y == b.y && a.z == b.z;
}

/* The square of the distance. */
static inline double vec3_square_between(vec3 a, vec3 b)
{
    return vec3_dot(vec3_sub(a, b), vec3_sub(a, b));
}

/* A box along the axes. */
typedef struct tvs_bounds {
    vec3 low, high;
} tvs_bounds;

static inline tvs_bounds tvs_bounds_empty(void)
{
    return (tvs_bounds){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
}

static inline tvs_bounds tvs_bounds_with(tvs_bounds bounds, vec3 point)
{
    return (tvs_bounds){vec3_min(bounds.low, point), vec3_max(bounds.high, point)};
}

static inline tvs_bounds tvs_bounds_union(tvs_bounds a, tvs_bounds b)
{
    return (tvs_bounds){vec3_min(a.low, b.low), vec3_max(a.high, b.high)};
}

static inline vec3 tvs_bounds_size(tvs_bounds bounds)
{
    return vec3_sub(bounds.high, bounds.low);
}

#endif
