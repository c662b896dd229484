/* Cholesky factors of sparse symmetric matrices that share a pattern, as preconditioners.
 *
 * A large matrix is cut into pieces of consecutive rows, and the entries between pieces are left
 * out. Time and memory then grow only linearly, threads share the work, and a deadline can put it
 * off, which CHOLMOD's ordering of a whole large matrix would not allow.
 */
#ifndef TVS_KARCHER_CHOLESKY_H
#define TVS_KARCHER_CHOLESKY_H

#include "core/deadline.h"
#include "karcher/piece.h"

enum { TVS_CHOLESKY_PIECE = 1 << 17 }; /* rows */

typedef struct tvs_cholesky tvs_cholesky;

/* The matrix is borrowed, and so are its arrays. After a failure `*cholesky` is NULL. */
tvseg_status tvs_cholesky_create(const tvs_sparse *matrix, size_t piece_size,
                                 tvs_cholesky **cholesky, tvseg_error *error);

/* NULL is ignored. */
void tvs_cholesky_free(tvs_cholesky *cholesky);

/* Starts again, after the values of the matrix have changed. */
void tvs_cholesky_reset(tvs_cholesky *cholesky);

/* Goes on with the factor, at least a little. It can be retried if it fails. A matrix that is not
 * positive definite is no failure, but leaves nothing to solve with. */
tvseg_status tvs_cholesky_factor(tvs_cholesky *cholesky, int threads, const tvs_deadline *deadline,
                                 tvs_factoring *outcome, tvseg_error *error);

/* Solves in place for `width` right-hand sides, of which x[i * width + k] is row i of side k. */
void tvs_cholesky_solve(const tvs_cholesky *cholesky, int threads, size_t width, double *x);

#endif
