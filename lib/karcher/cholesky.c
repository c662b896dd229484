#include "karcher/cholesky.h"

#include <string.h>
#include <suitesparse/cholmod.h>

#include "core/memory.h"

typedef SuiteSparse_long sparse_index;

struct tvs_cholesky {
    tvs_pool pool;
    size_t size, pair_count;
    cholmod_common common;
    cholmod_sparse *matrix; /* the upper triangle, with sorted columns */
    cholmod_factor *factor;
    size_t *slots; /* of each pair, among the matrix's values */
    double *permuted;
    double entries, flops;
};

static void start_cholmod(cholmod_common *common)
{
    cholmod_l_start(common);
    common->print = 0;
    common->nmethods = 1; /* AMD alone: METIS would call srand() and signal() */
    common->method[0].ordering = CHOLMOD_AMD;
    common->supernodal = CHOLMOD_SIMPLICIAL; /* the supernodal module is GPL */
    common->final_ll = true;                 /* L D L' would accept an indefinite matrix */
    common->grow2 = 0;                       /* no room for updates */
}

static tvseg_status failure(const tvs_cholesky *cholesky, tvseg_error *error)
{
    if (cholesky->common.status == CHOLMOD_TOO_LARGE)
        return TVS_FAIL(error, TVSEG_ERROR_LIMIT, "the Cholesky factor is too large");
    return TVS_OUT_OF_MEMORY(error);
}

/* CHOLMOD moves the entries to the upper triangle, sorts them and merges repeats. */
static cholmod_sparse *build_pattern(tvs_cholesky *cholesky, const uint32_t (*pairs)[2])
{
    const size_t size = cholesky->size, count = size + cholesky->pair_count;
    cholmod_triplet *triplet =
        cholmod_l_allocate_triplet(size, size, count, 1, CHOLMOD_REAL, &cholesky->common);
    if (!triplet)
        return NULL;
    sparse_index *rows = triplet->i, *columns = triplet->j;
    for (size_t k = 0; k < count; k++) {
        rows[k] = k < size ? (sparse_index)k : pairs[k - size][0];
        columns[k] = k < size ? (sparse_index)k : pairs[k - size][1];
    }
    memset(triplet->x, 0, count * sizeof(double));
    triplet->nnz = count;
    cholmod_sparse *matrix = cholmod_l_triplet_to_sparse(triplet, 0, &cholesky->common);
    cholmod_l_free_triplet(&triplet, &cholesky->common);
    return matrix;
}

static size_t find_slot(const cholmod_sparse *matrix, const uint32_t pair[2])
{
    const sparse_index *starts = matrix->p, *rows = matrix->i;
    const uint32_t row = pair[pair[0] > pair[1]], column = pair[pair[0] < pair[1]];
    sparse_index low = starts[column], high = starts[(size_t)column + 1];
    while (high - low > 1) {
        const sparse_index middle = low + (high - low) / 2;
        if (rows[middle] <= row)
            low = middle;
        else
            high = middle;
    }
    return (size_t)low;
}

static tvseg_status analyse(tvs_cholesky *cholesky, const uint32_t (*pairs)[2], tvseg_error *error)
{
    TVS_ALLOCATE(&cholesky->pool, cholesky->slots, cholesky->pair_count);
    TVS_ALLOCATE(&cholesky->pool, cholesky->permuted, cholesky->size * TVS_CHOLESKY_MAX_WIDTH);
    TVS_TRY(tvs_pool_check(&cholesky->pool, error));
    cholesky->matrix = build_pattern(cholesky, pairs);
    if (!cholesky->matrix)
        return failure(cholesky, error);
    for (size_t k = 0; k < cholesky->pair_count; k++)
        cholesky->slots[k] = find_slot(cholesky->matrix, pairs[k]);
    cholesky->factor = cholmod_l_analyze(cholesky->matrix, &cholesky->common);
    if (!cholesky->factor)
        return failure(cholesky, error);
    cholesky->entries = cholesky->common.lnz;
    cholesky->flops = cholesky->common.fl;
    return TVSEG_OK;
}

tvseg_status tvs_cholesky_create(size_t size, size_t pair_count, const uint32_t (*pairs)[2],
                                 tvs_cholesky **cholesky, tvseg_error *error)
{
    tvs_pool pool = {0};
    if (!TVS_ALLOCATE(&pool, *cholesky, 1))
        return TVS_OUT_OF_MEMORY(error);
    **cholesky = (tvs_cholesky){.pool = pool, .size = size, .pair_count = pair_count};
    start_cholmod(&(*cholesky)->common);
    const tvseg_status status = analyse(*cholesky, pairs, error);
    if (status != TVSEG_OK) {
        tvs_cholesky_free(*cholesky);
        *cholesky = NULL;
    }
    return status;
}

void tvs_cholesky_free(tvs_cholesky *cholesky)
{
    if (!cholesky)
        return;
    cholmod_l_free_factor(&cholesky->factor, &cholesky->common);
    cholmod_l_free_sparse(&cholesky->matrix, &cholesky->common);
    cholmod_l_finish(&cholesky->common);
    tvs_pool_release(&cholesky->pool);
}

double tvs_cholesky_entries(const tvs_cholesky *cholesky)
{
    return cholesky->entries;
}

double tvs_cholesky_flops(const tvs_cholesky *cholesky)
{
    return cholesky->flops;
}

tvseg_status tvs_cholesky_factor(tvs_cholesky *cholesky, const double *diagonal,
                                 const double *pair_values, bool *definite, tvseg_error *error)
{
    const sparse_index *starts = cholesky->matrix->p;
    double *values = cholesky->matrix->x;
    memset(values, 0, (size_t)starts[cholesky->size] * sizeof *values);
    for (size_t i = 0; i < cholesky->size; i++)
        values[starts[i + 1] - 1] = diagonal[i];
    for (size_t k = 0; k < cholesky->pair_count; k++)
        values[cholesky->slots[k]] += pair_values[k];
    /* The call's own result is true for an indefinite matrix too. */
    cholmod_l_factorize(cholesky->matrix, cholesky->factor, &cholesky->common);
    *definite = cholesky->common.status == CHOLMOD_OK;
    return cholesky->common.status < CHOLMOD_OK ? failure(cholesky, error) : TVSEG_OK;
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

static inline void solve(tvs_cholesky *cholesky, size_t width, double *x)
{
    const sparse_index *order = cholesky->factor->Perm;
    for (size_t i = 0; i < cholesky->size; i++)
        memcpy(&cholesky->permuted[i * width], &x[(size_t)order[i] * width], width * sizeof *x);
    substitute(cholesky->factor, width, cholesky->permuted);
    for (size_t i = 0; i < cholesky->size; i++)
        memcpy(&x[(size_t)order[i] * width], &cholesky->permuted[i * width], width * sizeof *x);
}

/* CHOLMOD's own solve allocates on most calls, and a preconditioner must not fail.
 * Constant widths let the compiler unroll the innermost loops. */
void tvs_cholesky_solve(tvs_cholesky *cholesky, size_t width, double *x)
{
    if (width == 1)
        solve(cholesky, 1, x);
    else if (width == 2)
        solve(cholesky, 2, x);
    else if (width == 3)
        solve(cholesky, 3, x);
    else
        solve(cholesky, TVS_CHOLESKY_MAX_WIDTH, x);
}
