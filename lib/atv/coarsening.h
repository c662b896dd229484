/* A coarser relaxation, in which nodes that are tightly bound have been joined, mostly in pairs.
 *
 * Joined nodes share one phi, so their costs add up, and so do the weights of the edges between two
 * such clusters. The result is a relaxation like any other. It has the groups of labels that all
 * members of a cluster have.
 */
#ifndef TVS_ATV_COARSENING_H
#define TVS_ATV_COARSENING_H

#include "atv/relaxation.h"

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
    uint32_t *clusters; /* by fine node */
    uint32_t *ties;     /* by fine node: the edge by which it joined its cluster, or TVS_END */
    tvs_groups *groups; /* by cluster */
    tvs_lists nodes, edges;
} tvs_coarsening;

/* Finds the clusters, and counts them in the graph. With `areas`, only edges that are stiff beside
 * the area at one of their ends may join nodes. */
tvseg_status tvs_coarsening_match(tvs_coarsening *coarsening, const tvs_relaxation *fine,
                                  const double *areas, tvs_pool *pool, tvseg_error *error);

/* Then makes the graph and the coarse relaxation, whose cells are left at zero. */
tvseg_status tvs_coarsening_build(tvs_coarsening *coarsening, tvs_pool *pool, tvseg_error *error);

#endif
