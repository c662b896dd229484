/* The graph that solvers work on: a node for each element of the mesh that has an area.
 *
 * Nodes are numbered along a space-filling curve, so neighbours are close in memory whatever the
 * order of the input. Most nodes have three arcs in a mesh and six in a cloud, but any number is
 * possible, none included.
 *
 * Only the two functions below make graphs, and both fill in every array.
 */
#ifndef TVS_PROBLEM_GRAPH_H
#define TVS_PROBLEM_GRAPH_H

#include "mesh/mesh.h"

/* The node of a missing point. */
#define TVS_NO_NODE UINT32_MAX

/* An edge as one of its nodes sees it. */
typedef struct tvs_arc {
    uint32_t node; /* the other end */
    uint32_t edge;
} tvs_arc;

typedef struct tvs_graph {
    tvs_pool pool;
    size_t node_count, edge_count;
    uint32_t *elements;   /* of each node */
    uint32_t *nodes;      /* of each element; one without area has its host's, or TVS_NO_NODE */
    uint32_t (*ends)[2];  /* of each edge: E+ and then E-, with E+ < E-, sorted by E+ */
    uint32_t *mesh_edges; /* of each edge */
    uint32_t *first_arc;  /* node n has the arcs from first_arc[n] up to first_arc[n + 1] */
    tvs_arc *arcs;        /* those of one node are sorted by their other end */
} tvs_graph;

/* Leaves the graph empty if it fails. */
tvseg_status tvs_graph_build(tvs_graph *graph, const tvseg_mesh *mesh, int threads,
                             tvseg_error *error);

/* A graph that stands for no mesh, such as one of patches. Node n is its own element n. `ends` has
 * two different nodes for each edge, and `mesh_edges` tells where each edge was among them. The
 * arrays lie in `pool`, so this graph needs no release. */
tvseg_status tvs_graph_link(tvs_graph *graph, size_t node_count, const uint32_t *ends,
                            size_t edge_count, int threads, tvs_pool *pool, tvseg_error *error);

void tvs_graph_release(tvs_graph *graph);

#endif
