#include "core/memory.h"

#include <stdlib.h>

#include "core/system.h"

/* AddressSanitizer guards only what comes from calloc(). */
#if defined(__has_feature)
#define GUARDED __has_feature(address_sanitizer)
#elif defined(__SANITIZE_ADDRESS__)
#define GUARDED 1
#else
#define GUARDED 0
#endif

enum {
    ALIGNMENT = 64,
    WORTH_A_PAGE = 192 << 10, /* as many small pages cost as much as a huge one */
    STAGGER = 17 * ALIGNMENT, /* keeps arrays from starting in the same set of the cache */
};

/* A block has one array, or else is one huge page that smaller arrays share. */
struct tvs_pool_block {
    struct tvs_pool_block *older;
    char *start;         /* of its mapped pages, or of its array, which then follows this header */
    size_t mapped, used; /* in bytes; nothing is mapped for a block from calloc() */
    size_t arrays;
};

typedef struct tvs_pool_block block;

static size_t round_up(size_t bytes, size_t unit)
{
    return (bytes + unit - 1) / unit * unit;
}

static block *add_block(tvs_pool *pool, size_t bytes, bool mapped)
{
    block *added = calloc(1, sizeof *added + (mapped ? 0 : ALIGNMENT + bytes));
    if (!added)
        return NULL;
    if (mapped) {
        added->used = bytes < TVS_HUGE_PAGE ? 0 : pool->total / ALIGNMENT % 61 * STAGGER;
        added->mapped = round_up(added->used + bytes, TVS_HUGE_PAGE);
        added->start = tvs_system_map(added->mapped);
    } else {
        added->start = (char *)(added + 1) + -(uintptr_t)(added + 1) % ALIGNMENT;
    }
    if (!added->start) {
        free(added);
        return NULL;
    }
    added->older = pool->newest;
    return pool->newest = added;
}

static block *find_block(tvs_pool *pool, size_t bytes)
{
    for (block *open = pool->newest; open; open = open->older)
        if (open->mapped == TVS_HUGE_PAGE && open->used + bytes <= open->mapped)
            return open;
    const bool large = pool->lasting
                           ? bytes >= TVS_HUGE_PAGE
                           : pool->total + bytes >= WORTH_A_PAGE || pool->expected >= WORTH_A_PAGE;
    return add_block(pool, bytes, large && !GUARDED);
}

void *tvs_pool_allocate(tvs_pool *pool, size_t count, size_t size)
{
    const bool fits = size == 0 || count <= PTRDIFF_MAX / 2 / size;
    const size_t bytes = count * size + (count * size == 0); /* so that no two arrays are equal */
    block *holder = fits ? find_block(pool, bytes) : NULL;
    if (!holder) {
        pool->failed = true;
        return NULL;
    }
    char *array = holder->start + holder->used;
    holder->used += round_up(bytes, ALIGNMENT);
    holder->arrays++;
    pool->total += round_up(bytes, ALIGNMENT) + ALIGNMENT;
    return array;
}

static void free_block(block *freed)
{
    if (freed->mapped)
        tvs_system_unmap(freed->start, freed->mapped);
    free(freed);
}

void tvs_pool_free(tvs_pool *pool, const void *array)
{
    for (block **link = &pool->newest; *link; link = &(*link)->older) {
        block *holder = *link;
        if ((uintptr_t)array - (uintptr_t)holder->start >= holder->used)
            continue;
        if (--holder->arrays == 0) {
            *link = holder->older;
            free_block(holder);
        }
        return;
    }
}

void tvs_pool_release(tvs_pool *pool)
{
    block *newest = pool->newest;
    *pool = (tvs_pool){0};
    while (newest) {
        block *older = newest->older;
        free_block(newest);
        newest = older;
    }
}
