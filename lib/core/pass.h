/* A parallel sum that gives way to a deadline and goes on later. Blocks are added in their order,
 * so the result depends neither on the threads nor on where it was put off. */
#ifndef TVS_CORE_PASS_H
#define TVS_CORE_PASS_H

#include "core/parallel.h"

/* `done` and `sums` start at zero. The deadline and the threads may change between calls. */
typedef struct tvs_pass {
    tvs_deadline deadline;
    int threads;
    size_t done;   /* the items below this are done, and no others */
    tvs_sums sums; /* of those */
} tvs_pass;

/* Goes on with `count` items, of which one takes at worst about `nanoseconds`. Blocks are a
 * multiple of `grain` items, or of TVS_MAX_LANES where that would take too long. Each call does
 * some of them, so the pass always gets on. True once it is complete. */
bool tvs_pass_run(tvs_pass *pass, size_t count, size_t grain, size_t nanoseconds, tvs_sum_fn *body,
                  void *context);

/* Makes way for the next pass. */
static inline void tvs_pass_rewind(tvs_pass *pass)
{
    *pass = (tvs_pass){.deadline = pass->deadline, .threads = pass->threads};
}

#endif
