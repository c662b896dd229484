/* The unit sphere. Points are unit vectors, and tangents at m are orthogonal to m. */
#ifndef TVS_GEOMETRY_SPHERE_H
#define TVS_GEOMETRY_SPHERE_H

#include "geometry/vec3.h"

/* The angle between two points. The arccosine would lose half its digits near 0 and pi, so it comes
 * from the chord to b or to -b, whichever is shorter. */
static inline double tvs_sphere_distance(vec3 a, vec3 b)
{
    if (vec3_dot(a, b) >= 0)
        return 2 * asin(vec3_norm(vec3_sub(a, b)) / 2);
    return M_PI - 2 * asin(vec3_norm(vec3_add(a, b)) / 2);
}

/* The part of v that is tangent at m. */
static inline vec3 tvs_sphere_project(vec3 m, vec3 v)
{
    return vec3_add_scaled(v, -vec3_dot(m, v), m);
}

/* g or -g, whichever is nearer to m. */
static inline vec3 tvs_sphere_nearer_sign(vec3 m, vec3 g)
{
    return vec3_dot(m, g) < 0 ? vec3_scale(-1, g) : g;
}

/* An orthonormal basis of the tangent plane at m. */
void tvs_sphere_basis(vec3 m, vec3 basis[2]);

/* The end of the geodesic that leaves m with the velocity v. */
vec3 tvs_sphere_exp(vec3 m, vec3 v);

/* Where g lies as seen from m: g = cosine m + sine direction. */
typedef struct tvs_bearing {
    vec3 direction; /* a unit tangent at m, also for g = m and g = -m */
    double cosine, sine;
} tvs_bearing;

tvs_bearing tvs_sphere_bearing(vec3 m, vec3 g);

/* The velocity that takes m to g. For g = -m it is one of the tangents of length pi. */
vec3 tvs_sphere_log(vec3 m, vec3 g);

/* Carries a tangent along the geodesic that tvs_sphere_log() picks. */
vec3 tvs_sphere_transport(vec3 from, vec3 to, vec3 v);

/* h(x) = arccos(x) / sqrt(1 - x^2) and its derivatives, with log_m(g) = h(m.g) (g - (m.g) m). */
typedef struct tvs_stretch {
    double h, first, second;
} tvs_stretch;

/* They grow without bound towards x = -1, and are cut off there to stay finite. */
tvs_stretch tvs_sphere_stretch(double x);

#endif
