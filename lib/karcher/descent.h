/* The paper's Algorithm 3: Riemannian gradient descent with Armijo steps, for the m-step. */
#ifndef TVS_KARCHER_DESCENT_H
#define TVS_KARCHER_DESCENT_H

#include "core/deadline.h"
#include "karcher/objective.h"

/* Where a run stands. Setting it to {0} abandons one that was put off. */
typedef struct tvs_line_search {
    int steps;    /* accepted so far */
    double value; /* of the objective at the frames */
    double trial; /* the step to try next, or 0 if the gradient is due */
} tvs_line_search;

typedef struct tvs_descent {
    vec2 *direction;
    tvs_frame *trial;
    double step;       /* the last that was accepted */
    double first_norm; /* of the gradient, at the start of the last run */
    tvs_line_search search;
} tvs_descent;

/* The caller checks the pool. */
void tvs_descent_allocate(tvs_descent *descent, size_t node_count, tvs_pool *pool);

/* Moves the frames by one step, and by up to nine more while the gradient's norm is above the
 * tolerance. False if the deadline has put it off: the next call goes on. */
bool tvs_descent_run(tvs_descent *descent, tvs_objective *objective, tvs_frame *frames,
                     double tolerance, const tvs_deadline *deadline);

#endif
