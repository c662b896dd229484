#include <dlfcn.h>
#include <math.h>
#include <stdlib.h>

#include "karcher/cholesky.h"
#include "karcher/cholmod_header.h"
#include "shapes/random.h"
#include "support/test.h"

enum { SIZE = 40, PAIRS = 150 };

/* A graph's Laplacian plus a shift. Some pairs repeat, either way round. */
typedef struct matrix {
    uint32_t pairs[PAIRS][2];
    double diagonal[SIZE], values[PAIRS];
} matrix;

static matrix laplacian(double shift)
{
    shape_random random = {1};
    matrix a;
    for (size_t i = 0; i < SIZE; i++)
        a.diagonal[i] = shift;
    for (size_t k = 0; k < PAIRS; k++) {
        const size_t i = shape_random_below(&random, SIZE);
        const size_t j = (i + 1 + shape_random_below(&random, SIZE - 1)) % SIZE;
        a.pairs[k][0] = (uint32_t)i;
        a.pairs[k][1] = (uint32_t)j;
        a.values[k] = -shape_random_uniform(&random);
        a.diagonal[i] -= a.values[k];
        a.diagonal[j] -= a.values[k];
    }
    return a;
}

static tvs_sparse sparse_of(matrix *a)
{
    return (tvs_sparse){SIZE, PAIRS, (const uint32_t(*)[2])a->pairs, a->diagonal, a->values};
}

/* Without the entries between pieces. */
static void multiply(const matrix *a, size_t piece, size_t width, const double *x, double *product)
{
    for (size_t i = 0; i < SIZE * width; i++)
        product[i] = a->diagonal[i / width] * x[i];
    for (size_t k = 0; k < PAIRS * width; k++) {
        const uint32_t *pair = a->pairs[k / width];
        const size_t i = pair[0] * width + k % width, j = pair[1] * width + k % width;
        if (pair[0] / piece != pair[1] / piece)
            continue;
        product[i] += a->values[k / width] * x[j];
        product[j] += a->values[k / width] * x[i];
    }
}

/* Whole or in pieces, and at once or with a deadline that has always passed. */
TEST_LOOP(a_factor_solves_after_an_indefinite_matrix, 4 * TVS_CHOLESKY_MAX_WIDTH)
{
    const size_t width = (size_t)_i / 4 + 1, piece = _i % 2 ? 17 : SIZE;
    const atomic_bool cancelled = _i / 2 % 2;
    matrix a;
    const double shifts[] = {0.3, -5, 0.1};
    const tvs_sparse sparse = sparse_of(&a);
    tvs_cholesky *cholesky;
    a = laplacian(0);
    ASSERT_OK(tvs_cholesky_create(&sparse, piece, &cholesky, &test_error));
    for (size_t k = 0, calls = 0; k < COUNT_OF(shifts); k++) {
        a = laplacian(shifts[k]);
        tvs_cholesky_reset(cholesky);
        tvs_factoring outcome = TVS_FACTORING_UNFINISHED;
        for (; outcome == TVS_FACTORING_UNFINISHED; calls++)
            ASSERT_OK(tvs_cholesky_factor(cholesky, 2, &(tvs_deadline){&cancelled, 0}, &outcome,
                                          &test_error));
        ck_assert_int_eq(outcome,
                         shifts[k] > 0 ? TVS_FACTORING_DEFINITE : TVS_FACTORING_INDEFINITE);
        ck_assert(cancelled ? calls > 5 : calls == k + 1);
    }
    double x[SIZE * TVS_CHOLESKY_MAX_WIDTH], b[COUNT_OF(x)];
    for (size_t i = 0; i < COUNT_OF(x); i++)
        x[i] = sin((double)i);
    multiply(&a, piece, width, x, b);
    tvs_cholesky_solve(cholesky, 2, width, b);
    for (size_t i = 0; i < SIZE * width; i++)
        ck_assert_double_eq_tol(b[i], x[i], 1e-12);
    tvs_cholesky_free(cholesky);
}

static tvseg_status create_and_factor(void *context)
{
    const tvs_sparse sparse = sparse_of(context);
    tvs_cholesky *cholesky;
    tvs_factoring outcome;
    TVS_TRY(tvs_cholesky_create(&sparse, SIZE / 2, &cholesky, NULL));
    const tvseg_status status =
        tvs_cholesky_factor(cholesky, 1, &(tvs_deadline){0}, &outcome, NULL);
    tvs_cholesky_free(cholesky);
    return status;
}

TEST(each_allocation_may_fail)
{
    matrix a = laplacian(1);
    test_fail_each_allocation(create_and_factor, &a);
}

#if SUITESPARSE_MAIN_VERSION < 7 /* later versions hide these pointers */
TEST(cholmods_own_allocations_may_fail)
{
    matrix a = laplacian(1);
    struct SuiteSparse_config_struct *config = dlsym(dlopen(NULL, RTLD_NOW), "SuiteSparse_config");
    const struct SuiteSparse_config_struct before = *config;
    config->malloc_func = malloc; /* here, these are the ones that can be made to fail */
    config->calloc_func = calloc;
    config->realloc_func = realloc;
    config->free_func = free;
    test_fail_each_allocation(create_and_factor, &a);
    *config = before;
}
#endif
