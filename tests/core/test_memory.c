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
