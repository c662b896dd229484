/* The labelling of the whole surface. A shape is a candidate only near its outline, so the work
 * does not grow with the number of shapes. */
#include "detection/contest.h"

/* How many rings of nodes a shape reaches into another. */
enum { REACH = 6 };

/* No cuts can make up for a node that costs more than this many of them above its own label. */
static const double MOST_CUTS = 3;

static void reach(tvs_search *search, uint32_t node, uint32_t label)
{
    if (search->layout.labels[node] == label || !tvs_walk_discover(&search->flood, node))
        return;
    const double cost = tvs_layout_cost(&search->layout, node, label);
    if (cost < search->layout.costs[node] + MOST_CUTS * 2 * search->scene.smoothness) {
        tvs_offer(search, node, label, cost);
        tvs_walk_push(&search->flood, node);
    }
}

static void reach_around(tvs_search *search, uint32_t node, uint32_t label)
{
    TVS_EACH_ARC (arc, search->scene.graph, node)
        reach(search, arc->node, label);
}

static void offer_shape(tvs_search *search, uint32_t label)
{
    const tvs_nodes members = tvs_layout_members(&search->layout, label);
    tvs_walk_restart(&search->flood);
    for (size_t i = 0; i < members.count; i++) {
        const uint32_t node = members.of[i];
        const double none = tvs_scene_none_cost(&search->scene, node);
        if (search->layout.costs[node] > none)
            tvs_offer(search, node, TVSEG_NO_LABEL, none);
        reach_around(search, node, label);
    }
    size_t done = 0;
    for (int ring = 1; ring < REACH; ring++)
        for (const size_t end = search->flood.count; done < end; done++)
            reach_around(search, search->flood.queue[done], label);
}

tvseg_status tvs_relabel(tvs_search *search, tvseg_error *error)
{
    tvs_walk_restart(&search->contested);
    for (uint32_t label = 0; label < search->layout.shape_count; label++) {
        if (tvs_search_is_late(search))
            return TVSEG_OK;
        offer_shape(search, label);
    }
    TVS_TRY(tvs_contest(search, error));
    tvs_move_settle(&search->move);
    return TVSEG_OK;
}
