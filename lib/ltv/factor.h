/* The Newton matrix without its projections, factored by CHOLMOD, as a preconditioner. It is the
 * same for x, y and z, and does not change as the centres move. */
#ifndef TVS_LTV_FACTOR_H
#define TVS_LTV_FACTOR_H

#include "karcher/cholesky.h"
#include "ltv/iterate.h"

/* Starts as {0}, and must not move. */
typedef struct tvs_ltv_factor {
    tvs_pool pool;
    tvs_sparse matrix;
    tvs_cholesky *cholesky;
    tvs_factoring outcome;
    vec3 *sides;
} tvs_ltv_factor;

/* Takes the matrix of the iterate's present penalties, which tvs_cholesky_factor() then factors. */
tvseg_status tvs_ltv_factor_load(tvs_ltv_factor *factor, const tvs_iterate *it, tvseg_error *error);

/* z = P M^-1 r. Returns r.z. */
double tvs_ltv_factor_apply(const tvs_ltv_factor *factor, const tvs_iterate *it, int threads);

void tvs_ltv_factor_release(tvs_ltv_factor *factor);

#endif
