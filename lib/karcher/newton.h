/* The paper's Algorithm 4: the manifold Newton method, for the m-step. */
#ifndef TVS_KARCHER_NEWTON_H
#define TVS_KARCHER_NEWTON_H

#include "karcher/cg.h"
#include "karcher/direct.h"

typedef enum tvs_newton_stage {
    TVS_NEWTON_EXPAND, /* where a step starts: setting this abandons one that was put off */
    TVS_NEWTON_FACTOR,
    TVS_NEWTON_SOLVE,
    TVS_NEWTON_MOVE
} tvs_newton_stage;

typedef struct tvs_newton {
    tvs_objective *objective;
    tvs_direct direct; /* empty, or the preconditioner wherever the Hessian is definite */
    vec2 *step, *residual, *preconditioned, *direction, *product;
    double *jacobi; /* the inverse of the other preconditioner */
    double scalar;  /* of the pass in progress */
    tvs_newton_stage stage;
    tvs_factoring factoring;
    tvs_cg cg;
    tvs_cg_exit ending; /* of the last linear solve */
} tvs_newton;

/* The caller checks the pool. */
void tvs_newton_allocate(tvs_newton *newton, tvs_objective *objective, tvs_pool *pool);

/* Goes on with one step, and moves the frames once that is `complete`. */
tvseg_status tvs_newton_step(tvs_newton *newton, tvs_frame *frames, const tvs_deadline *deadline,
                             bool *complete, tvseg_error *error);

#endif
