/* A k-d tree of unit vectors, which finds the nearest of thousands without looking at them all. */
#ifndef TVS_GEOMETRY_DIRECTION_TREE_H
#define TVS_GEOMETRY_DIRECTION_TREE_H

#include "core/memory.h"
#include "geometry/vec3.h"

typedef struct tvs_direction_tree {
    size_t count;
    unsigned depth;                      /* of the leaves */
    struct tvs_direction_entry *entries; /* in the order of the leaves */
    struct tvs_direction_cell *cells;    /* 1 is the root, and c has the children 2c and 2c + 1 */
} tvs_direction_tree;

/* Copies at least one direction. The arrays lie in `pool`. */
tvseg_status tvs_direction_tree_build(tvs_direction_tree *tree, const vec3 *directions,
                                      size_t count, tvs_pool *pool, tvseg_error *error);

/* The index with the largest cosine, or the largest absolute one if `unoriented`; the first of
 * equals. `barred` is NULL, or has a bit for each index to leave out, which are not all. */
uint32_t tvs_direction_tree_nearest(const tvs_direction_tree *tree, vec3 direction, bool unoriented,
                                    const uint8_t *barred);

/* A near one, for when time has run out. It ends at the first leaf that has any to offer. */
uint32_t tvs_direction_tree_near(const tvs_direction_tree *tree, vec3 direction, bool unoriented,
                                 const uint8_t *barred);

#endif
