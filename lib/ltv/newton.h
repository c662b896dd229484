/* Solving the Newton system of the m-step by a few steps of conjugate gradients. */
#ifndef TVS_LTV_NEWTON_H
#define TVS_LTV_NEWTON_H

#include <tvseg/solver.h>

#include "ltv/factor.h"
#include "ltv/kernels.h"
#include "ltv/penalties.h"

typedef struct tvs_ltv_method {
    const tvs_newton_kernels *kernels;
    const tvs_ltv_factor *factor; /* NULL for the diagonal as the preconditioner */
    size_t steps;                 /* at least 1 */
    int32_t domain;               /* 0 to solve one system for all nodes; else without a factor */
} tvs_ltv_method;

bool tvs_ltv_wants_factor(tvseg_linear_solver choice, const tvs_penalties *penalties,
                          size_t node_count);

/* The factor is used if it is usable. */
tvs_ltv_method tvs_ltv_choose_method(const tvs_newton_kernels *kernels,
                                     const tvs_ltv_factor *factor, const tvs_penalties *penalties,
                                     size_t node_count);

/* Assembles the system and leaves its solution in the iterate, for the next pass over the nodes to
 * take. Returns the sum of |b / kappa|^2, weighted by kappa. */
double tvs_ltv_newton_step(const tvs_iterate *it, const tvs_ltv_method *method, int threads);

#endif
