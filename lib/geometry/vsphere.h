/* The sphere in vectors of floats, for kernels. */
#ifndef TVS_GEOMETRY_VSPHERE_H
#define TVS_GEOMETRY_VSPHERE_H

#include "core/vquad.h"

/* One point in each lane. */
typedef struct vvec3 {
    vfloat x, y, z;
} vvec3;

static inline vvec3 vvec3_load(const tvs_vectors *from, size_t lane)
{
    return (vvec3){v_load(from->x + lane), v_load(from->y + lane), v_load(from->z + lane)};
}

static inline void vvec3_store(tvs_vectors *to, size_t lane, vvec3 a)
{
    v_store(to->x + lane, a.x);
    v_store(to->y + lane, a.y);
    v_store(to->z + lane, a.z);
}

static inline vvec3 vvec3_splat(tvs_quad a)
{
    return (vvec3){v_splat(a.x), v_splat(a.y), v_splat(a.z)};
}

static inline vvec3 vvec3_of(vquad a)
{
    return (vvec3){a.x, a.y, a.z};
}

static inline vquad vquad_of(vvec3 a, vfloat w)
{
    return (vquad){a.x, a.y, a.z, w};
}

static inline vvec3 vvec3_add(vvec3 a, vvec3 b)
{
    return (vvec3){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline vvec3 vvec3_sub(vvec3 a, vvec3 b)
{
    return (vvec3){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline vvec3 vvec3_scale(vfloat s, vvec3 a)
{
    return (vvec3){s * a.x, s * a.y, s * a.z};
}

/* a + s b */
static inline vvec3 vvec3_add_scaled(vvec3 a, vfloat s, vvec3 b)
{
    return (vvec3){v_fma(s, b.x, a.x), v_fma(s, b.y, a.y), v_fma(s, b.z, a.z)};
}

static inline vvec3 vvec3_flush(vvec3 a)
{
    return (vvec3){v_flush(a.x), v_flush(a.y), v_flush(a.z)};
}

static inline vfloat vvec3_dot(vvec3 a, vvec3 b)
{
    return v_fma(a.x, b.x, v_fma(a.y, b.y, a.z * b.z));
}

static inline vvec3 vvec3_cross(vvec3 a, vvec3 b)
{
    return (vvec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline vfloat vvec3_norm(vvec3 a)
{
    return v_sqrt(vvec3_dot(a, a));
}

/* The part of v that is tangent at m. */
static inline vvec3 v_project(vvec3 m, vvec3 v)
{
    return vvec3_add_scaled(v, -vvec3_dot(m, v), m);
}

/* t / sin t from cos t, for t up to a quarter turn. A fit with a relative error below 1e-6. */
static inline vfloat v_acute_stretch(vfloat cosine)
{
    const vfloat u = 1 - cosine, uu = u * u;
    const vfloat a = v_fma(u, v_splat(3.333697684e-01F), v_splat(1));
    const vfloat b = v_fma(u, v_splat(6.450283696e-02F), v_splat(1.324360769e-01F));
    const vfloat c = v_fma(u, v_splat(6.646111120e-02F), v_splat(-2.597924588e-03F));
    const vfloat d = v_fma(u, v_splat(2.649873619e-02F), v_splat(-4.987499810e-02F));
    return v_fma(uu, v_fma(uu, v_fma(uu, d, c), b), a);
}

/* The same for any t, through the half angle. It stays finite at the antipode. */
static inline vfloat v_stretch(vfloat cosine)
{
    const vfloat half = v_sqrt(v_max(v_fma(cosine, v_splat(0.5F), v_splat(0.5F)), v_splat(1e-6F)));
    return v_acute_stretch(half) / half;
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
