#include "atv/rounding.h"

#include <float.h>
#include <string.h>

#include "core/parallel.h"

enum { GRAIN = 1024, STRETCH = 32 };

/* Rounded up by all that the stored cost may lack. */
static double excess_cost(const tvs_relaxation *relaxation, size_t node, size_t label)
{
    const double stored =
        relaxation->units[node] * tvs_row(relaxation, relaxation->costs, node)[label];
    const double error = relaxation->cost_error * relaxation->problem->areas[node];
    return stored + 4 * FLT_EPSILON * fabs(stored) + (label != relaxation->cheapest[node]) * error;
}

/* Appends the patch around its first node to the queue, and returns its change of energy. */
static double gather_patch(const tvs_rounding *rounding, const tvs_relaxation *relaxation,
                           size_t begin, size_t *end)
{
    const tvs_problem *problem = relaxation->problem;
    const tvs_graph *graph = problem->graph;
    const uint16_t *old = relaxation->labels, *new = rounding->proposals;
    double cost = 0, length = 0;
    for (size_t i = begin; i < *end; i++) {
        const uint32_t n = rounding->queue[i];
        cost += excess_cost(relaxation, n, new[n]) - excess_cost(relaxation, n, old[n]);
        for (size_t a = graph->first_arc[n]; a < graph->first_arc[n + 1]; a++) {
            const uint32_t other = graph->arcs[a].node;
            const bool inside = old[other] != new[other]; /* then the edge is met twice */
            const int cuts = (new[n] != new[other]) - (old[n] != old[other]);
            length += problem->lengths[graph->arcs[a].edge] * (cuts * (2 - inside));
            rounding->queue[*end] = other;
            *end += inside & !rounding->seen[other];
            rounding->seen[other] |= inside;
        }
    }
    return cost + problem->beta * length;
}

/* The first node from `node` on whose proposal differs from its label, or else `count`. */
static size_t next_difference(const uint16_t *labels, const uint16_t *proposals, size_t node,
                              size_t count)
{
    while (node + STRETCH <= count &&
           memcmp(labels + node, proposals + node, STRETCH * sizeof *labels) == 0)
        node += STRETCH;
    while (node < count && labels[node] == proposals[node])
        node++;
    return node;
}

double tvs_rounding_fuse(const tvs_rounding *rounding, const tvs_relaxation *relaxation)
{
    const size_t count = relaxation->problem->graph->node_count;
    double total = 0;
    size_t end = 0;
    for (size_t n = 0;
         (n = next_difference(relaxation->labels, rounding->proposals, n, count)) < count; n++) {
        if (rounding->seen[n])
            continue;
        const size_t begin = end;
        rounding->queue[end++] = (uint32_t)n;
        rounding->seen[n] = true;
        const double change = gather_patch(rounding, relaxation, begin, &end);
        for (size_t i = begin; change < 0 && i < end; i++)
            relaxation->labels[rounding->queue[i]] = rounding->proposals[rounding->queue[i]];
        total += change < 0 ? change : 0;
    }
    for (size_t i = 0; i < end; i++)
        rounding->seen[rounding->queue[i]] = false;
    return total;
}

static void sum_energy(void *context, tvs_block block, double *sums)
{
    const tvs_relaxation *relaxation = context;
    const tvs_problem *problem = relaxation->problem;
    const tvs_graph *graph = problem->graph;
    const uint16_t *labels = relaxation->labels;
    double cost = 0, length = 0;
    for (size_t n = block.begin; n < block.end; n++) {
        if (labels[n] != relaxation->cheapest[n])
            cost += excess_cost(relaxation, n, labels[n]);
        for (size_t a = graph->first_arc[n]; a < graph->first_arc[n + 1]; a++)
            length +=
                problem->lengths[graph->arcs[a].edge] * (labels[n] != labels[graph->arcs[a].node]);
    }
    sums[0] = cost + problem->beta * length; /* each cut is met twice, and costs 2 beta */
}

double tvs_rounding_energy(const tvs_relaxation *relaxation)
{
    return tvs_parallel_sum(relaxation->settings->threads, relaxation->problem->graph->node_count,
                            GRAIN, sum_energy, (void *)relaxation)
        .of[0];
}
