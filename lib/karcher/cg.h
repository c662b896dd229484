/* Truncated, preconditioned conjugate gradients for a Newton system A x = b.
 *
 * The recurrence is here, and the vectors stay with the system, which can so choose their
 * precision and layout and fuse its passes over them.
 */
#ifndef TVS_KARCHER_CG_H
#define TVS_KARCHER_CG_H

#include <stddef.h>

typedef struct tvs_cg_system {
    /* x = 0, r = b, z = M^-1 r. Returns r.z. */
    double (*start)(void *context);
    /* p = z + keep p, q = A p. Returns p.q. `keep` is 0 the first time. */
    double (*apply)(void *context, double keep);
    /* x += step p, r -= step q, z = M^-1 r. Returns r.z. */
    double (*advance)(void *context, double step);
} tvs_cg_system;

typedef enum tvs_cg_exit {
    TVS_CG_CONVERGED,
    TVS_CG_STEP_LIMIT,
    TVS_CG_NEGATIVE_CURVATURE
} tvs_cg_exit;

/* Iterates until the residual, in the norm of M^-1, has shrunk by `tolerance`. At a direction of
 * negative curvature it keeps x, or takes x = M^-1 b if that is the first, so x always descends. */
tvs_cg_exit tvs_cg_solve(const tvs_cg_system *system, void *context, double tolerance,
                         size_t step_limit);

#endif
