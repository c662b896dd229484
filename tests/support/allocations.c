/* Counts the library's allocations and fails them on request, through the linker's --wrap. */
#include <stdatomic.h>

#include "test.h"

void *__real_malloc(size_t size), *__wrap_malloc(size_t size);
void *__real_calloc(size_t count, size_t size), *__wrap_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size), *__wrap_realloc(void *block, size_t size);
char *__real_strdup(const char *text), *__wrap_strdup(const char *text);
void __real_free(void *block), __wrap_free(void *block);

static atomic_long until_failure = -1, live_blocks;

static bool should_fail(void)
{
    return atomic_fetch_sub(&until_failure, 1) == 0;
}

static void *counted(void *block)
{
    live_blocks += block != NULL;
    return block;
}

void *__wrap_malloc(size_t size)
{
    return should_fail() ? NULL : counted(__real_malloc(size));
}

void *__wrap_calloc(size_t count, size_t size)
{
    return should_fail() ? NULL : counted(__real_calloc(count, size));
}

void *__wrap_realloc(void *block, size_t size)
{
    if (!block)
        return __wrap_malloc(size);
    return should_fail() ? NULL : __real_realloc(block, size);
}

/* Each of Check's assertions frees such a copy. */
char *__wrap_strdup(const char *text)
{
    return counted(__real_strdup(text));
}

void __wrap_free(void *block)
{
    live_blocks -= block != NULL;
    __real_free(block);
}

long test_live_blocks(void)
{
    return live_blocks;
}

void test_fail_allocation_after(long count)
{
    until_failure = count;
}

void test_fail_each_allocation(tvseg_status (*job)(void *context), void *context)
{
    for (long spared = 0;; spared++) {
        const long before = live_blocks;
        until_failure = spared;
        const tvseg_status status = job(context);
        const bool failed_one = atomic_exchange(&until_failure, -1) < 0;
        const long leaked = live_blocks - before;
        ck_assert_msg(leaked == 0, "%ld blocks leak when allocation %ld fails", leaked, spared);
        ck_assert_int_eq(status, failed_one ? TVSEG_ERROR_MEMORY : TVSEG_OK);
        if (!failed_one) {
            ck_assert_msg(spared > 0, "the job allocates nothing");
            return;
        }
    }
}
