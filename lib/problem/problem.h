/* A segmentation problem as the drivers see it: on the graph, with the mesh's scale h as the unit.
 *
 *     minimise  sum_n areas[n] sum_l cost(n, l) phi[n][l]  +  beta sum_e lengths[e] jump(e)
 */
#ifndef TVS_PROBLEM_PROBLEM_H
#define TVS_PROBLEM_PROBLEM_H

#include <tvseg/control.h>

#include "geometry/direction_tree.h"
#include "geometry/sphere.h"
#include "labelset/labelset.h"
#include "problem/graph.h"

/* The few labels that each node may take, where most labels are possible in one place only. Node n
 * has the entries from offsets[n] up to offsets[n + 1], and at least one. */
typedef struct tvs_candidates {
    const size_t *offsets;
    const uint32_t *labels; /* ascending within a node */
    const double *costs;    /* for each unit of area, and finite */
    const uint32_t *start;  /* a label by node, or NULL; one that is no candidate is ignored */
} tvs_candidates;

#define TVS_NO_CANDIDATE SIZE_MAX

/* Owns nothing. Arrays by node or by edge are in the graph's order. */
typedef struct tvs_problem {
    const tvseg_mesh *mesh; /* that the graph's elements index, or NULL for a problem on patches */
    const tvs_graph *graph;
    const vec3 *normals;   /* by node */
    const double *areas;   /* by node, with their weights, so possibly 0 */
    const double *lengths; /* by edge, with their weights, so possibly 0 */
    double beta;           /* possibly 0 */

    size_t label_count;
    const vec3 *labels;
    const tvs_direction_tree *label_tree; /* of those labels, or NULL */
    tvseg_cost cost;
    bool unoriented;

    /* By element, not by node, and each may be NULL. Use the functions below. */
    const double *cost_matrix;
    const uint32_t *pins, *start_labels;
    const uint8_t *forbidden; /* a row of tvs_forbidden_stride() bytes, with a bit for each label */

    /* For tvs_atv_driver. With `offsets`, these take the place of the four arrays above, which are
     * then NULL, and `labels` and `normals` may be NULL too. */
    tvs_candidates candidates;
} tvs_problem;

/* The entry of a node's candidates that has the label, or TVS_NO_CANDIDATE. */
static inline size_t tvs_candidates_find(const tvs_candidates *candidates, size_t node,
                                         size_t label)
{
    for (size_t i = candidates->offsets[node]; i < candidates->offsets[node + 1]; i++)
        if (candidates->labels[i] == label)
            return i;
    return TVS_NO_CANDIDATE;
}

static inline size_t tvs_forbidden_stride(size_t label_count)
{
    return (label_count + 7) / 8;
}

static inline bool tvs_forbidden_bit(const uint8_t *forbidden, size_t label_count, size_t element,
                                     size_t label)
{
    return forbidden &&
           (forbidden[element * tvs_forbidden_stride(label_count) + label / 8] >> label % 8 & 1);
}

/* The label that a node is pinned to, or TVSEG_NO_LABEL. */
static inline uint32_t tvs_problem_pin(const tvs_problem *problem, size_t node)
{
    return problem->pins ? problem->pins[problem->graph->elements[node]] : TVSEG_NO_LABEL;
}

/* Every element is allowed at least one label. */
static inline bool tvs_problem_allows_element(const tvs_problem *problem, size_t element,
                                              size_t label)
{
    if (problem->pins && problem->pins[element] != TVSEG_NO_LABEL)
        return label == problem->pins[element];
    return !tvs_forbidden_bit(problem->forbidden, problem->label_count, element, label);
}

static inline bool tvs_problem_allows(const tvs_problem *problem, size_t node, size_t label)
{
    if (problem->candidates.offsets)
        return tvs_candidates_find(&problem->candidates, node, label) != TVS_NO_CANDIDATE;
    return tvs_problem_allows_element(problem, problem->graph->elements[node], label);
}

/* The angle between two directions, or between their lines if the problem is unoriented. */
static inline double tvs_problem_angle(const tvs_problem *problem, vec3 a, vec3 b)
{
    return tvs_sphere_distance(a, problem->unoriented ? tvs_sphere_nearer_sign(a, b) : b);
}

/* The exact cost for each unit of area. It is finite, allowed or not, and may be negative.
 * It is 0 for a label that a node's candidates lack. */
double tvs_problem_cost(const tvs_problem *problem, size_t node, size_t label);

/* The allowed label that is nearest to a direction; the first of equals. */
uint32_t tvs_problem_nearest_label(const tvs_problem *problem, size_t node, vec3 direction);
uint32_t tvs_problem_nearest_for_element(const tvs_problem *problem, size_t element,
                                         vec3 direction);

/* An allowed label that is near a direction and found at once, for when time has run out. */
uint32_t tvs_problem_near_label(const tvs_problem *problem, size_t node, vec3 direction);

/* The label itself where a element is allowed it, and else the nearest that is allowed. */
static inline uint32_t tvs_problem_substitute(const tvs_problem *problem, size_t element,
                                              uint32_t label)
{
    if (tvs_problem_allows_element(problem, element, label))
        return label;
    return tvs_problem_nearest_for_element(problem, element, problem->labels[label]);
}

/* The allowed label that costs least; the first of equals. */
uint32_t tvs_problem_cheapest_label(const tvs_problem *problem, size_t node);

/* The caller's start label, where one is given and allowed, or else the cheapest. */
uint32_t tvs_problem_start_label(const tvs_problem *problem, size_t node);

#endif
