/* A coarser relaxation, in which nodes that are tightly bound have been joined, mostly in pairs.
 *
 * Joined nodes share one phi, so their costs add up, and so do the weights of the edges between two
 * such clusters. The result is a relaxation like any other. It has the groups of labels that all
 * members of a cluster have.
 */
#ifndef TVS_ATV_COARSENING_H
#define TVS_ATV_COARSENING_H

#include "atv/relaxation.h"
#include "core/parallel.h"

#define TVS_END UINT32_MAX

/* Lists of fine nodes or edges, one for each coarse one. Each ends with TVS_END. */
typedef struct tvs_lists {
    uint32_t *first; /* by coarse item */
    uint32_t *next;  /* by fine item */
} tvs_lists;

// NOLINTBEGIN(bugprone-macro-parentheses)
#define TVS_EACH_MEMBER(member, lists, item) \
    for (uint32_t member = (lists).first[item]; member != TVS_END; member = (lists).next[member])
// NOLINTEND(bugprone-macro-parentheses)

/* It must not move, since `coarse` points at `graph`. */
typedef struct tvs_coarsening {
    const tvs_relaxation *fine;
    tvs_relaxation coarse;
    tvs_graph graph;    /* only its counts, ends and arcs are set, and the arcs are not sorted */
    float *affinities;  /* by fine edge: how tightly it binds its nodes */
    uint32_t *clusters; /* by fine node */
    uint32_t *ties;     /* by fine node: the edge by which it joined its cluster, or TVS_END */
    tvs_groups *groups; /* by cluster */
    tvs_lists nodes, edges;
} tvs_coarsening;

/* Call these four in turn. */

tvseg_status tvs_coarsening_init(tvs_coarsening *coarsening, const tvs_relaxation *fine,
                                 tvs_pool *pool, tvseg_error *error);

/* Sets the affinities of a block of fine edges. Its context is the coarsening. */
tvs_block_fn tvs_coarsening_rate;

/* Finds the clusters, and counts them in the graph. With `supports`, by fine node, a cluster has
 * only the groups in which a member or a member's neighbour has some phi. */
void tvs_coarsening_match(tvs_coarsening *coarsening, const tvs_groups *supports);

/* Makes the graph and the coarse relaxation, whose cells are left at zero. */
tvseg_status tvs_coarsening_build(tvs_coarsening *coarsening, tvs_pool *pool, tvseg_error *error);

#endif
