/* A breadth-first walk over the nodes, which starts afresh in constant time. */
#ifndef TVS_DETECTION_WALK_H
#define TVS_DETECTION_WALK_H

#include <string.h>

#include "core/memory.h"

typedef struct tvs_nodes {
    const uint32_t *of;
    size_t count;
} tvs_nodes;

static inline size_t tvs_fewer(size_t a, size_t b)
{
    return a < b ? a : b;
}

typedef struct tvs_walk {
    uint32_t *queue; /* every node that was pushed, in order */
    size_t count;
    uint32_t *stamps, stamp;
    size_t node_count;
} tvs_walk;

/* Check the pool after it. */
static inline void tvs_walk_init(tvs_walk *walk, size_t node_count, tvs_pool *pool)
{
    *walk = (tvs_walk){.node_count = node_count};
    TVS_ALLOCATE(pool, walk->queue, node_count);
    TVS_ALLOCATE(pool, walk->stamps, node_count);
}

static inline void tvs_walk_restart(tvs_walk *walk)
{
    walk->count = 0;
    if (++walk->stamp == 0) {
        memset(walk->stamps, 0, walk->node_count * sizeof *walk->stamps);
        walk->stamp = 1;
    }
}

/* True the first time that it is asked of a node. */
static inline bool tvs_walk_discover(tvs_walk *walk, uint32_t node)
{
    const bool fresh = walk->stamps[node] != walk->stamp;
    walk->stamps[node] = walk->stamp;
    return fresh;
}

/* Once for a node, after discovering it. */
static inline void tvs_walk_push(tvs_walk *walk, uint32_t node)
{
    walk->queue[walk->count++] = node;
}

static inline void tvs_walk_visit(tvs_walk *walk, uint32_t node)
{
    if (tvs_walk_discover(walk, node))
        tvs_walk_push(walk, node);
}

static inline tvs_nodes tvs_walk_nodes(const tvs_walk *walk)
{
    return (tvs_nodes){walk->queue, walk->count};
}

#endif
