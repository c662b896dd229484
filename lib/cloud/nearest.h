/* The exact nearest neighbours of one place after another.
 *
 * A search keeps the sites around the last place. If the next is close by, as the next site of the
 * tree is, they answer it with no walk through the tree.
 */
#ifndef TVS_CLOUD_NEAREST_H
#define TVS_CLOUD_NEAREST_H

#include "mesh/kd_tree.h"

enum { TVS_MOST_NEAREST = 32, TVS_MOST_KEPT = 384 };

typedef struct tvs_nearest_search {
    const tvs_kd_tree *tree;
    size_t wanted;
    double last_square; /* of the distance to the furthest of the last answer */

    /* Every site within `radius` of `centre`. */
    vec3 centre;
    double radius;
    size_t kept;
    double x[TVS_MOST_KEPT], y[TVS_MOST_KEPT], z[TVS_MOST_KEPT];
    uint32_t sites[TVS_MOST_KEPT];
} tvs_nearest_search;

/* `wanted` is from 1 to TVS_MOST_NEAREST, and the tree has as many sites. */
void tvs_nearest_start(tvs_nearest_search *search, const tvs_kd_tree *tree, size_t wanted);

/* Gives the wanted number of sites, the nearest first. Of equally near ones, the lower comes first.
 */
void tvs_nearest_find(tvs_nearest_search *search, vec3 place, uint32_t *nearest);

#endif
