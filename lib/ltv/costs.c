#include "ltv/costs.h"

#include "mesh/sort.h"

enum { NODE_SAMPLES = 128, LABEL_SAMPLES = 8 };

/* Appends the slopes from a node's cheapest label to some of the others. */
static size_t sample_slopes(const tvs_problem *problem, size_t node, double *slopes, size_t count)
{
    const uint32_t cheapest = tvs_problem_cheapest_label(problem, node);
    const double least = tvs_problem_cost(problem, node, cheapest);
    const size_t stride = (problem->label_count + LABEL_SAMPLES - 1) / LABEL_SAMPLES;
    for (size_t label = node % stride; label < problem->label_count; label += stride) {
        const double rise = tvs_problem_cost(problem, node, label) - least;
        const double angle =
            tvs_problem_angle(problem, problem->labels[cheapest], problem->labels[label]);
        if (rise > 0 && angle > 0 && isnormal(rise / angle))
            slopes[count++] = rise / angle;
    }
    return count;
}

/* A low quantile, since callers rule labels out with huge costs. */
double tvs_ltv_cost_unit(const tvs_problem *problem)
{
    if (!problem->cost_matrix)
        return 1;
    double slopes[NODE_SAMPLES * LABEL_SAMPLES];
    const size_t nodes = problem->graph->node_count;
    size_t count = 0;
    for (size_t n = 0; n < nodes; n += (nodes + NODE_SAMPLES - 1) / NODE_SAMPLES)
        count = sample_slopes(problem, n, slopes, count);
    tvs_sort_doubles(slopes, count);
    return count > 0 ? slopes[count / 3] : 1;
}
