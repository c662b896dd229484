/* Two shapes in place of one. A shallow gable or a low step fits one bent or tilted shape nearly as
 * well as two planes, and neither plane alone would gain on it. */
#include "detection/search.h"

enum { LEAST_POINTS = 16, FIT_NODES = 1024, ROUNDS = 3 };

typedef struct halves {
    tvs_surface surfaces[2];
    double gain; /* on the samples, without the cut between them */
} halves;

/* The sides are gathered in the two scratch walks. */
static tvs_walk *side_of(tvs_search *search, int side)
{
    return side ? &search->flood : &search->start;
}

static void restart_sides(tvs_search *search)
{
    tvs_walk_restart(side_of(search, 0));
    tvs_walk_restart(side_of(search, 1));
}

static halves fit_sides(tvs_search *search, const tvs_surface *whole)
{
    const double *prices = search->scene.prices;
    halves fitted = {.gain = prices[whole->kind]};
    for (int side = 0; side < 2; side++) {
        const tvs_nodes nodes = tvs_walk_nodes(side_of(search, side));
        if (nodes.count == 0)
            return (halves){.gain = -INFINITY};
        const tvs_samples samples = tvs_sampler_take(&search->sampler, nodes, FIT_NODES);
        const tvs_fit fit = tvs_fit_best_kind(samples, prices, whole);
        fitted.surfaces[side] = fit.surface;
        fitted.gain += tvs_misfit(whole, samples) - fit.misfit - prices[fit.surface.kind];
    }
    return fitted;
}

static halves bisect(tvs_search *search, uint32_t label, vec3 middle, vec3 direction)
{
    const tvs_nodes members = tvs_layout_members(&search->layout, label);
    restart_sides(search);
    for (size_t i = 0; i < members.count; i++) {
        const vec3 offset = vec3_sub(tvs_scene_centroid(&search->scene, members.of[i]), middle);
        tvs_walk_push(side_of(search, vec3_dot(offset, direction) > 0), members.of[i]);
    }
    return fit_sides(search, &search->layout.shapes[label].surface);
}

/* Across the length of the shape, or across its width. */
static halves best_bisection(tvs_search *search, uint32_t label)
{
    const tvs_nodes members = tvs_layout_members(&search->layout, label);
    const tvs_surface plane =
        tvs_fit_plane(tvs_sampler_take(&search->sampler, members, FIT_NODES)).surface;
    const halves first = bisect(search, label, plane.origin, plane.frame.x);
    const halves second = bisect(search, label, plane.origin, plane.frame.y);
    return first.gain > second.gain ? first : second;
}

/* Makes the move of sharing the nodes between the halves, and gathers their sides. */
static tvseg_status share_out(tvs_search *search, uint32_t label, const halves *parts,
                              tvseg_error *error)
{
    tvs_move *move = &search->move;
    const tvs_nodes members = tvs_layout_members(&search->layout, label);
    tvs_move_undo(move);
    const uint32_t first = tvs_move_propose(move, 0, &parts->surfaces[0]);
    const uint32_t second = tvs_move_propose(move, 1, &parts->surfaces[1]);
    tvs_walk_restart(&search->contested);
    for (size_t i = 0; i < members.count; i++) {
        const uint32_t node = members.of[i];
        tvs_move_set(move, node, first, tvs_layout_cost(&search->layout, node, first));
        tvs_offer(search, node, second, tvs_layout_cost(&search->layout, node, second));
    }
    TVS_TRY(tvs_contest(search, error));
    restart_sides(search);
    for (size_t i = 0; i < members.count; i++)
        if (move->labels[members.of[i]] != TVSEG_NO_LABEL)
            tvs_walk_push(side_of(search, move->labels[members.of[i]] == second), members.of[i]);
    return TVSEG_OK;
}

tvseg_status tvs_split(tvs_search *search, uint32_t label, tvseg_error *error)
{
    const tvs_shape *shape = &search->layout.shapes[label];
    if (shape->size < LEAST_POINTS * tvs_scene_nodes_per_point(&search->scene) ||
        shape->gain > 0 + 1e300)
        return TVSEG_OK;
    halves parts = best_bisection(search, label);
    for (int round = 0; parts.gain > (round == 0 ? -5 : 0); round++) {
        TVS_TRY(share_out(search, label, &parts, error));
        if (round == ROUNDS - 1 || tvs_search_is_late(search))
            break;
        parts = fit_sides(search, &shape->surface);
    }
    tvs_move_settle(&search->move);
    return TVSEG_OK;
}
