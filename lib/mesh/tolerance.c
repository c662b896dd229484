/* The default welding tolerance: how far rounding may have moved two copies of a vertex apart. */
#include <float.h>

#include "mesh/box.h"
#include "mesh/weld.h"

enum { FEWEST_DIGITS = 6, MOST_DIGITS = 11, SAMPLED_VERTICES = 1024 };

/* As fractions of the mesh's diagonal: what single-precision arithmetic leaves behind in a file of
 * any precision, and what is too wide for a crack however few digits the file has. */
static const double least_tolerance = 1e-6, most_tolerance = 1e-3;

/* printf's %f */
static const double fixed_point_step = 1e-6;

static bool is_multiple(double x, double step)
{
    return fabs(x / step - round(x / step)) < 1e-3;
}

/* The value of the last of so many significant digits. */
static double last_digit(double x, int digits)
{
    return pow(10, floor(log10(fabs(x))) + 1 - digits);
}

/* The step between the largest coordinates if the open vertices were printed as text, or else 0. */
static double decimal_step(const tvseg_mesh *mesh, const bool *open, double magnitude)
{
    int digits = FEWEST_DIGITS;
    bool fixed_point = true, any_decimals = false;
    for (size_t v = 0, sampled = 0; v < mesh->vertex_count && sampled < SAMPLED_VERTICES; v++) {
        const double xyz[3] = {mesh->positions[v].x, mesh->positions[v].y, mesh->positions[v].z};
        sampled += open[v];
        for (size_t k = 0; k < 3 && open[v]; k++) {
            while (fabs(xyz[k]) > DBL_EPSILON * magnitude && digits <= MOST_DIGITS &&
                   !is_multiple(xyz[k], last_digit(xyz[k], digits)))
                digits++;
            fixed_point = fixed_point && is_multiple(xyz[k], fixed_point_step);
            any_decimals = any_decimals || fabs(xyz[k]) >= fixed_point_step;
        }
    }
    return fmax(digits <= MOST_DIGITS ? last_digit(magnitude, digits) : 0,
                fixed_point && any_decimals ? fixed_point_step : 0);
}

double tvs_weld_tolerance(const tvs_builder *builder, const bool *used, const bool *open)
{
    const tvseg_mesh *mesh = builder->mesh;
    vec3 low = mesh->positions[builder->corners[0]], high = low;
    for (size_t v = 0; v < mesh->vertex_count; v++)
        if (used[v]) {
            low = vec3_min(low, mesh->positions[v]);
            high = vec3_max(high, mesh->positions[v]);
        }
    const double diagonal = vec3_norm(vec3_sub(high, low));
    if (diagonal == 0)
        return 0;
    const double magnitude = vec3_largest(vec3_max(vec3_abs(low), vec3_abs(high)));
    const double binary_step = magnitude * (builder->single_precision ? FLT_EPSILON : DBL_EPSILON);
    /* Two steps exceed the distance of points that are a step apart in every coordinate. */
    const double rounding = 2 * fmax(binary_step, decimal_step(mesh, open, magnitude));
    return fmin(fmax(rounding, least_tolerance * diagonal), most_tolerance * diagonal);
}
