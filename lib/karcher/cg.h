/* Truncated, preconditioned conjugate gradients for a Newton system A x = b.
 *
 * The recurrence is here, and the vectors stay with the system, which can so choose their
 * precision and layout and fuse its passes over them.
 */
#ifndef TVS_KARCHER_CG_H
#define TVS_KARCHER_CG_H

#include <stddef.h>

#include "core/deadline.h"

typedef struct tvs_cg_system {
    /* p = z + keep p, q = A p. Returns p.q. `keep` is 0 the first time. */
    double (*apply)(void *context, double keep);
    /* x += step p, r -= step q, z = M^-1 r. Returns r.z. */
    double (*advance)(void *context, double step);
} tvs_cg_system;

typedef struct tvs_cg {
    double residual, target; /* r.z */
    double keep;
    size_t steps, step_limit; /* a step counts once it has been taken */
} tvs_cg;

typedef enum tvs_cg_exit {
    TVS_CG_UNFINISHED,
    TVS_CG_CONVERGED,
    TVS_CG_STEP_LIMIT,
    TVS_CG_NEGATIVE_CURVATURE
} tvs_cg_exit;

/* For x = 0, r = b and z = M^-1 r. The residual, in the norm of M^-1, is to shrink by `tolerance`.
 */
static inline tvs_cg tvs_cg_start(double r_dot_z, double tolerance, size_t step_limit)
{
    return (tvs_cg){
        .residual = r_dot_z, .target = tolerance * tolerance * r_dot_z, .step_limit = step_limit};
}

/* Goes on, by one step at least. At a direction of negative curvature it keeps x, or takes
 * x = M^-1 b if that is the first, so x always descends. */
tvs_cg_exit tvs_cg_run(tvs_cg *cg, const tvs_cg_system *system, void *context,
                       const tvs_deadline *deadline);

#endif
