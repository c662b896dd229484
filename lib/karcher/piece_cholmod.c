/* Calls CHOLMOD's LGPL modules alone. */
#include <string.h>

#include "core/memory.h"
#include "karcher/cholmod_header.h"
#include "karcher/piece.h"

/* The last rows are nearly dense, and one may take milliseconds. */
enum { ROWS_AT_A_TIME = 8 };

typedef SuiteSparse_long sparse_index;

struct tvs_piece {
    tvs_pool pool;
    const tvs_submatrix *rows;
    cholmod_common common;
    cholmod_sparse *matrix; /* the upper triangle, with sorted columns */
    cholmod_factor *factor;
    sparse_index *places; /* of each row, in that matrix */
    size_t *slots;        /* of each member, among the matrix's values */
    size_t factored;      /* rows */
    bool in_order;        /* `matrix`, `places` and `slots` follow the factor */
    double *permuted;
};

tvseg_status tvs_require_cholmod(tvseg_error *error)
{
    (void)error;
    return TVSEG_OK;
}

static void start_cholmod(cholmod_common *common)
{
    cholmod_l_start(common);
    common->print = 0;
    common->nmethods = 1; /* AMD alone: METIS would call srand() and signal() */
    common->method[0].ordering = CHOLMOD_AMD;
    common->supernodal = CHOLMOD_SIMPLICIAL; /* the supernodal module is GPL */
    common->grow2 = 0;                       /* no room for updates */
}

static tvseg_status failure(const tvs_piece *piece)
{
    return piece->common.status == CHOLMOD_TOO_LARGE ? TVSEG_ERROR_LIMIT : TVSEG_ERROR_MEMORY;
}

static sparse_index place_of(const tvs_piece *piece, size_t member, size_t end)
{
    const tvs_submatrix *rows = piece->rows;
    return piece->places[rows->matrix->pairs[rows->members[member]][end] - rows->first];
}

/* CHOLMOD moves the entries to the upper triangle, sorts them and merges repeats. */
static bool build_pattern(tvs_piece *piece)
{
    const size_t size = piece->rows->size, count = size + piece->rows->member_count;
    cholmod_l_free_sparse(&piece->matrix, &piece->common);
    cholmod_triplet *triplet =
        cholmod_l_allocate_triplet(size, size, count, 1, CHOLMOD_REAL, &piece->common);
    if (!triplet)
        return false;
    sparse_index *rows = triplet->i, *columns = triplet->j;
    for (size_t k = 0; k < count; k++) {
        rows[k] = k < size ? (sparse_index)k : place_of(piece, k - size, 0);
        columns[k] = k < size ? (sparse_index)k : place_of(piece, k - size, 1);
    }
    memset(triplet->x, 0, count * sizeof(double));
    triplet->nnz = count;
    piece->matrix = cholmod_l_triplet_to_sparse(triplet, 0, &piece->common);
    cholmod_l_free_triplet(&triplet, &piece->common);
    return piece->matrix;
}

static size_t find_slot(const cholmod_sparse *matrix, sparse_index i, sparse_index j)
{
    const sparse_index *starts = matrix->p, *rows = matrix->i;
    const sparse_index row = i < j ? i : j, column = i < j ? j : i;
    sparse_index low = starts[column], high = starts[column + 1];
    while (high - low > 1) {
        const sparse_index middle = low + (high - low) / 2;
        if (rows[middle] <= row)
            low = middle;
        else
            high = middle;
    }
    return (size_t)low;
}

static tvseg_status analyse(tvs_piece *piece)
{
    const size_t size = piece->rows->size;
    TVS_ALLOCATE(&piece->pool, piece->places, size);
    TVS_ALLOCATE(&piece->pool, piece->slots, piece->rows->member_count);
    TVS_ALLOCATE(&piece->pool, piece->permuted, size * TVS_CHOLESKY_MAX_WIDTH);
    TVS_TRY(tvs_pool_check(&piece->pool, NULL));
    for (size_t i = 0; i < size; i++)
        piece->places[i] = (sparse_index)i;
    if (build_pattern(piece))
        piece->factor = cholmod_l_analyze(piece->matrix, &piece->common);
    return piece->factor ? TVSEG_OK : failure(piece);
}

/* Factoring by rows does not permute, so the pattern is built again once the order is known. */
static tvseg_status permute(tvs_piece *piece)
{
    for (size_t i = 0; i < piece->rows->size; i++)
        piece->places[((const sparse_index *)piece->factor->Perm)[i]] = (sparse_index)i;
    if (!build_pattern(piece))
        return failure(piece);
    for (size_t k = 0; k < piece->rows->member_count; k++)
        piece->slots[k] = find_slot(piece->matrix, place_of(piece, k, 0), place_of(piece, k, 1));
    piece->in_order = true;
    return TVSEG_OK;
}

/* L D L' would accept an indefinite matrix, and packed columns would have no room to fill. */
static tvseg_status make_room(tvs_piece *piece)
{
    const bool ll = true, supernodal = false, packed = false, monotonic = true;
    return cholmod_l_change_factor(CHOLMOD_REAL, ll, supernodal, packed, monotonic, piece->factor,
                                   &piece->common)
               ? TVSEG_OK
               : failure(piece);
}

tvseg_status tvs_piece_create(const tvs_submatrix *rows, tvs_piece **piece)
{
    tvs_pool pool = {0};
    if (!TVS_ALLOCATE(&pool, *piece, 1))
        return TVSEG_ERROR_MEMORY;
    **piece = (tvs_piece){.pool = pool, .rows = rows};
    start_cholmod(&(*piece)->common);
    const tvseg_status status = analyse(*piece);
    if (status != TVSEG_OK) {
        tvs_piece_free(*piece);
        *piece = NULL;
    }
    return status;
}

void tvs_piece_free(tvs_piece *piece)
{
    if (!piece)
        return;
    cholmod_l_free_factor(&piece->factor, &piece->common);
    cholmod_l_free_sparse(&piece->matrix, &piece->common);
    cholmod_l_finish(&piece->common);
    tvs_pool_release(&piece->pool);
}

void tvs_piece_reset(tvs_piece *piece)
{
    piece->factored = 0;
}

/* Takes the matrix's values, and empties each column of the factor but for its diagonal. */
static void start_factor(tvs_piece *piece)
{
    const tvs_submatrix *rows = piece->rows;
    const sparse_index *starts = piece->matrix->p;
    double *values = piece->matrix->x;
    memset(values, 0, (size_t)starts[rows->size] * sizeof *values);
    for (size_t i = 0; i < rows->size; i++) {
        values[starts[piece->places[i] + 1] - 1] = rows->matrix->diagonal[rows->first + i];
        ((sparse_index *)piece->factor->nz)[i] = 1;
    }
    for (size_t k = 0; k < rows->member_count; k++)
        values[piece->slots[k]] += rows->matrix->values[rows->members[k]];
    piece->factor->minor = rows->size;
}

tvseg_status tvs_piece_advance(tvs_piece *piece, tvs_factoring *outcome)
{
    *outcome = TVS_FACTORING_UNFINISHED;
    if (!piece->in_order)
        return permute(piece);
    if (piece->factor->xtype == CHOLMOD_PATTERN)
        return make_room(piece);
    const size_t size = piece->rows->size, begin = piece->factored;
    const size_t end = size - begin > ROWS_AT_A_TIME ? begin + ROWS_AT_A_TIME : size;
    if (begin == 0)
        start_factor(piece);
    cholmod_l_rowfac(piece->matrix, NULL, (double[2]){0}, begin, end, piece->factor,
                     &piece->common);
    piece->factored = piece->common.status == CHOLMOD_OK ? end : 0;
    if (piece->common.status < CHOLMOD_OK)
        return failure(piece);
    /* The call's own result is true for an indefinite matrix too. */
    *outcome = piece->factor->minor < size ? TVS_FACTORING_INDEFINITE
               : end == size               ? TVS_FACTORING_DEFINITE
                                           : TVS_FACTORING_UNFINISHED;
    return TVSEG_OK;
}

/* Solves L L' y = y. Each column of L starts with its diagonal entry. */
static inline void substitute(const cholmod_factor *factor, size_t width, double *restrict y)
{
    const sparse_index *starts = factor->p, *counts = factor->nz, *rows = factor->i;
    const double *values = factor->x;
    double row[TVS_CHOLESKY_MAX_WIDTH];
    for (size_t j = 0; j < factor->n; j++) {
        for (size_t k = 0; k < width; k++)
            row[k] = y[j * width + k] /= values[starts[j]];
        for (sparse_index p = starts[j] + 1; p < starts[j] + counts[j]; p++)
            for (size_t k = 0; k < width; k++)
                y[(size_t)rows[p] * width + k] -= values[p] * row[k];
    }
    for (size_t j = factor->n; j-- > 0;) {
        memcpy(row, &y[j * width], width * sizeof *y);
        for (sparse_index p = starts[j] + 1; p < starts[j] + counts[j]; p++)
            for (size_t k = 0; k < width; k++)
                row[k] -= values[p] * y[(size_t)rows[p] * width + k];
        for (size_t k = 0; k < width; k++)
            y[j * width + k] = row[k] / values[starts[j]];
    }
}

static inline void solve(tvs_piece *piece, size_t width, double *x)
{
    const sparse_index *order = piece->factor->Perm;
    for (size_t i = 0; i < piece->rows->size; i++)
        memcpy(&piece->permuted[i * width], &x[(size_t)order[i] * width], width * sizeof *x);
    substitute(piece->factor, width, piece->permuted);
    for (size_t i = 0; i < piece->rows->size; i++)
        memcpy(&x[(size_t)order[i] * width], &piece->permuted[i * width], width * sizeof *x);
}

/* CHOLMOD's own solve allocates on most calls, and a preconditioner must not fail.
 * Constant widths let the compiler unroll the innermost loops. */
void tvs_piece_solve(tvs_piece *piece, size_t width, double *x)
{
    if (width == 1)
        solve(piece, 1, x);
    else if (width == 2)
        solve(piece, 2, x);
    else
        solve(piece, TVS_CHOLESKY_MAX_WIDTH, x);
}
