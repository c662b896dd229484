#include "io/read/precision.h"

#include <float.h>

/* Rounding to steps of this many edge lengths tilts a normal by about half a degree. */
static const double coarse_step = 0.02;

typedef struct axis_survey {
    bool has_floats;    /* and nothing else */
    bool uses_last_bit; /* which the round numbers of a grid do not */
} axis_survey;

static double coordinate(const tvseg_mesh *mesh, size_t vertex, int axis)
{
    const vec3 p = mesh->positions[vertex];
    const double x = axis == 0 ? p.x : axis == 1 ? p.y : p.z;
    return isfinite(x) ? fabs(x) : 0;
}

/* The distance between the floats at x > 0. */
static double float_step(double x)
{
    return ldexp(FLT_EPSILON, ilogb(x));
}

/* A float that was printed in decimals may have moved a little. */
static axis_survey survey_axis(const tvseg_mesh *mesh, int axis)
{
    axis_survey found = {.has_floats = true};
    for (size_t v = 0; v < mesh->vertex_count && found.has_floats; v++) {
        const double x = coordinate(mesh, v, axis);
        const double steps = x >= FLT_MIN ? x / float_step(x) : 0;
        found.has_floats = fabs(steps - round(steps)) <= 0.25;
        found.uses_last_bit |= lround(steps) % 2 != 0;
    }
    return found;
}

static size_t count_beyond(const tvseg_mesh *mesh, const bool axes[3], double bound)
{
    size_t count = 0;
    for (size_t v = 0; v < mesh->vertex_count; v++) {
        bool is_beyond = false;
        for (int axis = 0; axis < 3; axis++)
            is_beyond |= axes[axis] && coordinate(mesh, v, axis) >= bound;
        count += is_beyond;
    }
    return count;
}

/* A format of any precision may have come from a program that works in floats. That shows where
 * two axes fill the floats to the last bit; one could be a grid of half metres. */
size_t tvs_count_coarse_vertices(const tvseg_mesh *mesh, bool declares_floats)
{
    const double bound = ldexp(2, ilogb(fmax(coarse_step * mesh->scale / FLT_EPSILON, DBL_MIN)));
    bool rounded[3] = {true, true, true};
    if (count_beyond(mesh, rounded, bound) == 0)
        return 0;
    int filled_axes = 0;
    for (int axis = 0; axis < 3; axis++) {
        const axis_survey found = survey_axis(mesh, axis);
        rounded[axis] = found.has_floats;
        filled_axes += found.has_floats && found.uses_last_bit;
    }
    return declares_floats || filled_axes >= 2 ? count_beyond(mesh, rounded, bound) : 0;
}
