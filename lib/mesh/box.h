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

#endif
