/* A sparse Cholesky factor of the m-step's Hessian. With it as the preconditioner, the first step
 * of conjugate gradients is the exact solution, unless the mesh is so large that it is in pieces.
 */
#ifndef TVS_KARCHER_DIRECT_H
#define TVS_KARCHER_DIRECT_H

#include "karcher/cholesky.h"
#include "karcher/objective.h"

/* Starts as {0}, and must not move. */
typedef struct tvs_direct {
    tvs_pool pool;
    tvs_sparse hessian;
    tvs_cholesky *cholesky;
} tvs_direct;

/* Leaves it empty if it fails. */
tvseg_status tvs_direct_create(tvs_direct *direct, const tvs_graph *graph, tvseg_error *error);

void tvs_direct_release(tvs_direct *direct);

/* Takes the Hessian of the last expansion, which tvs_cholesky_factor() then factors. */
void tvs_direct_load(tvs_direct *direct, const tvs_objective *objective);

#endif
