#include "atv/maxflow.h"

#include <math.h>
#include <string.h>

#include "atv/dense.h"

/* Discharges between two looks at the clock. */
enum { MOMENT = 1 << 14 };

tvseg_status tvs_maxflow_init(tvs_maxflow *network, const tvs_graph *graph, tvs_pool *pool,
                              tvseg_error *error)
{
    *network = (tvs_maxflow){.graph = graph};
    TVS_ALLOCATE(pool, network->excess, graph->node_count);
    TVS_ALLOCATE(pool, network->rooms, 2 * graph->edge_count);
    TVS_ALLOCATE(pool, network->heights, graph->node_count);
    TVS_ALLOCATE(pool, network->active, graph->node_count + 1);
    TVS_ALLOCATE(pool, network->next, graph->node_count + 1);
    TVS_ALLOCATE(pool, network->zone, graph->node_count + 1);
    TVS_ALLOCATE(pool, network->in_zone, graph->node_count);
    return tvs_pool_check(pool, error);
}

void tvs_maxflow_start(tvs_maxflow *network, const uint32_t *labels, uint32_t absent)
{
    size_t count = 0;
    for (uint32_t n = 0; n < network->graph->node_count; n++) {
        network->heights[n] = labels[n] == absent ? TVS_STRANDED : network->excess[n] >= 0;
        if (labels[n] != absent && network->excess[n] > 0)
            network->active[count++] = n;
    }
    network->active_count = count;
    network->credit = 2 * count;
}

/* The place of the room along an arc. That of the room against it differs in the last bit. */
static inline size_t way_of(uint32_t node, tvs_arc arc)
{
    return 2 * (size_t)arc.edge + (arc.node < node);
}

static inline void push(const tvs_maxflow *network, uint32_t node, tvs_arc arc, double most)
{
    const size_t way = way_of(node, arc);
    const double amount = tvs_lesser(tvs_lesser(most, network->excess[node]), network->rooms[way]);
    network->rooms[way] -= amount;
    network->rooms[way ^ 1] += amount;
    network->excess[node] -= amount;
    network->excess[arc.node] += amount;
}

/* Fills the sinks beside a node. Returns the height of the lowest neighbour that it can reach,
 * above the place of its arc, so that the least is found without a branch. */
static inline uint64_t fill_sinks(const tvs_maxflow *network, uint32_t node)
{
    const tvs_graph *graph = network->graph;
    uint64_t lowest = UINT64_MAX;
    for (uint32_t a = graph->first_arc[node], end = graph->first_arc[node + 1]; a < end; a++) {
        const tvs_arc arc = graph->arcs[a];
        if (network->heights[arc.node] == 0) {
            push(network, node, arc, -network->excess[arc.node]);
            network->heights[arc.node] = network->excess[arc.node] >= 0;
        }
        const uint64_t closed = 0 - (uint64_t)(network->rooms[way_of(node, arc)] <= 0);
        const uint64_t own = (uint64_t)network->heights[arc.node] << 32 | a | closed;
        lowest = own < lowest ? own : lowest;
    }
    return lowest;
}

/* Passes on all of a node's excess, or strands it. Nodes that become active join `next`. */
static size_t discharge(const tvs_maxflow *network, uint32_t node, size_t next_count)
{
    do {
        const uint64_t lowest = fill_sinks(network, node);
        const uint32_t height = (uint32_t)(lowest >> 32);
        if (network->excess[node] <= 0)
            break;
        network->heights[node] = height + (height != TVS_STRANDED);
        if (height == TVS_STRANDED)
            break;
        const tvs_arc arc = network->graph->arcs[(uint32_t)lowest];
        network->next[next_count] = arc.node;
        next_count += network->excess[arc.node] <= 0;
        push(network, node, arc, INFINITY);
    } while (network->excess[node] > 0);
    return next_count;
}

/* Extends the first nodes of the zone to all that they can reach short of a sink, and returns their
 * number. Stranded ones are left out. Those beside a sink are listed in `next`. */
static size_t explore(const tvs_maxflow *network, size_t count, size_t *rim_count)
{
    const tvs_maxflow at = *network;
    const uint32_t *first_arc = at.graph->first_arc;
    const tvs_arc *arcs = at.graph->arcs;
    size_t rim = 0;
    for (size_t i = 0; i < count; i++)
        at.in_zone[at.zone[i]] = true;
    for (size_t i = 0; i < count; i++) {
        const uint32_t n = at.zone[i];
        bool beside_sink = false;
        for (size_t a = first_arc[n], end = first_arc[n + 1]; a < end; a++) {
            const tvs_arc arc = arcs[a];
            const bool open = at.rooms[way_of(n, arc)] > 0;
            const bool enters =
                open & !at.in_zone[arc.node] & (at.heights[arc.node] - 1 < TVS_STRANDED - 1);
            beside_sink |= open & (at.heights[arc.node] == 0);
            at.in_zone[arc.node] |= enters;
            at.zone[count] = arc.node;
            count += enters;
        }
        at.next[rim] = n;
        rim += beside_sink;
    }
    *rim_count = rim;
    return count;
}

/* Makes the heights exact wherever the active nodes can reach, by a search backwards from the sinks
 * around that zone. What it does not find is stranded. The highest nodes are then taken first. */
static void measure_heights(tvs_maxflow *network)
{
    const tvs_maxflow at = *network;
    const uint32_t *first_arc = at.graph->first_arc;
    const tvs_arc *arcs = at.graph->arcs;
    uint32_t *found = at.next;
    size_t count, active = 0;
    memcpy(at.zone, at.active, at.active_count * sizeof *at.zone);
    const size_t size = explore(network, at.active_count, &count);
    for (size_t i = 0; i < count; i++) {
        at.heights[found[i]] = 1;
        at.in_zone[found[i]] = false;
    }
    for (size_t i = 0; i < count; i++) {
        const uint32_t n = found[i], height = at.heights[n] + 1;
        for (size_t a = first_arc[n], end = first_arc[n + 1]; a < end; a++) {
            const tvs_arc arc = arcs[a];
            const bool enters = at.in_zone[arc.node] & (at.rooms[way_of(n, arc) ^ 1] > 0);
            at.in_zone[arc.node] ^= enters;
            at.heights[arc.node] += (height - at.heights[arc.node]) * enters;
            found[count] = arc.node;
            count += enters;
        }
    }
    for (size_t i = 0; i < size; i++) {
        at.heights[at.zone[i]] |= TVS_STRANDED * at.in_zone[at.zone[i]];
        at.in_zone[at.zone[i]] = false;
    }
    for (size_t i = count; i-- > 0;) {
        at.active[active] = found[i];
        active += at.excess[found[i]] > 0;
    }
    network->active_count = active;
    network->credit = count;
}

bool tvs_maxflow_run(tvs_maxflow *network, const tvs_deadline *deadline)
{
    for (size_t work = 0; network->active_count > 0;) {
        if (work > MOMENT && tvs_deadline_passed(deadline))
            return false;
        uint32_t *active = network->active;
        const size_t count = network->active_count;
        size_t next_count = 0;
        for (size_t i = 0; i < count; i++)
            next_count = discharge(network, active[i], next_count);
        network->active = network->next;
        network->next = active;
        network->active_count = next_count;
        work = (work > MOMENT ? 0 : work) + count;
        if (count < network->credit)
            network->credit -= count;
        else
            measure_heights(network);
    }
    return true;
}
