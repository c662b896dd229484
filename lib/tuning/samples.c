#include "tuning/samples.h"

double tvs_total_area(const tvs_problem *problem)
{
    double total = 0;
    for (size_t n = 0; n < problem->graph->node_count; n++)
        total += problem->areas[n];
    return total;
}

static void take(const tvs_problem *problem, size_t node, double share, tvs_samples *samples)
{
    if (share > 0)
        samples->of[samples->count++] =
            (tvs_sample){.normal = problem->normals[node], .share = share, .node = (uint32_t)node};
}

/* Where stratum i is probed. The golden ratio keeps the probes out of step with regular grids. */
static double probe(size_t i)
{
    const uint32_t offset = (uint32_t)(i + 1) * UINT32_C(2654435769);
    return (double)i + offset * 0x1p-32;
}

/* Strata of equal area, in the input's order. With a stratum for each node, all are taken. */
static void take_strata(const tvs_problem *problem, double total, size_t strata,
                        tvs_samples *samples)
{
    const double width = total / (double)strata;
    double passed = 0, next = probe(0) * width;
    for (size_t e = 0, i = 0; e < tvs_element_count(problem); e++) {
        const uint32_t node = tvs_own_node(problem->graph, e);
        if (node == TVS_NO_NODE)
            continue;
        const size_t first = i;
        for (passed += problem->areas[node]; i < strata && next < passed;)
            next = probe(++i) * width;
        take(problem, node,
             strata == problem->graph->node_count ? problem->areas[node] / total
                                                  : (double)(i - first) / (double)strata,
             samples);
    }
}

tvseg_status tvs_draw_samples(const tvs_problem *problem, size_t most, tvs_pool *pool,
                              tvs_samples *samples, tvseg_error *error)
{
    const size_t strata = tvs_clamp(problem->graph->node_count, 0, most);
    const double total = tvs_total_area(problem);
    samples->count = 0;
    if (!TVS_ALLOCATE(pool, samples->of, strata))
        return TVS_OUT_OF_MEMORY(error);
    if (total > 0)
        take_strata(problem, total, strata, samples);
    return TVSEG_OK;
}
