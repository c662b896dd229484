/* Cholesky factors of sparse symmetric matrices that share a pattern, by CHOLMOD's LGPL modules.
 * A factor serves one thread at a time. */
#ifndef TVS_KARCHER_CHOLESKY_H
#define TVS_KARCHER_CHOLESKY_H

#include "core/error.h"

enum { TVS_CHOLESKY_MAX_WIDTH = 4 };

typedef struct tvs_cholesky tvs_cholesky;

/* Orders and analyses a pattern: the diagonal, and both (i, j) and (j, i) for each pair of
 * different indices. Pairs come in any order and may repeat. After a failure `*cholesky` is NULL.
 */
tvseg_status tvs_cholesky_create(size_t size, size_t pair_count, const uint32_t (*pairs)[2],
                                 tvs_cholesky **cholesky, tvseg_error *error);

/* NULL is ignored. */
void tvs_cholesky_free(tvs_cholesky *cholesky);

/* The entries that a factor will have, of 16 bytes each. A solve takes 4 flops for each. */
double tvs_cholesky_entries(const tvs_cholesky *cholesky);

/* The flops that factoring will take. */
double tvs_cholesky_flops(const tvs_cholesky *cholesky);

/* Factors the matrix with this diagonal and a value for each pair; those of repeated pairs add up.
 * A matrix that is not positive definite is no failure, but leaves nothing to solve with. */
tvseg_status tvs_cholesky_factor(tvs_cholesky *cholesky, const double *diagonal,
                                 const double *pair_values, bool *definite, tvseg_error *error);

/* Solves in place for `width` right-hand sides, of which x[i * width + k] is row i of side k. */
void tvs_cholesky_solve(tvs_cholesky *cholesky, size_t width, double *x);

#endif
