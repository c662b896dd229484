#include "problem/problem.h"

static const double *cost_row(const tvs_problem *problem, size_t node)
{
    return problem->cost_matrix + problem->graph->elements[node] * problem->label_count;
}

double tvs_problem_cost(const tvs_problem *problem, size_t node, size_t label)
{
    if (problem->candidates.offsets) {
        const size_t entry = tvs_candidates_find(&problem->candidates, node, label);
        return entry == TVS_NO_CANDIDATE ? 0 : problem->candidates.costs[entry];
    }
    if (problem->cost_matrix)
        return cost_row(problem, node)[label];
    const double angle = tvs_problem_angle(problem, problem->normals[node], problem->labels[label]);
    return problem->cost == TVSEG_COST_SQUARED_ANGLE ? angle * angle : angle;
}

static const uint8_t *forbidden_row(const tvs_problem *problem, size_t element)
{
    const size_t stride = tvs_forbidden_stride(problem->label_count);
    return problem->forbidden ? problem->forbidden + element * stride : NULL;
}

uint32_t tvs_problem_nearest_for_element(const tvs_problem *problem, size_t element, vec3 direction)
{
    uint32_t nearest = problem->pins ? problem->pins[element] : TVSEG_NO_LABEL;
    if (nearest != TVSEG_NO_LABEL)
        return nearest;
    if (problem->label_tree)
        return tvs_direction_tree_nearest(problem->label_tree, direction, problem->unoriented,
                                          forbidden_row(problem, element));
    double largest = -INFINITY;
    for (uint32_t label = 0; label < problem->label_count; label++) {
        const double cosine = vec3_dot(direction, problem->labels[label]);
        const double closeness = problem->unoriented ? fabs(cosine) : cosine;
        if (closeness > largest &&
            !tvs_forbidden_bit(problem->forbidden, problem->label_count, element, label)) {
            largest = closeness;
            nearest = label;
        }
    }
    return nearest;
}

uint32_t tvs_problem_nearest_label(const tvs_problem *problem, size_t node, vec3 direction)
{
    return tvs_problem_nearest_for_element(problem, problem->graph->elements[node], direction);
}

uint32_t tvs_problem_near_label(const tvs_problem *problem, size_t node, vec3 direction)
{
    if (!problem->label_tree || tvs_problem_pin(problem, node) != TVSEG_NO_LABEL)
        return tvs_problem_nearest_label(problem, node, direction);
    return tvs_direction_tree_near(problem->label_tree, direction, problem->unoriented,
                                   forbidden_row(problem, problem->graph->elements[node]));
}

static uint32_t cheapest_candidate(const tvs_candidates *candidates, size_t node)
{
    size_t cheapest = candidates->offsets[node];
    for (size_t i = cheapest + 1; i < candidates->offsets[node + 1]; i++)
        if (candidates->costs[i] < candidates->costs[cheapest])
            cheapest = i;
    return candidates->labels[cheapest];
}

uint32_t tvs_problem_cheapest_label(const tvs_problem *problem, size_t node)
{
    if (problem->candidates.offsets)
        return cheapest_candidate(&problem->candidates, node);
    if (!problem->cost_matrix)
        return tvs_problem_nearest_label(problem, node, problem->normals[node]);
    const double *costs = cost_row(problem, node);
    uint32_t cheapest = TVSEG_NO_LABEL;
    for (uint32_t label = 0; label < problem->label_count; label++)
        if ((cheapest == TVSEG_NO_LABEL || costs[label] < costs[cheapest]) &&
            tvs_problem_allows(problem, node, label))
            cheapest = label;
    return cheapest;
}

uint32_t tvs_problem_start_label(const tvs_problem *problem, size_t node)
{
    const uint32_t label = problem->candidates.start ? problem->candidates.start[node]
                           : problem->start_labels
                               ? problem->start_labels[problem->graph->elements[node]]
                               : TVSEG_NO_LABEL;
    return label != TVSEG_NO_LABEL && tvs_problem_allows(problem, node, label)
               ? label
               : tvs_problem_cheapest_label(problem, node);
}
