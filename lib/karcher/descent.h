/* The paper's Algorithm 3: Riemannian gradient descent with Armijo steps, for the m-step. */
#ifndef TVS_KARCHER_DESCENT_H
#define TVS_KARCHER_DESCENT_H

#include "karcher/objective.h"

typedef struct tvs_descent {
    vec2 *direction;
    tvs_frame *trial;
    double step; /* the last that was accepted */
} tvs_descent;

/* The caller checks the pool. */
void tvs_descent_allocate(tvs_descent *descent, size_t node_count, tvs_pool *pool);

/* Moves the frames by one step, and by up to nine more while the gradient's norm is above the
 * tolerance. Returns that norm as it was at the start. */
double tvs_descent_run(tvs_descent *descent, tvs_objective *objective, tvs_frame *frames,
                       double tolerance);

#endif
