/* The paper's Algorithm 2, for the phi-step:
 *
 *     minimise over the simplex  sum_l phi_l s_l  +  rho / 2 |sum_l phi_l Y_l + lambda|^2
 */
#ifndef TVS_QP_TWO_STAGE_H
#define TVS_QP_TWO_STAGE_H

#include <stddef.h>

#include "geometry/vec2.h"

/* The doubles of scratch space that each label needs. */
enum { TVS_TWO_STAGE_SCRATCH = 3 };

typedef struct tvs_two_stage_qp {
    size_t count;
    const double *costs;  /* s */
    const vec2 *tangents; /* Y */
    vec2 multiplier;      /* lambda */
    double rho;
} tvs_two_stage_qp;

typedef enum tvs_two_stage_exit {
    TVS_TWO_STAGE_KEPT,    /* optimal, with the active set of the start */
    TVS_TWO_STAGE_SOLVED,  /* optimal, with an active set that the descent found */
    TVS_TWO_STAGE_FALLBACK /* the best point seen, which is no worse than the start */
} tvs_two_stage_exit;

/* Starts from `weights`, a point of the simplex, and leaves the result there. */
tvs_two_stage_exit tvs_two_stage_solve(const tvs_two_stage_qp *qp, double *weights,
                                       double *scratch);

#endif
