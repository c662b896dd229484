/* Reference counts for the immutable handles, which threads share. */
#ifndef TVS_CORE_REFERENCES_H
#define TVS_CORE_REFERENCES_H

#include <stdatomic.h>
#include <stdbool.h>

/* Counts the owners besides the creator, so a zeroed handle has one. */
typedef atomic_size_t tvs_references;

static inline void tvs_references_add(tvs_references *references)
{
    atomic_fetch_add_explicit(references, 1, memory_order_relaxed);
}

/* True for the last owner, who must free the handle. */
static inline bool tvs_references_drop(tvs_references *references)
{
    return atomic_fetch_sub_explicit(references, 1, memory_order_acq_rel) == 0;
}

#endif
