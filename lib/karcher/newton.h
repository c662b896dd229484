/* The paper's Algorithm 4: the manifold Newton method, for the m-step. */
#ifndef TVS_KARCHER_NEWTON_H
#define TVS_KARCHER_NEWTON_H

#include "karcher/cg.h"
#include "karcher/direct.h"

typedef struct tvs_newton {
    tvs_objective *objective;
    tvs_direct *direct; /* NULL, or a factor to solve with wherever the Hessian is definite */
    vec2 *step, *residual, *direction, *product;
    double *jacobi; /* the preconditioner's inverse */
    double scalar;  /* of the pass in progress */
} tvs_newton;

/* The caller checks the pool. */
void tvs_newton_allocate(tvs_newton *newton, tvs_objective *objective, tvs_pool *pool);

/* Moves the frames by one step, and tells how the linear solve ended. */
tvseg_status tvs_newton_step(tvs_newton *newton, tvs_frame *frames, tvs_cg_exit *ending,
                             tvseg_error *error);

#endif
