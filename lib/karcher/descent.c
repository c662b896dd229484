#include "karcher/descent.h"

#include <float.h>
#include <string.h>

enum { MAX_STEPS = 10 };

/* On a quadratic, a half accepts no step beyond the minimum, which would unsettle ADMM. */
static const double ARMIJO = 0.25;

void tvs_descent_allocate(tvs_descent *descent, size_t node_count, tvs_pool *pool)
{
    TVS_ALLOCATE(pool, descent->direction, node_count);
    TVS_ALLOCATE(pool, descent->trial, node_count);
    descent->step = 1;
}

/* False if rounding would hide the fall that Armijo's condition asks for. */
static bool take_step(tvs_descent *descent, tvs_objective *objective, tvs_frame *frames,
                      double value)
{
    const size_t count = objective->graph->node_count;
    for (size_t n = 0; n < count; n++)
        descent->direction[n] = vec2_scale(-1 / objective->masses[n], objective->gradient[n]);
    const double slope = objective->total_mass * pow(objective->gradient_norm, 2);
    const double rounding = DBL_EPSILON * (fabs(value) + objective->total_mass);
    for (double step = fmin(1, 2 * descent->step); step * slope > rounding; step /= 2) {
        tvs_objective_move(objective, frames, step, descent->direction, descent->trial);
        if (tvs_objective_expand(objective, descent->trial, TVS_VALUE) <=
            value - ARMIJO * step * slope) {
            memcpy(frames, descent->trial, count * sizeof *frames);
            descent->step = step;
            return true;
        }
    }
    return false;
}

double tvs_descent_run(tvs_descent *descent, tvs_objective *objective, tvs_frame *frames,
                       double tolerance)
{
    double value = tvs_objective_expand(objective, frames, TVS_GRADIENT);
    const double first_norm = objective->gradient_norm;
    for (int steps = 1; take_step(descent, objective, frames, value) && steps < MAX_STEPS;
         steps++) {
        value = tvs_objective_expand(objective, frames, TVS_GRADIENT);
        if (objective->gradient_norm <= tolerance)
            break;
    }
    return first_norm;
}
