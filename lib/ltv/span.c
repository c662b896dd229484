#include "ltv/span.h"

/* Cosines. Labels within a right angle mix freely. Across a wider gap the reach grows to match,
 * but the logs of nearly opposite labels are too unsteady for that, and a bridge joins them. */
#define NEAR (-0.02)
#define MARGIN 0.03
#define OPPOSITE (-0.6)

/* Each hub is more than a right angle from those before, so the sphere has room for few. */
enum { MAX_HUBS = 4 };

/* The labels that are joined so far are those near a hub. */
typedef struct cover {
    const tvs_problem *problem;
    size_t triangle, hub_count;
    vec3 hubs[MAX_HUBS];
} cover;

static bool is_joined(const cover *joined, uint32_t label)
{
    for (size_t i = 0; i < joined->hub_count; i++)
        if (vec3_dot(joined->hubs[i], joined->problem->labels[label]) > NEAR)
            return true;
    return false;
}

/* The nearest label among those that are joined, or among the others. There may be none. */
static uint32_t nearest_label(const cover *joined, bool among_joined, vec3 direction)
{
    const tvs_problem *problem = joined->problem;
    uint32_t nearest = TVSEG_NO_LABEL;
    double largest = -INFINITY;
    for (uint32_t label = 0; label < problem->label_count; label++) {
        const double cosine = vec3_dot(direction, problem->labels[label]);
        if (cosine > largest && is_joined(joined, label) == among_joined &&
            !tvs_forbidden_bit(problem->forbidden, problem->label_count, joined->triangle, label)) {
            largest = cosine;
            nearest = label;
        }
    }
    return nearest;
}

/* Finds a close pair of a joined label and another, by going back and forth. */
static bool find_gap(const cover *joined, uint32_t ends[2])
{
    const vec3 *labels = joined->problem->labels;
    ends[1] = nearest_label(joined, false, joined->hubs[0]);
    if (ends[1] == TVSEG_NO_LABEL)
        return false;
    ends[0] = nearest_label(joined, true, labels[ends[1]]);
    ends[1] = nearest_label(joined, false, labels[ends[0]]);
    return true;
}

/* Any point of the equator is halfway between opposite labels. */
static vec3 halfway(vec3 a, vec3 b)
{
    const vec3 sum = vec3_add(a, b);
    if (vec3_norm(sum) > 1e-6)
        return vec3_unit(sum);
    const vec3 side = tvs_sphere_log(a, TVS_GENERIC_DIRECTION);
    return vec3_unit(vec3_norm(side) > 1e-6 ? side : tvs_sphere_log(a, (vec3){1, 0, 0}));
}

void tvs_ltv_find_span(const tvs_iterate *it, size_t node)
{
    const tvs_problem *problem = it->problem;
    cover joined = {.problem = problem, .triangle = problem->graph->elements[node]};
    tvs_span span = {.reach = problem->unoriented ? -0.01F : (float)(NEAR - MARGIN)};
    uint32_t ends[2] = {0, nearest_label(&joined, false, TVS_GENERIC_DIRECTION)};
    while (!problem->unoriented && joined.hub_count < MAX_HUBS) {
        joined.hubs[joined.hub_count++] = problem->labels[ends[1]];
        if (!find_gap(&joined, ends))
            break;
        const vec3 a = problem->labels[ends[0]], b = problem->labels[ends[1]];
        if (vec3_dot(a, b) > OPPOSITE) {
            span.reach = fminf(span.reach, (float)(vec3_dot(a, b) - MARGIN));
            continue;
        }
        span = (tvs_span){
            span.reach, (int32_t)(2 * problem->label_count + 2 * node), {ends[0], ends[1]}};
        it->points[span.bridge] = tvs_vector_quad(halfway(a, b));
    }
    it->spans[node] = span;
}
