/* The Cholesky factor of one piece of a matrix: piece_cholmod.c, or in a build without CHOLMOD,
 * piece_absent.c. A piece serves one thread at a time. */
#ifndef TVS_KARCHER_PIECE_H
#define TVS_KARCHER_PIECE_H

#include "core/error.h"

enum { TVS_CHOLESKY_MAX_WIDTH = 3 }; /* right-hand sides at a time */

/* A symmetric matrix: its diagonal, and the value at both (i, j) and (j, i) for each pair of
 * different indices. Pairs come in any order, and the values of repeated ones add up. */
typedef struct tvs_sparse {
    size_t size, pair_count;
    const uint32_t (*pairs)[2];
    double *diagonal, *values;
} tvs_sparse;

/* A stretch of rows, the same columns, and the pairs that lie within them. */
typedef struct tvs_submatrix {
    const tvs_sparse *matrix;
    size_t first, size, member_count;
    size_t *members;
} tvs_submatrix;

typedef enum tvs_factoring {
    TVS_FACTORING_UNFINISHED,
    TVS_FACTORING_DEFINITE,
    TVS_FACTORING_INDEFINITE
} tvs_factoring;

typedef struct tvs_piece tvs_piece;

/* Fails in a build without CHOLMOD, where nothing else here may be called. */
tvseg_status tvs_require_cholmod(tvseg_error *error);

/* Orders and analyses the pattern of `rows`, which it borrows. `*piece` is NULL if that fails. */
tvseg_status tvs_piece_create(const tvs_submatrix *rows, tvs_piece **piece);

/* NULL is ignored. */
void tvs_piece_free(tvs_piece *piece);

/* Makes the next advance start from the first row, with the values that the matrix then has. */
void tvs_piece_reset(tvs_piece *piece);

/* Does the next short part of the work, such as a few more rows. */
tvseg_status tvs_piece_advance(tvs_piece *piece, tvs_factoring *outcome);

/* As tvs_cholesky_solve(), with x at the first row of the piece. */
void tvs_piece_solve(tvs_piece *piece, size_t width, double *x);

#endif
