#include "cloud/plane.h"

#include "geometry/eigen.h"
#include "geometry/sphere.h"

/* Ratios of the covariance's eigenvalues. Half a disc, as at a border, has a width of 0.28. At this
 * thickness, the normal of 20 points is about 5 degrees off along each axis. */
static const double least_width = 0.1, most_thickness = 0.15;

typedef struct moments {
    vec3 first;
    tvs_symmetric second;
} moments;

static moments add_members(moments m, tvs_neighbourhood around, size_t begin, size_t end)
{
    const vec3 origin = tvs_member_position(around, 0);
    for (size_t k = begin; k < end; k++) {
        const vec3 d = vec3_sub(tvs_member_position(around, k), origin);
        const tvs_symmetric s = m.second;
        m.first = vec3_add(m.first, d);
        m.second = (tvs_symmetric){s.xx + d.x * d.x, s.xy + d.x * d.y, s.xz + d.x * d.z,
                                   s.yy + d.y * d.y, s.yz + d.y * d.z, s.zz + d.z * d.z};
    }
    return m;
}

/* A covariance as its trace, and the rows of a matrix whose trace is 1. */
typedef struct scatter {
    double trace;
    vec3 x, y, z;
} scatter;

static scatter scatter_of(moments m, size_t count)
{
    const vec3 sum = m.first, mean = vec3_scale(1 / (double)count, sum);
    const tvs_symmetric s = m.second;
    const vec3 x = vec3_add_scaled((vec3){s.xx, s.xy, s.xz}, -sum.x, mean);
    const vec3 y = vec3_add_scaled((vec3){s.xy, s.yy, s.yz}, -sum.y, mean);
    const vec3 z = vec3_add_scaled((vec3){s.xz, s.yz, s.zz}, -sum.z, mean);
    const double trace = x.x + y.y + z.z, unit = trace > 1e-300 ? 1 / trace : 0;
    return (scatter){trace / (double)count, vec3_scale(unit, x), vec3_scale(unit, y),
                     vec3_scale(unit, z)};
}

/* l0 l1 + l0 l2 + l1 l2, for the eigenvalues l0 <= l1 <= l2. */
static double minor_sum(const scatter *s)
{
    return s->x.x * s->y.y - s->x.y * s->x.y + s->x.x * s->z.z - s->x.z * s->x.z + s->y.y * s->z.z -
           s->y.z * s->y.z;
}

static bool is_wide(const scatter *s)
{
    return minor_sum(s) >= least_width / ((1 + least_width) * (1 + least_width));
}

/* The least root of l^3 - l^2 + minors l - determinant, to which Newton's method rises from 0. It
 * takes a tenth of the time of tvs_eigen(). */
static double least_eigenvalue(const scatter *s)
{
    const double minors = minor_sum(s), determinant = vec3_dot(s->x, vec3_cross(s->y, s->z));
    double l = 0;
    for (int i = 0; i < 40; i++) {
        const double excess = determinant - l * (minors + l * (l - 1));
        const double slope = minors + l * (3 * l - 2);
        if (slope < 1e-14 || excess <= 1e-9 * l * slope)
            break;
        l += excess / slope;
    }
    return l;
}

static vec3 longest(vec3 a, vec3 b, vec3 c)
{
    const vec3 longer = vec3_dot(a, a) > vec3_dot(b, b) ? a : b;
    return vec3_dot(longer, longer) > vec3_dot(c, c) ? longer : c;
}

/* It is perpendicular to every row of the matrix less its eigenvalue. */
static vec3 eigenvector(scatter s, double eigenvalue)
{
    s.x.x -= eigenvalue;
    s.y.y -= eigenvalue;
    s.z.z -= eigenvalue;
    const vec3 normal = longest(vec3_cross(s.x, s.y), vec3_cross(s.y, s.z), vec3_cross(s.z, s.x));
    if (vec3_dot(normal, normal) > 1e-26)
        return vec3_unit(normal);
    vec3 line = longest(s.x, s.y, s.z), across[2] = {{0, 0, 1}};
    if (vec3_normalise(&line))
        tvs_sphere_basis(line, across);
    return across[0];
}

/* A scan line that bends round a crease lies in a plane too, which is not the surface's. So the
 * nearer half of the members has to be wide by itself. */
tvs_plane tvs_plane_fit(tvs_neighbourhood around)
{
    const size_t half = (around.count + 1) / 2;
    const moments nearer = add_members((moments){0}, around, 1, half);
    const moments all = add_members(nearer, around, half, around.count);
    const scatter inner = scatter_of(nearer, half), s = scatter_of(all, around.count);

    const double least = least_eigenvalue(&s), rest = 1 - least;
    const double product = minor_sum(&s) - least * rest; /* of the other two eigenvalues */
    const double middle = (rest - sqrt(tvs_greater(rest * rest - 4 * product, 0))) / 2;
    const vec3 normal = eigenvector(s, least);
    const bool wide = is_wide(&inner) && is_wide(&s);
    return (tvs_plane){.normal = normal,
                       .height = -vec3_dot(normal, all.first) / (double)around.count,
                       .variance = least * s.trace,
                       .width = (float)(middle / (rest - middle)),
                       .wide = wide,
                       .flat = wide && least <= most_thickness * middle};
}
