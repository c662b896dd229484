/* A maximum flow, by pushing and relabelling (Goldberg and Tarjan 1988).
 *
 * There are no terminals: a node with an excess above 0 has that much to send, and one below 0
 * is a sink for that much. Most excess finds one close by, so the work stays where the excess is.
 */
#ifndef TVS_ATV_MAXFLOW_H
#define TVS_ATV_MAXFLOW_H

#include "core/deadline.h"
#include "problem/graph.h"

typedef struct tvs_maxflow {
    const tvs_graph *graph;
    double *excess;    /* by node, and possibly infinite */
    double *rooms;     /* two for each edge: how much more it can carry from E+, and from E- */
    uint32_t *heights; /* by node: never above its distance from a sink */
    uint32_t *active, *next, *zone; /* lists of nodes */
    bool *in_zone;                  /* false between calls */
    size_t active_count;
    size_t credit; /* the discharges that are left before the heights are measured again */
} tvs_maxflow;

tvseg_status tvs_maxflow_init(tvs_maxflow *network, const tvs_graph *graph, tvs_pool *pool,
                              tvseg_error *error);

/* Call this once the excess and the rooms are set. */
void tvs_maxflow_start(tvs_maxflow *network);

/* Goes on until the deadline. True once no excess can reach a sink. */
bool tvs_maxflow_run(tvs_maxflow *network, const tvs_deadline *deadline);

/* Sets 1 for the nodes with excess and those that it can reach without passing a sink, and 0 for
 * the others. After a complete run, that is the smallest side of a minimum cut. */
void tvs_maxflow_side(const tvs_maxflow *network, uint32_t *sides);

#endif
