/* On a flat face, beside a crease and on a curved surface, a triangle's normal lies between those
 * of its neighbours. Noise makes it stick out from them, and that is what is measured.
 */
#include "tuning/noise.h"

#include <stdlib.h>

#include "tuning/bend.h"

enum { SIDES = 3, FEWEST_SAMPLES = 768, MOST_SAMPLES = 4096, NODES_PER_SAMPLE = 12 };
enum { FEWEST_NOISY_NODES = 64 }; /* a smaller mesh is a polyhedron, however it is folded */

/* The median error of a normal over the typical overhang, where the vertices are noisy. */
static const double ERROR_PER_OVERHANG = 3.2;

typedef struct reading {
    double overhang, share;
} reading;

static double squared_distance_to_segment(vec3 a, vec3 b)
{
    const vec3 along = vec3_sub(b, a);
    const double reach = -vec3_dot(a, along), span = vec3_dot(along, along);
    const vec3 nearest = reach <= 0      ? a
                         : reach >= span ? b
                                         : vec3_add_scaled(a, reach / span, along);
    return vec3_dot(nearest, nearest);
}

/* How far a node's normal lies outside the triangle of its neighbours', in its tangent plane. */
static double overhang(const tvs_problem *problem, size_t node, const tvs_arc *arcs)
{
    const vec3 normal = problem->normals[node];
    vec3 corners[SIDES];
    for (size_t k = 0; k < SIDES; k++)
        corners[k] = tvs_sphere_project(
            normal, tvs_align(problem->unoriented, normal, problem->normals[arcs[k].node]));
    double least = INFINITY;
    int turns = 0;
    for (size_t k = 0; k < SIDES; k++) {
        const vec3 a = corners[k], b = corners[(k + 1) % SIDES];
        const double turn = vec3_dot(normal, vec3_cross(a, b));
        const double distance = squared_distance_to_segment(a, b);
        turns += (turn > 0) - (turn < 0);
        least = distance < least ? distance : least;
    }
    return abs(turns) == SIDES ? 0 : sqrt(least);
}

/* On a boundary, noise cannot be told from shape, and shape has the benefit of the doubt. Beside a
 * triangle without weight, whose normal means nothing, there is no reading. */
static bool read_node(const tvs_problem *problem, size_t node, double *value)
{
    const tvs_graph *graph = problem->graph;
    const tvs_arc *arcs = graph->arcs + graph->first_arc[node];
    *value = 0;
    if (graph->first_arc[node + 1] - graph->first_arc[node] < SIDES)
        return true;
    for (size_t k = 0; k < SIDES; k++)
        if (problem->areas[arcs[k].node] == 0)
            return false;
    *value = overhang(problem, node, arcs);
    return true;
}

/* By bisection, which is quicker than sorting, to a hundredth; a value below 1e-9 counts as 0. */
static double weighted_median(const reading *readings, size_t count)
{
    double low = 1e-9, high = 1, wanted = 0;
    for (size_t i = 0; i < count; i++)
        wanted += readings[i].share / 2;
    while (high > 1.01 * low) {
        const double middle = sqrt(low * high);
        double below = 0;
        for (size_t i = 0; i < count; i++)
            below += readings[i].share * (readings[i].overhang <= middle);
        *(below >= wanted ? &high : &low) = middle;
    }
    return low > 1e-9 ? low : 0;
}

/* The mean, with each value capped at a multiple of the median. Like the median it is 0 where most
 * of the surface is clean, but it varies less from one draw to the next. */
static double typical_overhang(const reading *readings, size_t count)
{
    const double cap = 3 * weighted_median(readings, count);
    double sum = 0, share = 0;
    for (size_t i = 0; i < count; i++) {
        sum += readings[i].share * (readings[i].overhang < cap ? readings[i].overhang : cap);
        share += readings[i].share;
    }
    return share > 0 ? sum / share : 0;
}

/* As tvseg_mesh_scale(), but over the samples, and so where the weights are. */
static double typical_size(const tvs_problem *problem, tvs_samples samples)
{
    const tvs_graph *graph = problem->graph;
    double length_per_area = 0;
    for (const tvs_sample *s = samples.of; s < samples.of + samples.count; s++) {
        double perimeter = 0;
        for (size_t a = graph->first_arc[s->node]; a < graph->first_arc[s->node + 1]; a++)
            perimeter += problem->lengths[graph->arcs[a].edge];
        length_per_area += s->share * perimeter / problem->areas[s->node];
    }
    return length_per_area > 0 ? 4 * sqrt(3) / length_per_area : 1;
}

static tvseg_status estimate(const tvs_problem *problem, tvs_pool *pool, tvs_roughness *noise,
                             tvseg_error *error)
{
    const size_t wanted = problem->graph->node_count / NODES_PER_SAMPLE;
    tvs_samples samples;
    reading *readings;
    TVS_TRY(tvs_draw_samples(problem, tvs_clamp(wanted, FEWEST_SAMPLES, MOST_SAMPLES), pool,
                             &samples, error));
    if (!TVS_ALLOCATE(pool, readings, samples.count))
        return TVS_OUT_OF_MEMORY(error);
    size_t count = 0;
    for (size_t i = 0; i < samples.count; i++) {
        readings[count].share = samples.of[i].share;
        count += read_node(problem, samples.of[i].node, &readings[count].overhang);
    }
    const bool is_polyhedron = problem->graph->node_count < FEWEST_NOISY_NODES;
    noise->angle = is_polyhedron ? 0 : ERROR_PER_OVERHANG * typical_overhang(readings, count);
    noise->size = typical_size(problem, samples);
    return tvs_measure_roundness(problem, samples, noise->angle, &noise->roundness, error);
}

tvseg_status tvs_estimate_noise(const tvs_problem *problem, tvs_roughness *noise,
                                tvseg_error *error)
{
    tvs_pool pool = {0};
    const tvseg_status status = estimate(problem, &pool, noise, error);
    tvs_pool_release(&pool);
    return status;
}
