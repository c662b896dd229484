#include "atv/labelling.h"

#include <string.h>

#include "core/parallel.h"

/* The grain is that of tvs_answer_energy(), so that both sums agree to the last digit. */
enum { GRAIN = 512, STRETCH = 32 };

tvseg_status tvs_labelling_init(tvs_labelling *labelling, const tvs_problem *problem,
                                tvs_pool *pool, tvseg_error *error)
{
    const size_t nodes = problem->graph->node_count;
    labelling->problem = problem;
    TVS_ALLOCATE(pool, labelling->labels, nodes);
    TVS_ALLOCATE(pool, labelling->proposals, nodes);
    TVS_ALLOCATE(pool, labelling->paid, nodes);
    TVS_ALLOCATE(pool, labelling->offered, nodes);
    TVS_ALLOCATE(pool, labelling->queue, nodes + 1);
    TVS_ALLOCATE(pool, labelling->seen, nodes);
    return tvs_pool_check(pool, error);
}

static double cost_of(const tvs_problem *problem, size_t node, uint32_t label)
{
    return problem->areas[node] * tvs_problem_cost(problem, node, label);
}

void tvs_labelling_set(const tvs_labelling *labelling, size_t node, uint32_t label)
{
    labelling->labels[node] = labelling->proposals[node] = label;
    labelling->paid[node] = labelling->offered[node] = cost_of(labelling->problem, node, label);
}

void tvs_labelling_propose(const tvs_labelling *labelling, size_t node, uint32_t label)
{
    if (label == labelling->proposals[node])
        return;
    const bool same = label == TVSEG_NO_LABEL || label == labelling->labels[node];
    labelling->proposals[node] = same ? labelling->labels[node] : label;
    labelling->offered[node] =
        same ? labelling->paid[node] : cost_of(labelling->problem, node, label);
}

/* Appends the patch around the queue's first node, and returns its change of energy. */
static double gather_patch(const tvs_labelling *labelling, size_t begin, size_t *end)
{
    const tvs_problem *problem = labelling->problem;
    const tvs_graph *graph = problem->graph;
    const uint32_t *old = labelling->labels, *new = labelling->proposals;
    double cost = 0, length = 0;
    for (size_t i = begin; i < *end; i++) {
        const uint32_t n = labelling->queue[i];
        cost += labelling->offered[n] - labelling->paid[n];
        for (size_t a = graph->first_arc[n]; a < graph->first_arc[n + 1]; a++) {
            const uint32_t other = graph->arcs[a].node;
            const bool inside = old[other] != new[other]; /* then the edge is met twice */
            const int cuts = (new[n] != new[other]) - (old[n] != old[other]);
            length += problem->lengths[graph->arcs[a].edge] * (cuts * (2 - inside));
            labelling->queue[*end] = other;
            *end += inside & !labelling->seen[other];
            labelling->seen[other] |= inside;
        }
    }
    return cost + problem->beta * length;
}

/* The first node from `node` on whose proposal differs from its label, or else `count`. */
static size_t next_difference(const uint32_t *labels, const uint32_t *proposals, size_t node,
                              size_t count)
{
    while (node + STRETCH <= count &&
           memcmp(labels + node, proposals + node, STRETCH * sizeof *labels) == 0)
        node += STRETCH;
    while (node < count && labels[node] == proposals[node])
        node++;
    return node;
}

double tvs_labelling_fuse(const tvs_labelling *labelling)
{
    const size_t count = labelling->problem->graph->node_count;
    size_t end = 0;
    double total = 0;
    for (size_t n = 0;
         (n = next_difference(labelling->labels, labelling->proposals, n, count)) < count; n++) {
        if (labelling->seen[n])
            continue;
        const size_t begin = end;
        labelling->queue[end++] = (uint32_t)n;
        labelling->seen[n] = true;
        const double change = gather_patch(labelling, begin, &end);
        total += change < 0 ? change : 0;
        for (size_t i = begin; change < 0 && i < end; i++) {
            const uint32_t member = labelling->queue[i];
            labelling->labels[member] = labelling->proposals[member];
            labelling->paid[member] = labelling->offered[member];
        }
    }
    for (size_t i = 0; i < end; i++)
        labelling->seen[labelling->queue[i]] = false;
    return total;
}

static void sum_paid(void *context, tvs_block nodes, double *sum)
{
    const tvs_labelling *labelling = context;
    double paid = 0;
    for (size_t n = nodes.begin; n < nodes.end; n++)
        paid += labelling->paid[n];
    *sum = paid;
}

static void sum_cuts(void *context, tvs_block edges, double *sum)
{
    const tvs_labelling *labelling = context;
    const tvs_problem *problem = labelling->problem;
    double length = 0;
    for (size_t e = edges.begin; e < edges.end; e++) {
        const uint32_t *ends = problem->graph->ends[e];
        length += problem->lengths[e] * (labelling->labels[ends[0]] != labelling->labels[ends[1]]);
    }
    *sum = length;
}

double tvs_labelling_energy(const tvs_labelling *labelling, int threads)
{
    const tvs_problem *problem = labelling->problem;
    void *context = (void *)labelling;
    return tvs_parallel_sum(threads, problem->graph->node_count, GRAIN, sum_paid, context).of[0] +
           2 * problem->beta *
               tvs_parallel_sum(threads, problem->graph->edge_count, GRAIN, sum_cuts, context)
                   .of[0];
}
