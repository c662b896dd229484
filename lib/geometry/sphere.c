#include "geometry/sphere.h"

#include <float.h>
#include <stddef.h>

/* Duff et al., "Building an Orthonormal Basis, Revisited", 2017. */
void tvs_sphere_basis(vec3 m, vec3 basis[2])
{
    const double sign = copysign(1, m.z), a = -1 / (sign + m.z), b = m.x * m.y * a;
    basis[0] = (vec3){1 + sign * m.x * m.x * a, sign * b, -sign * m.x};
    basis[1] = (vec3){b, sign + m.y * m.y * a, -m.y};
}

/* cos|v| m + sin|v| v / |v|, scaled to 1 so that rounding does not build up over many steps. */
vec3 tvs_sphere_exp(vec3 m, vec3 v)
{
    const double angle = vec3_norm(v);
    if (angle == 0)
        return m;
    return vec3_unit(vec3_add_scaled(vec3_scale(cos(angle), m), sin(angle) / angle, v));
}

tvs_bearing tvs_sphere_bearing(vec3 m, vec3 g)
{
    /* Taking off m or -m first is exact where the projection would cancel. */
    const double cosine = vec3_dot(m, g);
    const vec3 tangent = tvs_sphere_project(m, vec3_sub(g, tvs_sphere_nearer_sign(g, m)));
    const double sine = vec3_norm(tangent);
    if (sine > (cosine > 0 ? 0 : 4 * DBL_EPSILON))
        return (tvs_bearing){vec3_scale(1 / sine, tangent), cosine, sine};
    vec3 basis[2];
    tvs_sphere_basis(m, basis);
    return (tvs_bearing){basis[0], cosine, 0};
}

vec3 tvs_sphere_log(vec3 m, vec3 g)
{
    const tvs_bearing bearing = tvs_sphere_bearing(m, g);
    return vec3_scale(atan2(bearing.sine, bearing.cosine), bearing.direction);
}

/* v - (v.to) (from + to) / (1 + from.to). That cancels for far points, where the part of v along
 * the geodesic is turned instead. */
vec3 tvs_sphere_transport(vec3 from, vec3 to, vec3 v)
{
    const double cosine = vec3_dot(from, to);
    if (cosine > 0)
        return vec3_add_scaled(v, -vec3_dot(v, to) / (1 + cosine), vec3_add(from, to));
    const tvs_bearing bearing = tvs_sphere_bearing(from, to);
    const vec3 turn =
        vec3_add_scaled(vec3_scale(cosine - 1, bearing.direction), -bearing.sine, from);
    return vec3_add_scaled(v, vec3_dot(v, bearing.direction), turn);
}

/* h(1 - t) = sum_k t^k k! / (2k + 1)!!, exact to rounding for t up to 1/8. */
static tvs_stretch stretch_series(double t)
{
    static const double terms[] = {
        1.0,
        1.0 / 3,
        2.0 / 15,
        2.0 / 35,
        8.0 / 315,
        8.0 / 693,
        16.0 / 3003,
        16.0 / 6435,
        128.0 / 109395,
        128.0 / 230945,
        256.0 / 969969,
        256.0 / 2028117,
        1024.0 / 16900975,
        1024.0 / 35102025,
        2048.0 / 145422675,
        2048.0 / 300540195,
    };
    tvs_stretch sum = {0};
    for (size_t k = sizeof terms / sizeof *terms; k-- > 0;)
        sum = (tvs_stretch){sum.h * t + terms[k], sum.first * t - sum.h,
                            sum.second * t - 2 * sum.first};
    return sum;
}

/* h' = (x h - 1) / (1 - x^2) and h'' = (h + 3 x h') / (1 - x^2), which cancel near x = 1. */
tvs_stretch tvs_sphere_stretch(double x)
{
    if (x > 0.875)
        return stretch_series(1 - x);
    x = fmax(x, -1 + DBL_EPSILON);
    const double squared_sine = (1 - x) * (1 + x);
    const double h = acos(x) / sqrt(squared_sine), first = (x * h - 1) / squared_sine;
    return (tvs_stretch){h, first, (h + 3 * x * first) / squared_sine};
}
