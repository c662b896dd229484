/* Solving the m-step's Newton equation with a sparse Cholesky factor. */
#ifndef TVS_KARCHER_DIRECT_H
#define TVS_KARCHER_DIRECT_H

#include "karcher/objective.h"

typedef struct tvs_direct tvs_direct;

/* After a failure, `*direct` is NULL. */
tvseg_status tvs_direct_create(const tvs_graph *graph, tvs_direct **direct, tvseg_error *error);

/* NULL is ignored. */
void tvs_direct_free(tvs_direct *direct);

/* The bytes that the factor will take once it is used. */
double tvs_direct_bytes(const tvs_direct *direct);

/* Finds the step for the last expansion, unless its Hessian is not positive definite. */
tvseg_status tvs_direct_solve(tvs_direct *direct, const tvs_objective *objective, vec2 *step,
                              bool *solved, tvseg_error *error);

#endif
