/* Allocation in pools: allocate several arrays, check once, and release them together. */
#ifndef TVS_CORE_MEMORY_H
#define TVS_CORE_MEMORY_H

#include "core/error.h"

/* Starts as {0}. It may be moved by assignment, and serves one thread at a time. */
typedef struct tvs_pool {
    struct tvs_pool_block *newest;
    size_t total;    /* the bytes that it has handed out */
    size_t expected; /* at least so many in the end: 0, or see tvs_pool_expect() */
    bool lasting;    /* for a handle, of which there may be many: no huge page is left half empty */
    bool failed;     /* an allocation has failed since the last check */
} tvs_pool;

/* Zeroed memory, aligned for any vector. NULL, with the pool marked, if it cannot be had. */
void *tvs_pool_allocate(tvs_pool *pool, size_t count, size_t size);

/* Allocates `count` elements of the type that `pointer` points to, and assigns them to it. */
#define TVS_ALLOCATE(pool, pointer, count) \
    ((pointer) = tvs_pool_allocate(pool, count, sizeof *(pointer)))

/* Announces arrays of that many bytes in all. If they are worth a huge page, the first of them go
 * there too, and fault in no small pages. */
static inline void tvs_pool_expect(tvs_pool *pool, size_t count, size_t size)
{
    pool->expected = pool->total + count * size;
}

/* Frees one array of the pool early. NULL is ignored. */
void tvs_pool_free(tvs_pool *pool, const void *array);

/* Frees every array and leaves the pool empty. The pool may lie inside one of its own arrays. */
void tvs_pool_release(tvs_pool *pool);

/* Reports whether the allocations since the last check all worked. */
static inline tvseg_status tvs_pool_check(tvs_pool *pool, tvseg_error *error)
{
    if (!pool->failed)
        return TVSEG_OK;
    pool->failed = false;
    return TVS_OUT_OF_MEMORY(error);
}

#endif
