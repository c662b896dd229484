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

/* Call this once the excess and the rooms are set. Nodes with the label `absent` take no part. */
void tvs_maxflow_start(tvs_maxflow *network, const uint32_t *labels, uint32_t absent);

/* Goes on until the deadline. True once no excess can reach a sink. */
bool tvs_maxflow_run(tvs_maxflow *network, const tvs_deadline *deadline);

/* The height of a node that cannot reach a sink, or takes no part. After a complete run, those
 * nodes have all the excess that is left, and are one side of a minimum cut. */
#define TVS_STRANDED UINT32_MAX

#endif
