#include "atv/coarsening.h"

#include <string.h>

#include "atv/kernels.h"

/* A node rather pairs with a free neighbour than joins a cluster, unless that binds twice as much.
 */
static const float FREE_PREFERENCE = 2;

void tvs_coarsening_rate(void *context, tvs_block edges)
{
    const tvs_coarsening *self = context;
    TVS_KERNELS_FOR(tvs_reading, self->fine->isa)->affinities(self->fine, edges, self->affinities);
}

static void enlist(tvs_lists lists, uint32_t item, uint32_t member)
{
    lists.next[member] = lists.first[item];
    lists.first[item] = member;
}

/* The arc along which a node should join another, or one whose edge is TVS_END. */
static tvs_arc choose_partner(const tvs_coarsening *self, size_t node)
{
    const tvs_graph *graph = self->fine->graph;
    tvs_arc best = {0, TVS_END};
    float largest = 0;
    for (size_t a = graph->first_arc[node]; a < graph->first_arc[node + 1]; a++) {
        const tvs_arc arc = graph->arcs[a];
        const bool is_free = self->clusters[arc.node] == TVS_END;
        const float affinity = self->affinities[arc.edge] * (is_free ? FREE_PREFERENCE : 1);
        best = affinity > largest ? arc : best;
        largest = affinity > largest ? affinity : largest;
    }
    return best;
}

/* Clusters are numbered as they are founded, so near ones stay near in memory. */
static void match_nodes(tvs_coarsening *self)
{
    tvs_groups *groups = self->groups;
    const tvs_row *rows = self->fine->nodes.of;
    uint32_t count = 0;
    for (uint32_t n = 0; n < self->fine->graph->node_count; n++) {
        if (self->clusters[n] != TVS_END)
            continue;
        tvs_arc arc = choose_partner(self, n);
        if (arc.edge != TVS_END && self->clusters[arc.node] != TVS_END &&
            !(groups[self->clusters[arc.node]] & rows[n].groups))
            arc.edge = TVS_END;
        const uint32_t founder = arc.edge == TVS_END ? n : arc.node;
        if (self->clusters[founder] == TVS_END) {
            groups[count] = rows[founder].groups;
            self->nodes.first[count] = self->ties[founder] = TVS_END;
            enlist(self->nodes, self->clusters[founder] = count++, founder);
        }
        if (founder != n) {
            self->ties[n] = arc.edge;
            enlist(self->nodes, self->clusters[n] = self->clusters[founder], n);
            groups[self->clusters[n]] &= rows[n].groups;
        }
    }
    self->graph.node_count = count;
}

static void drop_idle_groups(const tvs_coarsening *self, const tvs_groups *supports)
{
    const tvs_graph *fine = self->fine->graph;
    for (size_t c = 0; c < self->graph.node_count; c++) {
        tvs_groups used = 0;
        TVS_EACH_MEMBER (n, self->nodes, c) {
            used |= supports[n];
            for (size_t a = fine->first_arc[n]; a < fine->first_arc[n + 1]; a++)
                used |= supports[fine->arcs[a].node];
        }
        if (self->groups[c] & used)
            self->groups[c] &= used;
    }
}

tvseg_status tvs_coarsening_init(tvs_coarsening *coarsening, const tvs_relaxation *fine,
                                 tvs_pool *pool, tvseg_error *error)
{
    const size_t nodes = fine->graph->node_count;
    *coarsening = (tvs_coarsening){.fine = fine};
    TVS_ALLOCATE(pool, coarsening->affinities, fine->graph->edge_count);
    TVS_ALLOCATE(pool, coarsening->groups, nodes);
    TVS_ALLOCATE(pool, coarsening->clusters, nodes);
    TVS_ALLOCATE(pool, coarsening->ties, nodes);
    TVS_ALLOCATE(pool, coarsening->nodes.first, nodes);
    TVS_ALLOCATE(pool, coarsening->nodes.next, nodes);
    return tvs_pool_check(pool, error);
}

void tvs_coarsening_match(tvs_coarsening *coarsening, const tvs_groups *supports)
{
    memset(coarsening->clusters, 0xFF,
           coarsening->fine->graph->node_count * sizeof *coarsening->clusters);
    match_nodes(coarsening);
    if (supports)
        drop_idle_groups(coarsening, supports);
}

/* Gathers the fine edges between each two clusters, and counts the arcs of cluster c in
 * first_arc[c + 2]. `newest` has the last edge that was made towards each cluster, plus 1. */
static void bundle_edges(tvs_coarsening *self, uint32_t *newest)
{
    const tvs_graph *fine = self->fine->graph;
    tvs_graph *graph = &self->graph;
    uint32_t count = 0;
    for (uint32_t c = 0; c < graph->node_count; c++) {
        const uint32_t first = count;
        TVS_EACH_MEMBER (n, self->nodes, c)
            for (size_t a = fine->first_arc[n]; a < fine->first_arc[n + 1]; a++) {
                const uint32_t other = self->clusters[fine->arcs[a].node];
                if (other <= c)
                    continue;
                if (newest[other] <= first) {
                    graph->ends[count][0] = c;
                    graph->ends[count][1] = other;
                    graph->first_arc[c + 2]++;
                    graph->first_arc[other + 2]++;
                    self->edges.first[count] = TVS_END;
                    newest[other] = ++count;
                }
                enlist(self->edges, newest[other] - 1, fine->arcs[a].edge);
            }
    }
    graph->edge_count = count;
}

static void place_arcs(const tvs_graph *graph)
{
    for (size_t c = 0; c < graph->node_count; c++)
        graph->first_arc[c + 2] += graph->first_arc[c + 1];
    for (uint32_t e = 0; e < graph->edge_count; e++)
        for (size_t k = 0; k < 2; k++)
            graph->arcs[graph->first_arc[graph->ends[e][k] + 1]++] =
                (tvs_arc){graph->ends[e][1 - k], e};
}

static tvseg_status build_graph(tvs_coarsening *self, tvs_pool *pool, tvseg_error *error)
{
    tvs_graph *graph = &self->graph;
    const size_t edges = self->fine->graph->edge_count;
    const size_t most = edges - (self->fine->graph->node_count - graph->node_count);
    uint32_t *newest;
    TVS_ALLOCATE(pool, newest, graph->node_count);
    TVS_ALLOCATE(pool, graph->first_arc, graph->node_count + 2);
    TVS_ALLOCATE(pool, graph->ends, most);
    TVS_ALLOCATE(pool, graph->arcs, 2 * most);
    TVS_ALLOCATE(pool, self->edges.first, most);
    TVS_ALLOCATE(pool, self->edges.next, edges);
    TVS_TRY(tvs_pool_check(pool, error));
    bundle_edges(self, newest);
    place_arcs(graph);
    return TVSEG_OK;
}

tvseg_status tvs_coarsening_build(tvs_coarsening *coarsening, tvs_pool *pool, tvseg_error *error)
{
    const tvs_relaxation *fine = coarsening->fine;
    tvs_relaxation *coarse = &coarsening->coarse;
    TVS_TRY(build_graph(coarsening, pool, error));
    *coarse = (tvs_relaxation){.graph = &coarsening->graph,
                               .settings = fine->settings,
                               .isa = fine->isa,
                               .span = fine->span,
                               .width = fine->width,
                               .dense = fine->width == fine->span};
    double *sizes;
    TVS_ALLOCATE(pool, sizes, coarse->graph->node_count);
    TVS_TRY(tvs_relaxation_init(coarse, pool, error));
    for (size_t e = 0; e < coarse->graph->edge_count; e++)
        TVS_EACH_MEMBER (member, coarsening->edges, e)
            coarse->weights[e] += fine->weights[member];
    for (size_t n = 0; n < fine->graph->node_count; n++)
        sizes[coarsening->clusters[n]] += fine->units[n];
    tvs_relaxation_weigh(coarse, sizes);
    return tvs_relaxation_widen(coarse, coarsening->groups, pool, error);
}
