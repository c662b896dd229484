/* Two shapes in place of one. A shallow gable or a low step fits one bent or tilted shape nearly as
 * well as two planes, and neither plane alone would gain on that. */
#include "detection/search.h"

enum { LEAST_POINTS = 16, FIT_NODES = 512, LONGEST_RUN = 16, RUNS = 128 };

/* A straight cut misses the true seam, so halves that lose up to this much are still tried. */
static const double FIRST_DOUBT = 15, SECOND_DOUBT = 5;

/* A shape with a variance above this surely hides something, and is also cut diagonally. */
static const double POOR_FIT = 1.25;
static const vec2 WAYS[] = {{1, 0}, {0, 1}, {1, 1}, {1, -1}};

typedef struct halves {
    tvs_model models[2];
    double gain; /* on the samples, without the cuts between them */
} halves;

/* The sides are gathered in the two scratch walks. */
static tvs_walk *side_of(tvs_search *search, bool second)
{
    return second ? &search->flood : &search->start;
}

static void restart_sides(tvs_search *search)
{
    tvs_walk_restart(side_of(search, false));
    tvs_walk_restart(side_of(search, true));
}

static halves fit_sides(tvs_search *search, const tvs_model *whole, const tvs_model hints[2])
{
    halves fitted = {.gain = -search->scene.prices[whole->surface.kind]}; /* it is scored twice */
    for (int side = 0; side < 2; side++) {
        const tvs_nodes nodes = tvs_walk_nodes(side_of(search, side));
        if (nodes.count == 0)
            return (halves){.gain = -INFINITY};
        tvs_sampler_take(&search->sampler, nodes, FIT_NODES);
        const tvs_choice choice = tvs_sampler_fit(&search->sampler, &hints[side]);
        fitted.models[side] = choice.model;
        fitted.gain += tvs_sampler_score(&search->sampler, whole) - choice.score;
    }
    return fitted;
}

static double place_of(const tvs_search *search, const tvs_model *whole, uint32_t node, vec2 way)
{
    const vec3 centroid = tvs_scene_centroid(&search->scene, node);
    return vec2_dot(way, tvs_surface_locate(&whole->surface, centroid));
}

/* Cuts a sample of the nodes in the middle of a direction on the shape. */
static halves bisect(tvs_search *search, const tvs_model *whole, tvs_nodes members, vec2 way)
{
    const size_t stride = 1 + members.count / FIT_NODES / 4;
    double low = INFINITY, high = -INFINITY;
    for (size_t i = 0; i < members.count; i += stride) {
        const double place = place_of(search, whole, members.of[i], way);
        low = fmin(low, place);
        high = fmax(high, place);
    }
    restart_sides(search);
    for (size_t i = 0; i < members.count; i += stride) {
        const bool second = place_of(search, whole, members.of[i], way) > (low + high) / 2;
        tvs_walk_push(side_of(search, second), members.of[i]);
    }
    return fit_sides(search, whole, (tvs_model[]){*whole, *whole});
}

static void share_run(tvs_search *search, tvs_nodes run, uint32_t first)
{
    double costs[2][LONGEST_RUN], sums[2] = {0};
    for (uint32_t side = 0; side < 2; side++) {
        for (size_t i = 0; i < run.count; i++) {
            costs[side][i] = tvs_layout_cost(&search->layout, run.of[i], first + side);
            sums[side] += costs[side][i];
        }
    }
    const uint32_t side = sums[1] < sums[0];
    for (size_t i = 0; i < run.count; i++)
        tvs_move_set(&search->move, run.of[i], first + side, costs[side][i]);
}

/* Makes the move, and gathers its sides. Nodes that follow each other lie close together, so they
 * choose in runs, which noise sways less than it does one node. */
static void share_out(tvs_search *search, tvs_nodes members, const halves *parts)
{
    const uint32_t first = tvs_move_propose(&search->move, 0, &parts->models[0]);
    const uint32_t second = tvs_move_propose(&search->move, 1, &parts->models[1]);
    const size_t length = tvs_fewer(LONGEST_RUN, 1 + members.count / RUNS);
    for (size_t i = 0; i < members.count; i += length)
        share_run(search, (tvs_nodes){&members.of[i], tvs_fewer(length, members.count - i)}, first);
    tvs_move_polish(&search->move);
    restart_sides(search);
    for (size_t i = 0; i < members.count; i++) {
        const uint32_t label = search->move.labels[members.of[i]];
        if (label == first || label == second)
            tvs_walk_push(side_of(search, label == second), members.of[i]);
    }
}

void tvs_split(tvs_search *search, uint32_t label)
{
    const tvs_model *whole = &search->layout.shapes[label].model;
    const tvs_nodes members = tvs_layout_members(&search->layout, label);
    if (members.count < tvs_scene_nodes_for(&search->scene, LEAST_POINTS))
        return;
    const bool poor = whole->variance > POOR_FIT;
    halves parts = {.gain = -INFINITY};
    for (size_t i = 0; i < (poor ? 4 : 2); i++) {
        const halves next = bisect(search, whole, members, WAYS[i]);
        parts = next.gain > parts.gain ? next : parts;
    }
    if (parts.gain < (members.count / 2 > FIT_NODES ? 0 : -FIRST_DOUBT))
        return;
    share_out(search, members, &parts);
    for (int round = 0; round < (poor ? 3 : 1) && !tvs_search_is_late(search); round++) {
        parts = fit_sides(search, whole, parts.models);
        if (parts.gain < -SECOND_DOUBT)
            break;
        tvs_move_undo(&search->move);
        share_out(search, members, &parts);
    }
    tvs_move_settle(&search->move);
}
