#include "core/memory.h"
#include "support/test.h"

TEST(arrays_are_zeroed_and_aligned)
{
    tvs_pool pool = {0};
    for (size_t count = 1; count < 1000000; count *= 7) {
        double *array;
        TVS_ALLOCATE(&pool, array, count);
        ck_assert_uint_eq((uintptr_t)array % 64, 0);
        ck_assert(array[0] == 0 && array[count - 1] == 0);
    }
    tvs_pool_release(&pool);
}

TEST(an_overflowing_size_fails_once)
{
    tvs_pool pool = {0};
    ck_assert_ptr_null(tvs_pool_allocate(&pool, SIZE_MAX / 4 + 2, 4));
    ASSERT_FAILS(tvs_pool_check(&pool, &test_error), TVSEG_ERROR_MEMORY, "memory");
    ASSERT_OK(tvs_pool_check(&pool, &test_error));
}

static tvseg_status allocate_three(void *context)
{
    (void)context;
    tvs_pool pool = {0};
    tvs_pool_allocate(&pool, 1, 1);
    const void *middle = tvs_pool_allocate(&pool, 2, 1);
    tvs_pool_allocate(&pool, 3, 1);
    tvs_pool_free(&pool, middle);
    const tvseg_status status = tvs_pool_check(&pool, NULL);
    tvs_pool_release(&pool);
    return status;
}

TEST(a_pool_frees_everything)
{
    test_fail_each_allocation(allocate_three, NULL);
}

/* Sizes from bytes to several huge pages, so that arrays share pages and have their own. */
TEST_LOOP(arrays_keep_their_contents_while_others_come_and_go, 2)
{
    enum { ARRAYS = 24 };
    tvs_pool pool = {.lasting = _i};
    unsigned char *arrays[ARRAYS] = {0};
    size_t sizes[ARRAYS] = {0}, faults = 0;
    for (size_t turn = 0; turn < 5 * (size_t)ARRAYS; turn++) {
        const size_t i = turn * 7 % ARRAYS;
        for (size_t k = 0; k < sizes[i]; k++)
            faults += arrays[i][k] != i + 1;
        tvs_pool_free(&pool, arrays[i]);
        sizes[i] = ((size_t)1 << turn * 5 % 23) - 1;
        TVS_ALLOCATE(&pool, arrays[i], sizes[i]);
        for (size_t k = 0; k < sizes[i]; k++)
            faults += arrays[i][k] != 0;
        memset(arrays[i], (int)i + 1, sizes[i]);
    }
    for (size_t i = 0; i < ARRAYS; i++)
        tvs_pool_free(&pool, arrays[i]);
    ck_assert_uint_eq(faults, 0);
    ck_assert_ptr_null(pool.newest);
}
