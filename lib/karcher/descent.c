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

/* Finds the direction. False if the gradient is small enough. */
static bool aim(tvs_descent *descent, tvs_objective *objective, const tvs_frame *frames,
                double tolerance)
{
    tvs_line_search *search = &descent->search;
    search->value = tvs_objective_expand(objective, frames, TVS_GRADIENT);
    if (search->steps == 0)
        descent->first_norm = objective->gradient_norm;
    else if (objective->gradient_norm <= tolerance)
        return false;
    for (size_t n = 0; n < objective->graph->node_count; n++)
        descent->direction[n] = vec2_scale(-1 / objective->masses[n], objective->gradient[n]);
    search->trial = fmin(1, 2 * descent->step);
    return true;
}

/* Accepts the trial step or halves it. False after the last step, or if rounding would hide the
 * fall that Armijo's condition asks for. */
static bool try_step(tvs_descent *descent, tvs_objective *objective, tvs_frame *frames)
{
    tvs_line_search *search = &descent->search;
    const double slope = objective->total_mass * pow(objective->gradient_norm, 2);
    if (!(search->trial * slope > DBL_EPSILON * (fabs(search->value) + objective->total_mass)))
        return false;
    tvs_objective_move(objective, frames, search->trial, descent->direction, descent->trial);
    if (tvs_objective_expand(objective, descent->trial, TVS_VALUE) <=
        search->value - ARMIJO * search->trial * slope) {
        memcpy(frames, descent->trial, objective->graph->node_count * sizeof *frames);
        descent->step = search->trial;
        search->trial = 0;
        return ++search->steps < MAX_STEPS;
    }
    search->trial /= 2;
    return true;
}

bool tvs_descent_run(tvs_descent *descent, tvs_objective *objective, tvs_frame *frames,
                     double tolerance, const tvs_deadline *deadline)
{
    while (descent->search.trial > 0 ? try_step(descent, objective, frames)
                                     : aim(descent, objective, frames, tolerance))
        if (tvs_deadline_passed(deadline))
            return false;
    descent->search = (tvs_line_search){0};
    return true;
}
