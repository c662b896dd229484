/* Solving the Newton system of the m-step by a few steps of conjugate gradients. */
#ifndef TVS_LTV_NEWTON_H
#define TVS_LTV_NEWTON_H

#include <tvseg/solver.h>

#include "karcher/cg.h"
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

/* The factor is used if it is definite. */
tvs_ltv_method tvs_ltv_choose_method(const tvs_newton_kernels *kernels,
                                     const tvs_ltv_factor *factor, const tvs_penalties *penalties,
                                     size_t node_count);

/* A system on its way to being solved. */
typedef struct tvs_ltv_system {
    tvs_ltv_method method;
    tvs_cg cg;
    double forces; /* the sum of |b / kappa|^2, weighted by kappa */
} tvs_ltv_system;

/* Domains are solved at once, while they are in the cache. */
tvs_ltv_system tvs_ltv_assemble(const tvs_iterate *it, tvs_ltv_method method, int threads);

/* Goes on with the solution, and leaves it in the iterate for the next pass over the nodes to take.
 * True once it is complete. */
bool tvs_ltv_solve(tvs_ltv_system *system, const tvs_iterate *it, int threads,
                   const tvs_deadline *deadline);

#endif
