/* Vectors in single precision, which is plenty once the mesh is centred. */
#ifndef TOOLS_TVSEG_PICTURE_VECTOR_H
#define TOOLS_TVSEG_PICTURE_VECTOR_H

#include <math.h>
#include <stdint.h>

typedef struct vector {
    float x, y, z;
} vector;

/* Three perpendicular unit vectors. */
typedef struct frame {
    vector x, y, z;
} frame;

static inline vector narrow(const double *xyz)
{
    return (vector){(float)xyz[0], (float)xyz[1], (float)xyz[2]};
}

static inline vector colour_from(const uint8_t *rgb)
{
    return (vector){rgb[0], rgb[1], rgb[2]};
}

static inline float dot(vector a, vector b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline vector cross(vector a, vector b)
{
    return (vector){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline vector times(float s, vector a)
{
    return (vector){s * a.x, s * a.y, s * a.z};
}

/* s a + t b */
static inline vector mix(float s, vector a, float t, vector b)
{
    return (vector){s * a.x + t * b.x, s * a.y + t * b.y, s * a.z + t * b.z};
}

static inline float length(vector a)
{
    return sqrtf(dot(a, a));
}

static inline vector unit(vector a)
{
    return times(1 / length(a), a);
}

static inline vector in_frame(const frame *axes, vector a)
{
    return (vector){dot(axes->x, a), dot(axes->y, a), dot(axes->z, a)};
}

/* Unlike fminf() and fmaxf(), these compile to one instruction. */
static inline float lesser(float a, float b)
{
    return a < b ? a : b;
}

static inline float greater(float a, float b)
{
    return a > b ? a : b;
}

/* For coordinates above 0. Quicker than ceilf() where that is a call. */
static inline int round_up(float coordinate)
{
    const int whole = (int)coordinate;
    return whole + ((float)whole < coordinate);
}

#endif
