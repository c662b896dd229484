/* The attitude of a plane, as geologists give it. */
#include <tvseg/regions.h>

#include "geometry/vec3.h"

/* A smaller component of a unit normal is the rounding of a fit. It must not pick the direction of
 * a level plane, or the side of a vertical one. */
static const double least_component = 1e-12;

static double without_rounding(double component)
{
    return fabs(component) < least_component ? 0 : component;
}

/* A vertical plane keeps the normal that it was given. False for no direction. */
static bool turn_upwards(const double *normal, vec3 *upward)
{
    if (!normal)
        return false;
    *upward = vec3_load(normal);
    if (!vec3_normalise(upward))
        return false;
    *upward = (vec3){without_rounding(upward->x), without_rounding(upward->y),
                     without_rounding(upward->z)};
    if (upward->z < 0)
        *upward = vec3_scale(-1, *upward);
    return true;
}

double tvseg_dip(const double *normal)
{
    vec3 n;
    return turn_upwards(normal, &n) ? atan2(hypot(n.x, n.y), n.z) : NAN;
}

double tvseg_dip_direction(const double *normal)
{
    vec3 n;
    if (!turn_upwards(normal, &n))
        return NAN;
    if (n.x == 0 && n.y == 0)
        return 0;
    const double bearing = atan2(n.x, n.y);
    return bearing > 0 ? bearing : fmod(bearing + 2 * M_PI, 2 * M_PI);
}
