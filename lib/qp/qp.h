/* The quadratic programme on the simplex that L-TV solves on each triangle, exactly, in doubles:
 *
 *     minimise  sum_l costs[l] phi[l]  +  rho / 2 |sum_l phi[l] vectors[l] + shift|^2
 *
 * The vectors lie in one plane, so some solution has at most three labels.
 */
#ifndef TVS_QP_QP_H
#define TVS_QP_QP_H

#include <stddef.h>
#include <stdint.h>

#include "geometry/vec3.h"

enum { TVS_QP_SUPPORT = 3 };

typedef struct tvs_qp {
    size_t count;
    const double *costs; /* INFINITY rules a label out; at least one is finite */
    const vec3 *vectors;
    vec3 shift;
    double rho; /* above 0 */
} tvs_qp;

typedef struct tvs_qp_solution {
    size_t count;
    uint32_t labels[TVS_QP_SUPPORT];
    double weights[TVS_QP_SUPPORT]; /* above 0, with a sum of 1 */
} tvs_qp_solution;

/* An active-set method: each round prices all labels and lets the most promising one enter. */
tvs_qp_solution tvs_qp_solve(const tvs_qp *qp);

#endif
