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

/* The nodes follow a space-filling curve, so strata of equal area spread evenly over the mesh. */
static void take_strata(const tvs_problem *problem, double total, size_t strata,
                        tvs_samples *samples)
{
    const double width = total / (double)strata;
    double passed = 0, next = probe(0) * width;
    for (size_t n = 0, i = 0; n < problem->graph->node_count; n++) {
        const size_t first = i;
        for (passed += problem->areas[n]; i < strata && next < passed;)
            next = probe(++i) * width;
        if (i > first)
            take(problem, n, (double)(i - first) / (double)strata, samples);
    }
}

tvseg_status tvs_draw_samples(const tvs_problem *problem, size_t most, tvs_pool *pool,
                              tvs_samples *samples, tvseg_error *error)
{
    const size_t nodes = problem->graph->node_count;
    const double total = tvs_total_area(problem);
    samples->count = 0;
    if (!TVS_ALLOCATE(pool, samples->of, nodes < most ? nodes : most))
        return TVS_OUT_OF_MEMORY(error);
    if (nodes > most)
        take_strata(problem, total, most, samples);
    else if (total > 0)
        for (size_t n = 0; n < nodes; n++)
            take(problem, n, problem->areas[n] / total, samples);
    return TVSEG_OK;
}
