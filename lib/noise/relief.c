#include "noise/relief.h"

#include "core/parallel.h"

enum { GRAIN = 1024 };
enum { COUNT, AREA, PERIMETER, BENDING, LEAST_ROOT };

/* Between the middles of two hexagons. */
static const double DEPTHS_APART = 4;

/* The least chords are averaged by their fourth roots, so that flat places outweigh creases. */
static void add_patch(const tvs_level *level, size_t patch, double *sums)
{
    const tvs_problem *problem = &level->problem;
    const tvs_graph *graph = problem->graph;
    double least = INFINITY;
    for (size_t a = graph->first_arc[patch]; a < graph->first_arc[patch + 1]; a++) {
        const tvs_arc arc = graph->arcs[a];
        sums[PERIMETER] += problem->lengths[arc.edge];
        if (problem->areas[arc.node] == 0)
            continue;
        const double chord = sqrt(tvs_squared_chord(problem->unoriented, problem->normals[patch],
                                                    problem->normals[arc.node]));
        sums[BENDING] += problem->lengths[arc.edge] * chord / 2;
        least = chord < least ? chord : least;
    }
    sums[COUNT]++;
    sums[AREA] += problem->areas[patch];
    sums[LEAST_ROOT] += least < INFINITY ? problem->areas[patch] * sqrt(sqrt(least)) : 0;
}

static void add_patches(void *context, tvs_block block, double *sums)
{
    const tvs_level *level = *(const tvs_level **)context;
    for (size_t p = block.begin; p < block.end; p++)
        if (level->problem.areas[p] > 0)
            add_patch(level, p, sums);
}

tvs_relief tvs_measure_relief(const tvs_level *level, int threads)
{
    const tvs_sums sums =
        tvs_parallel_sum(threads, level->problem.graph->node_count, GRAIN, add_patches, &level);
    const double area = sums.of[AREA];
    tvs_relief relief = {.count = (size_t)sums.of[COUNT], .area = area};
    if (sums.of[PERIMETER] == 0)
        return relief;
    relief.depth = area / sums.of[PERIMETER];
    relief.bending = sums.of[BENDING] / area;
    relief.curvature = pow(sums.of[LEAST_ROOT] / area, 4) / (DEPTHS_APART * relief.depth);
    return relief;
}
