/* The sphere in vectors of floats, for kernels. */
#ifndef TVS_GEOMETRY_VSPHERE_H
#define TVS_GEOMETRY_VSPHERE_H

#include "core/simd.h"

/* One point in each lane. */
typedef struct vvec3 {
    vfloat x, y, z;
} vvec3;

static inline vfloat vvec3_dot(vvec3 a, vvec3 b)
{
    return v_fma(a.x, b.x, v_fma(a.y, b.y, a.z * b.z));
}

/* The arc over a chord, divided by the chord, for a squared chord from 0 to 2: a quarter turn.
 * A polynomial fit of 2 asin(c / 2) / c, with a relative error below 2e-7. */
static inline vfloat v_arc_over_chord(vfloat squared_chord)
{
    static const float fit[] = {
        6.720991137e-06F, -2.211631807e-05F, 7.386283313e-05F, 6.569699521e-05F,
        7.255251246e-04F, 4.680609048e-03F,  4.166723686e-02F, 1};
    vfloat sum = v_splat(fit[0]);
    for (size_t i = 1; i < sizeof fit / sizeof *fit; i++)
        sum = v_fma(sum, squared_chord, v_splat(fit[i]));
    return sum;
}

/* The angle between the lines along two unit vectors. From the chord, so it keeps its digits. */
static inline vfloat v_line_angle(vvec3 a, vvec3 b)
{
    const vfloat sign = v_select(V_MASK(vvec3_dot(a, b) < 0), v_splat(1), v_splat(-1));
    const vvec3 chord = {v_fma(sign, b.x, a.x), v_fma(sign, b.y, a.y), v_fma(sign, b.z, a.z)};
    const vfloat squared_chord = vvec3_dot(chord, chord);
    return v_sqrt(squared_chord) * v_arc_over_chord(squared_chord);
}

/* The angle between two unit vectors. */
static inline vfloat v_angle(vvec3 a, vvec3 b)
{
    const vfloat acute = v_line_angle(a, b);
    return v_select(V_MASK(vvec3_dot(a, b) < 0), (float)M_PI - acute, acute);
}

#endif
