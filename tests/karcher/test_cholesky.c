#include <dlfcn.h>
#include <math.h>
#include <stdlib.h>
#include <suitesparse/SuiteSparse_config.h>

#include "karcher/cholesky.h"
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

static void multiply(const matrix *a, size_t width, const double *x, double *product)
{
    for (size_t i = 0; i < SIZE * width; i++)
        product[i] = a->diagonal[i / width] * x[i];
    for (size_t k = 0; k < PAIRS * width; k++) {
        const uint32_t *pair = a->pairs[k / width];
        const size_t i = pair[0] * width + k % width, j = pair[1] * width + k % width;
        product[i] += a->values[k / width] * x[j];
        product[j] += a->values[k / width] * x[i];
    }
}

TEST_LOOP(a_factor_solves_after_an_indefinite_matrix, TVS_CHOLESKY_MAX_WIDTH)
{
    const size_t width = (size_t)_i + 1;
    const matrix good = laplacian(0.1), bad = laplacian(-0.1);
    tvs_cholesky *cholesky;
    bool definite;
    ASSERT_OK(tvs_cholesky_create(SIZE, PAIRS, good.pairs, &cholesky, &test_error));
    ASSERT_OK(tvs_cholesky_factor(cholesky, bad.diagonal, bad.values, &definite, &test_error));
    ck_assert(!definite);
    ASSERT_OK(tvs_cholesky_factor(cholesky, good.diagonal, good.values, &definite, &test_error));
    ck_assert(definite);
    double x[SIZE * TVS_CHOLESKY_MAX_WIDTH], b[COUNT_OF(x)];
    for (size_t i = 0; i < COUNT_OF(x); i++)
        x[i] = sin((double)i);
    multiply(&good, width, x, b);
    tvs_cholesky_solve(cholesky, width, b);
    for (size_t i = 0; i < SIZE * width; i++)
        ck_assert_double_eq_tol(b[i], x[i], 1e-12);
    tvs_cholesky_free(cholesky);
}

TEST(a_path_has_no_fill)
{
    const uint32_t pairs[][2] = {{2, 0}, {0, 3}, {3, 1}};
    tvs_cholesky *cholesky;
    ASSERT_OK(tvs_cholesky_create(4, 3, pairs, &cholesky, &test_error));
    ck_assert_double_eq(tvs_cholesky_entries(cholesky), 7);
    ck_assert_double_eq(tvs_cholesky_flops(cholesky), 3 * 4 + 1); /* the columns' squared counts */
    tvs_cholesky_free(cholesky);
}

static tvseg_status create_and_factor(void *context)
{
    const matrix *a = context;
    tvs_cholesky *cholesky;
    bool definite;
    TVS_TRY(tvs_cholesky_create(SIZE, PAIRS, a->pairs, &cholesky, NULL));
    const tvseg_status status =
        tvs_cholesky_factor(cholesky, a->diagonal, a->values, &definite, NULL);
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
