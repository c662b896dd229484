/* Vectors in space. An array of them has the layout of packed x, y and z. */
#ifndef TVS_GEOMETRY_VEC3_H
#define TVS_GEOMETRY_VEC3_H

#include <math.h>
#include <stdbool.h>

typedef struct vec3 {
    double x, y, z;
} vec3;

static inline vec3 vec3_load(const double *xyz)
{
    return (vec3){xyz[0], xyz[1], xyz[2]};
}

static inline vec3 vec3_add(vec3 a, vec3 b)
{
    return (vec3){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline vec3 vec3_sub(vec3 a, vec3 b)
{
    return (vec3){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline vec3 vec3_scale(double s, vec3 a)
{
    return (vec3){s * a.x, s * a.y, s * a.z};
}

/* a + s b */
static inline vec3 vec3_add_scaled(vec3 a, double s, vec3 b)
{
    return vec3_add(a, vec3_scale(s, b));
}

static inline double vec3_dot(vec3 a, vec3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline vec3 vec3_cross(vec3 a, vec3 b)
{
    return (vec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double vec3_norm(vec3 a)
{
    return sqrt(vec3_dot(a, a));
}

/* For vectors of moderate, non-zero length. */
static inline vec3 vec3_unit(vec3 a)
{
    return vec3_scale(1 / vec3_norm(a), a);
}

static inline bool vec3_is_finite(vec3 a)
{
    return isfinite(a.x) && isfinite(a.y) && isfinite(a.z);
}

/* Scales a vector of any length to 1; false if it is zero or not finite. One that has unit length
 * to rounding keeps its bits, so that directions survive being written and read back. */
static inline bool vec3_normalise(vec3 *a)
{
    const double largest = fmax(fabs(a->x), fmax(fabs(a->y), fabs(a->z)));
    if (!vec3_is_finite(*a) || largest == 0)
        return false;
    if (fabs(vec3_dot(*a, *a) - 1) > 1e-15)
        *a = vec3_unit((vec3){a->x / largest, a->y / largest, a->z / largest});
    return true;
}

#endif
