/* Parallel loops, and the only place that knows OpenMP.
 *
 * A loop is cut into blocks by its length and grain alone, and sums are added in block order, so
 * results do not depend on the number of threads. A loop of one block stays on the calling thread.
 */
#ifndef TVS_CORE_PARALLEL_H
#define TVS_CORE_PARALLEL_H

#include <stddef.h>

#include "core/deadline.h"

enum { TVS_MAX_SUMS = 8 };

typedef struct tvs_block {
    size_t begin, end; /* begin is a multiple of the grain */
    size_t worker;     /* below the number of threads: picks scratch space, never a result */
} tvs_block;

typedef void tvs_block_fn(void *context, tvs_block block);

/* `sums` has TVS_MAX_SUMS entries, which start at zero. */
typedef void tvs_sum_fn(void *context, tvs_block block, double *sums);

typedef struct tvs_sums {
    double of[TVS_MAX_SUMS];
} tvs_sums;

/* The number of threads to use for a request, where 0 asks for OpenMP's. At least 1. */
int tvs_thread_count(int requested);

/* Calls `body` for blocks of `grain` items. Each thread keeps one stretch, and so its cache. */
void tvs_parallel_for(int threads, size_t count, size_t grain, tvs_block_fn *body, void *context);

/* The same for blocks of uneven cost: a thread takes the next block when it is free. */
void tvs_parallel_tasks(int threads, size_t count, size_t grain, tvs_block_fn *body, void *context);

/* The same for a loop that may be put off. It starts at `*done`, which is 0 at first, and takes no
 * further block once the deadline has passed. All items below `*done` are then done, and no others.
 * Each call does at least one block, so the loop always gets on. True once it is complete. */
bool tvs_parallel_until(const tvs_deadline *deadline, size_t *done, int threads, size_t count,
                        size_t grain, tvs_block_fn *body, void *context);

/* Calls `body` for blocks of a multiple of `grain` items, and adds up their sums. */
tvs_sums tvs_parallel_sum(int threads, size_t count, size_t grain, tvs_sum_fn *body, void *context);

#endif
