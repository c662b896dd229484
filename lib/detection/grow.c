/* Region growing against the present labels: a new shape takes the nodes that it suits about as
 * well as their own shapes do. */
#include "detection/search.h"

enum { GROWTH = 3, MOST_STAGES = 24, FIT_NODES = 256, MOST_REGROWN = 1024 };

/* A flood is final when it is no larger than this many times the one before. */
static const double SETTLED = 1.05;

/* It goes on only while it gains this much a node, which bounds the work by the energy. */
static const double LEAST_YIELD = 0.03;

/* A shape is regrown with the nodes beyond folds of up to 45 degrees, unless all of them together
 * then cost three times as much as noise does. */
static const double GENTLE = 0.7, MOST_MEAN_COST = 1.5;

/* It stops short of the tolerance, so that it is not drawn on by the rim of the next shape. */
static const double CAUTION = 0.6;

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
    if (gain > -2 * search->scene.smoothness &&
        cost < CAUTION * tvs_scene_none_cost(&search->scene, node)) {
        tvs_walk_push(&search->flood, node);
        tvs_move_set(&search->move, node, label, cost);
        crop->count++;
        crop->gain += gain;
    }
}

static harvest flood(tvs_search *search, const tvs_model *model, size_t most)
{
    harvest crop = {0};
    tvs_move_undo(&search->move);
    const uint32_t label = tvs_move_propose(&search->move, 0, model);
    tvs_walk_restart(&search->flood);
    for (size_t i = 0; i < search->start.count; i++)
        reach(search, search->start.queue[i], label, &crop);
    for (size_t i = 0; i < crop.count && crop.count < most; i++)
        TVS_EACH_ARC (arc, search->scene.graph, search->flood.queue[i])
            reach(search, arc->node, label, &crop);
    return crop;
}

bool tvs_grow(tvs_search *search, tvs_model model, tvs_fit_fn *fit)
{
    size_t count = search->start.count;
    tvs_walk_restart(&search->flood);
    for (int stage = 0; stage < MOST_STAGES && !tvs_search_is_late(search); stage++) {
        const harvest crop = flood(search, &model, GROWTH * count + 16);
        if ((double)crop.count <= SETTLED * (double)count ||
            crop.gain < LEAST_YIELD * (double)crop.count)
            break;
        count = crop.count;
        tvs_sampler_take(&search->sampler, tvs_walk_nodes(&search->flood), FIT_NODES);
        model = fit(&search->sampler, &model).model;
    }
    tvs_move_polish(&search->move);
    return tvs_move_settle(&search->move);
}

/* A narrow strip of a curved shape looks flat until the nodes beside it are fitted with it. */
void tvs_regrow(tvs_search *search, uint32_t label)
{
    const tvs_nodes members = tvs_layout_members(&search->layout, label);
    if (members.count > MOST_REGROWN)
        return;
    const tvs_model before = search->layout.shapes[label].model;
    tvs_walk_restart(&search->start);
    for (size_t i = 0; i < members.count; i++)
        tvs_walk_visit(&search->start, members.of[i]);
    for (size_t i = 0; i < members.count; i++)
        TVS_EACH_ARC (arc, search->scene.graph, members.of[i])
            if (tvs_scene_cosine(&search->scene, members.of[i], arc->node) > GENTLE)
                tvs_walk_visit(&search->start, arc->node);
    if (search->start.count == members.count)
        return;
    tvs_sampler_take(&search->sampler, tvs_walk_nodes(&search->start), FIT_NODES);
    const tvs_choice choice = tvs_sampler_fit(&search->sampler, &before);
    if (choice.mean_cost < MOST_MEAN_COST * before.variance)
        tvs_grow(search, choice.model, tvs_sampler_fit);
}
