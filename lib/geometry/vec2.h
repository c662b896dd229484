/* Vectors and matrices in the plane, which is mostly a tangent plane in some basis. */
#ifndef TVS_GEOMETRY_VEC2_H
#define TVS_GEOMETRY_VEC2_H

#include <math.h>

typedef struct vec2 {
    double x, y;
} vec2;

/* By rows. */
typedef struct mat2 {
    vec2 x, y;
} mat2;

static inline vec2 vec2_add(vec2 a, vec2 b)
{
    return (vec2){a.x + b.x, a.y + b.y};
}

static inline vec2 vec2_sub(vec2 a, vec2 b)
{
    return (vec2){a.x - b.x, a.y - b.y};
}

static inline vec2 vec2_scale(double s, vec2 a)
{
    return (vec2){s * a.x, s * a.y};
}

/* a + s b */
static inline vec2 vec2_add_scaled(vec2 a, double s, vec2 b)
{
    return vec2_add(a, vec2_scale(s, b));
}

static inline double vec2_dot(vec2 a, vec2 b)
{
    return a.x * b.x + a.y * b.y;
}

static inline double vec2_square(vec2 a)
{
    return vec2_dot(a, a);
}

static inline double vec2_norm(vec2 a)
{
    return sqrt(vec2_square(a));
}

/* s I */
static inline mat2 mat2_diagonal(double s)
{
    return (mat2){{s, 0}, {0, s}};
}

/* m + s n */
static inline mat2 mat2_add_scaled(mat2 m, double s, mat2 n)
{
    return (mat2){vec2_add_scaled(m.x, s, n.x), vec2_add_scaled(m.y, s, n.y)};
}

/* m + s a b' */
static inline mat2 mat2_add_outer(mat2 m, double s, vec2 a, vec2 b)
{
    return (mat2){vec2_add_scaled(m.x, s * a.x, b), vec2_add_scaled(m.y, s * a.y, b)};
}

/* m + s (a b' + b a') */
static inline mat2 mat2_add_symmetric(mat2 m, double s, vec2 a, vec2 b)
{
    return mat2_add_outer(mat2_add_outer(m, s, a, b), s, b, a);
}

/* m a */
static inline vec2 mat2_apply(mat2 m, vec2 a)
{
    return (vec2){vec2_dot(m.x, a), vec2_dot(m.y, a)};
}

/* m' a */
static inline vec2 mat2_apply_transposed(mat2 m, vec2 a)
{
    return vec2_add_scaled(vec2_scale(a.x, m.x), a.y, m.y);
}

#endif
