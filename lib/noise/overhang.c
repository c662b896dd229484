/* On a flat face, beside a crease and on a convex or concave surface, a normal lies among those of
 * its neighbours. Noise makes it stick out from them. So do ridges and dents, but their neighbours
 * also differ from each other by much more, and so they are given little weight.
 */
#include "noise/overhang.h"

#include <string.h>

#include "core/parallel.h"
#include "mesh/sort.h"

enum { GRAIN = 1024, FEWEST_NEIGHBOURS = 3, MOST_HULL_STEPS = 8 };

/* Noise alone spreads the neighbours by about three mean overhangs. At this many, a patch has a
 * quarter of its weight. */
static const double FLAT_SPREAD = 5;

/* Each place starts with this share of clean area, which decides if it has no flat patches. */
static const double CLEAN_PRIOR = 0.03;

/* Noise on less of the surface than this is taken for detail. */
static const double NOISY_SHARE = 0.15;

typedef struct reading {
    float overhang;
    float variance; /* of the neighbours' normals; infinite if there are too few */
} reading;

typedef struct tally {
    double area, weight, overhang;
} tally;

typedef struct inspection {
    const tvs_level *level;
    reading *readings; /* by patch */
    tally *tallies;    /* by patch of the places' level */
} inspection;

static vec3 neighbour_normal(const tvs_problem *problem, vec3 own, size_t arc)
{
    return tvs_align(problem->unoriented, own, problem->normals[problem->graph->arcs[arc].node]);
}

/* Of the neighbours' normals in the node's tangent plane, the one furthest against a direction. */
static vec3 support(const tvs_problem *problem, size_t node, vec3 direction)
{
    const tvs_graph *graph = problem->graph;
    const vec3 own = problem->normals[node];
    vec3 furthest = own;
    double least = INFINITY;
    for (size_t a = graph->first_arc[node]; a < graph->first_arc[node + 1]; a++) {
        const vec3 normal = neighbour_normal(problem, own, a);
        const double along = vec3_dot(direction, normal);
        if (along < least && problem->areas[graph->arcs[a].node] > 0) {
            least = along;
            furthest = normal;
        }
    }
    return tvs_sphere_project(own, furthest);
}

static vec3 nearest_on_segment(vec3 a, vec3 b)
{
    const vec3 along = vec3_sub(b, a);
    const double reach = -vec3_dot(a, along), span = vec3_dot(along, along);
    return reach <= 0 ? a : reach >= span ? b : vec3_add_scaled(a, reach / span, along);
}

/* Gilbert, Johnson and Keerthi's algorithm, from a first guess at the direction of the hull. */
static double distance_to_hull(const tvs_problem *problem, size_t node, vec3 guess)
{
    vec3 a = support(problem, node, guess), b = a, nearest = a;
    for (size_t i = 0; i < MOST_HULL_STEPS; i++) {
        const vec3 c = support(problem, node, nearest);
        if (vec3_dot(c, nearest) >= 0.999 * vec3_dot(nearest, nearest))
            break;
        const vec3 with_a = nearest_on_segment(a, c), with_b = nearest_on_segment(b, c);
        const bool keeps_a = vec3_dot(with_a, with_a) <= vec3_dot(with_b, with_b);
        nearest = keeps_a ? with_a : with_b;
        if (vec3_dot(keeps_a ? b : a, nearest) < 0) /* the triangle a, b, c holds the origin */
            return 0;
        *(keeps_a ? &b : &a) = c;
    }
    return vec3_norm(nearest);
}

static reading read_patch(const tvs_problem *problem, size_t node)
{
    const tvs_graph *graph = problem->graph;
    const vec3 own = problem->normals[node];
    vec3 sum = {0, 0, 0};
    size_t count = 0;
    for (size_t a = graph->first_arc[node]; a < graph->first_arc[node + 1]; a++)
        if (problem->areas[graph->arcs[a].node] > 0) {
            sum = vec3_add(sum, neighbour_normal(problem, own, a));
            count++;
        }
    if (count < FEWEST_NEIGHBOURS)
        return (reading){0, INFINITY};
    return (reading){(float)distance_to_hull(problem, node, tvs_sphere_project(own, sum)),
                     (float)fabs(1 - vec3_dot(sum, sum) / (double)(count * count))};
}

double tvs_overhang(const tvs_problem *problem, size_t node)
{
    return read_patch(problem, node).overhang;
}

static void read_patches(void *context, tvs_block block, double *sums)
{
    const inspection *job = context;
    const tvs_problem *problem = &job->level->problem;
    for (size_t p = block.begin; p < block.end; p++) {
        job->readings[p] = read_patch(problem, p);
        sums[0] += problem->areas[p] * job->readings[p].overhang;
        sums[1] += problem->areas[p];
    }
}

static void tally_patches(const inspection *job, double mean)
{
    const tvs_problem *problem = &job->level->problem;
    const double flat_variance = FLAT_SPREAD * FLAT_SPREAD * mean * mean;
    for (uint32_t p = 0; p < problem->graph->node_count; p++) {
        const double flatness = flat_variance / (flat_variance + job->readings[p].variance);
        const double weight = problem->areas[p] * flatness * flatness;
        tally *own = &job->tallies[tvs_level_ancestor(job->level, p, TVS_LEVELS_TO_PLACE)];
        own->area += problem->areas[p];
        own->weight += weight;
        own->overhang += weight * job->readings[p].overhang;
    }
}

static float place_overhang(const tvs_graph *places, const tally *tallies, size_t place)
{
    tally sum = tallies[place];
    for (size_t a = places->first_arc[place]; a < places->first_arc[place + 1]; a++) {
        const tally other = tallies[places->arcs[a].node];
        sum = (tally){sum.area + other.area, sum.weight + other.weight,
                      sum.overhang + other.overhang};
    }
    return sum.overhang > 0 ? (float)(sum.overhang / (sum.weight + CLEAN_PRIOR * sum.area)) : 0;
}

/* The value that NOISY_SHARE of the area exceeds. Floats above 0 sort as their bits do. */
static tvseg_status upper_quantile(const tvs_problem *places, const float *values, double area,
                                   tvs_pool *scratch, double *quantile, tvseg_error *error)
{
    size_t left = places->graph->node_count;
    tvs_record *records;
    if (!TVS_ALLOCATE(scratch, records, 2 * left))
        return TVS_OUT_OF_MEMORY(error);
    for (uint32_t p = 0; p < left; p++) {
        records[p].item = p;
        memcpy(&records[p].minor, &values[p], sizeof *values);
    }
    tvs_sort_serially(records, records + left, left);
    for (double passed = 0; left > 0 && passed < NOISY_SHARE * area;)
        passed += places->areas[records[--left].item];
    *quantile = values[records[left].item];
    return TVSEG_OK;
}

static tvseg_status inspect(inspection *job, int threads, tvs_pool *scratch,
                            tvs_overhangs *overhangs, tvseg_error *error)
{
    const size_t count = job->level->problem.graph->node_count;
    const tvs_problem *places = &job->level[TVS_LEVELS_TO_PLACE].problem;
    TVS_ALLOCATE(scratch, job->readings, count);
    TVS_ALLOCATE(scratch, job->tallies, places->graph->node_count);
    TVS_TRY(tvs_pool_check(scratch, error));
    const tvs_sums sums = tvs_parallel_sum(threads, count, GRAIN, read_patches, job);
    if (sums.of[0] <= 1e-12 * sums.of[1])
        return TVSEG_OK;
    overhangs->mean = sums.of[0] / sums.of[1];
    tally_patches(job, overhangs->mean);
    for (size_t p = 0; p < places->graph->node_count; p++) {
        overhangs->by_place[p] = place_overhang(places->graph, job->tallies, p);
        overhangs->flat_share += job->tallies[p].weight / sums.of[1];
    }
    return upper_quantile(places, overhangs->by_place, sums.of[1], scratch, &overhangs->strong,
                          error);
}

tvseg_status tvs_measure_overhangs(const tvs_level *level, int threads, tvs_pool *pool,
                                   tvs_overhangs *overhangs, tvseg_error *error)
{
    *overhangs = (tvs_overhangs){0};
    if (!TVS_ALLOCATE(pool, overhangs->by_place,
                      level[TVS_LEVELS_TO_PLACE].problem.graph->node_count))
        return TVS_OUT_OF_MEMORY(error);
    tvs_pool scratch = {0};
    inspection job = {.level = level};
    const tvseg_status status = inspect(&job, threads, &scratch, overhangs, error);
    tvs_pool_release(&scratch);
    return status;
}
