/* Region growing against the present labels: a new shape takes the nodes that it suits about as
 * well as their own shapes do. */
#include "detection/search.h"
#include "mesh/box.h"

enum { GROWTH = 3, MOST_STAGES = 24, FIT_NODES = 256, MOST_REGROWN = 1024 };

/* A flood is final when it is no larger than this many times the one before. */
#define SETTLED 1.05

/* It goes on only while it gains this much a node, which bounds the work by the energy. */
#define LEAST_YIELD 0.03

typedef struct harvest {
    size_t count;
    double gain; /* without the cuts */
} harvest;

/* What a node's label costs, with its share of the price. */
static double burden(const tvs_layout *layout, uint32_t node)
{
    const uint32_t label = layout->labels[node];
    if (label == TVSEG_NO_LABEL)
        return layout->costs[node];
    return layout->costs[node] +
           tvs_layout_price(layout, label) / (double)layout->shapes[label].size;
}

/* A node may cost one cut more than it did, or noise would stop the flood at random. */
static void reach(tvs_search *search, uint32_t node, uint32_t label, harvest *crop)
{
    if (!tvs_walk_discover(&search->flood, node))
        return;
    const double cost = tvs_layout_cost(&search->layout, node, label);
    const double gain = burden(&search->layout, node) - cost;
    if (gain > -2 * search->scene.smoothness && cost < tvs_scene_none_cost(&search->scene, node)) {
        tvs_walk_push(&search->flood, node);
        tvs_move_set(&search->move, node, label, cost);
        crop->count++;
        crop->gain += gain;
    }
}

static harvest flood(tvs_search *search, const tvs_surface *surface, size_t most)
{
    harvest crop = {0};
    tvs_move_undo(&search->move);
    const uint32_t label = tvs_move_propose(&search->move, 0, surface);
    tvs_walk_restart(&search->flood);
    for (size_t i = 0; i < search->start.count; i++)
        reach(search, search->start.queue[i], label, &crop);
    for (size_t i = 0; i < crop.count && crop.count < most; i++)
        TVS_EACH_ARC(arc, search->scene.graph, search->flood.queue[i])
    reach(search, arc->node, label, &crop);
    return crop;
}

bool tvs_grow(tvs_search *search, tvs_surface surface)
{
    size_t count = search->start.count;
    for (int stage = 0; stage < MOST_STAGES && !tvs_search_is_late(search); stage++) {
        const harvest crop = flood(search, &surface, GROWTH * count + 16);
        if ((double)crop.count <= SETTLED * (double)count ||
            crop.gain < LEAST_YIELD * (double)crop.count)
            break;
        count = crop.count;
        const tvs_samples samples =
            tvs_sampler_take(&search->sampler, tvs_walk_nodes(&search->flood), FIT_NODES);
        surface = tvs_fit_best_kind(samples, search->scene.prices, &surface).surface;
    }
    tvs_move_polish(&search->move);
    return tvs_move_settle(&search->move);
}

/* A narrow strip of a curved shape looks flat until the nodes beside it are fitted with it. */
tvseg_status tvs_regrow(tvs_search *search, uint32_t label, tvseg_error *error)
{
    (void)error;
    const tvs_nodes members = tvs_layout_members(&search->layout, label);
    if (members.count > MOST_REGROWN)
        return TVSEG_OK;
    const tvs_surface before = search->layout.shapes[label].surface;
    tvs_walk_restart(&search->start);
    for (size_t i = 0; i < members.count; i++)
        tvs_walk_visit(&search->start, members.of[i]);
    for (size_t i = 0; i < members.count; i++)
        TVS_EACH_ARC(arc, search->scene.graph, members.of[i])
    if (tvs_scene_cosine(&search->scene, members.of[i], arc->node) > 0.7)
        tvs_walk_visit(&search->start, arc->node);
    if (search->start.count == members.count)
        return TVSEG_OK;
    const tvs_samples samples =
        tvs_sampler_take(&search->sampler, tvs_walk_nodes(&search->start), FIT_NODES);
    const tvs_fit fit = tvs_fit_best_kind(samples, search->scene.prices, &before);
    if (fit.misfit <
        1.5 * (double)(search->start.count < FIT_NODES ? search->start.count : FIT_NODES))
        tvs_grow(search, fit.surface);
    return TVSEG_OK;
}
