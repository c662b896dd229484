/* Solving the Newton system of the m-step by a few steps of conjugate gradients. */
#ifndef TVS_LTV_NEWTON_H
#define TVS_LTV_NEWTON_H

#include <tvseg/solver.h>

#include "ltv/factor.h"
#include "ltv/kernels.h"
#include "ltv/penalties.h"

typedef struct tvs_ltv_system {
    tvs_iterate *it;
    const tvs_newton_kernels *kernels;
    const tvs_ltv_factor *factor; /* NULL for the diagonal as the preconditioner */
    int threads;
    size_t steps;   /* at least 1 */
    double product; /* r.z, from the assembly */
} tvs_ltv_system;

/* How many steps the diagonal preconditioner takes. A factor takes one. */
size_t tvs_ltv_diagonal_steps(const tvs_penalties *penalties);

bool tvs_ltv_wants_factor(tvseg_linear_solver choice, const tvs_penalties *penalties,
                          size_t node_count);

/* Leaves the Newton step in the iterate, for the next pass over the nodes to take. */
void tvs_ltv_solve_system(tvs_ltv_system system);

#endif
