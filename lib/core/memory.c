#include "core/memory.h"

#include <stdlib.h>
#include <sys/mman.h>

enum { ALIGNMENT = 64, HUGE_PAGE = 2 << 20 };

/* Lies just before the aligned array that it describes. */
struct tvs_allocation {
    struct tvs_allocation *older;
    void *block;
};

static char *align_up(char *address, size_t alignment)
{
    return address + (-(uintptr_t)address & (alignment - 1));
}

/* Touching a large array in small pages can cost more than the first pass over it. */
static void prefer_huge_pages(char *array, size_t bytes)
{
#ifdef MADV_HUGEPAGE
    if (bytes >= HUGE_PAGE)
        madvise(array, bytes - bytes % HUGE_PAGE, MADV_HUGEPAGE);
#else
    (void)array;
    (void)bytes;
#endif
}

void *tvs_pool_allocate(tvs_pool *pool, size_t count, size_t size)
{
    const bool fits = size == 0 || count <= PTRDIFF_MAX / 2 / size;
    const size_t bytes = count * size;
    const size_t alignment = bytes >= HUGE_PAGE ? HUGE_PAGE : ALIGNMENT;
    char *block = fits ? calloc(1, sizeof(struct tvs_allocation) + alignment + bytes) : NULL;
    if (!block) {
        pool->failed = true;
        return NULL;
    }
    char *array = align_up(block + sizeof(struct tvs_allocation), alignment);
    struct tvs_allocation *allocation = (struct tvs_allocation *)array - 1;
    *allocation = (struct tvs_allocation){.older = pool->newest, .block = block};
    pool->newest = allocation;
    prefer_huge_pages(array, bytes);
    return array;
}

void tvs_pool_free(tvs_pool *pool, const void *array)
{
    for (struct tvs_allocation **link = &pool->newest; *link; link = &(*link)->older) {
        struct tvs_allocation *allocation = *link;
        if (allocation + 1 == array) {
            *link = allocation->older;
            free(allocation->block);
            return;
        }
    }
}

void tvs_pool_release(tvs_pool *pool)
{
    struct tvs_allocation *allocation = pool->newest;
    *pool = (tvs_pool){0};
    while (allocation) {
        struct tvs_allocation *older = allocation->older;
        free(allocation->block);
        allocation = older;
    }
}
