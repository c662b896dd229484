/* What a build without CHOLMOD links in place of piece_cholmod.c. No piece ever exists. */
#include "karcher/piece.h"

tvseg_status tvs_require_cholmod(tvseg_error *error)
{
    return TVS_FAIL(error, TVSEG_ERROR_UNSUPPORTED,
                    "this libtvseg was built without CHOLMOD: choose another linear solver");
}

tvseg_status tvs_piece_create(const tvs_submatrix *rows, tvs_piece **piece)
{
    (void)rows;
    *piece = NULL;
    return TVSEG_ERROR_UNSUPPORTED;
}

void tvs_piece_free(tvs_piece *piece)
{
    (void)piece;
}

void tvs_piece_reset(tvs_piece *piece)
{
    (void)piece;
}

tvseg_status tvs_piece_advance(tvs_piece *piece, tvs_factoring *outcome)
{
    (void)piece;
    (void)outcome;
    return TVSEG_ERROR_UNSUPPORTED;
}

void tvs_piece_solve(tvs_piece *piece, size_t width, double *x)
{
    (void)piece;
    (void)width;
    (void)x;
}
