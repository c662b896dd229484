/* Proposals from small patches. Large ones come first, since they are the surest, and smaller ones
 * then fit into what is left. */
#include "detection/search.h"

/* In points, of which a patch of triangles has a few more. The last is the plane of one triangle.
 */
static const size_t SEED_POINTS[TVS_SEED_LEVELS] = {24, 12, 6, 0};

/* Noise alone costs 1/2 a node, so a patch that costs more than this is not on one shape. */
static const double MOST_MEAN_COST = 0.7;

/* Seeds among shapes start from a node that costs this much, in a patch with this mean cost. */
static const double BAD_NODE = 1.5, BAD_PATCH = 1;
enum { RESEED_POINTS = 12, RESEED_LEVEL = TVS_SEED_LEVELS };

/* A small face is lost only among small shapes, and large ones have many bad patches by chance. */
enum { MOST_RESEEDED = 1024 };

static void mark(tvs_search *search, tvs_nodes nodes, int level)
{
    for (size_t i = 0; i < nodes.count; i++)
        search->seeded[nodes.of[i]] |= (uint8_t)(1 << level);
}

/* A seed keeps its kind as it grows. If it could bend, a narrow plane would swallow its fillets. */
static void try_seed(tvs_search *search, uint32_t seed, int level)
{
    const size_t size = tvs_scene_nodes_for(&search->scene, SEED_POINTS[level]);
    const tvs_nodes patch = tvs_search_patch(search, seed, size, TVS_CREASE, false);
    const size_t core = patch.count < size ? patch.count : (patch.count + 1) / 2;
    mark(search, (tvs_nodes){patch.of, core}, level);
    if (2 * patch.count < size || patch.count * search->scene.corner_count < 3)
        return;
    tvs_sampler_take(&search->sampler, patch, SIZE_MAX);
    const tvs_choice choice = tvs_sampler_fit(&search->sampler, NULL);
    if (choice.mean_cost < MOST_MEAN_COST && !tvs_grow(search, choice.model, tvs_sampler_adjust))
        mark(search, tvs_walk_nodes(&search->flood), level);
}

/* Seeds are spread over the surface before they become dense, so that large shapes are mostly found
 * from their insides, and before the small ones between them. */
void tvs_seed(tvs_search *search, int level)
{
    for (size_t stride = 4096; stride > 0; stride /= 4) {
        for (size_t node = stride / 2; node < search->scene.node_count; node += stride) {
            if (search->layout.labels[node] != TVSEG_NO_LABEL || search->seeded[node] >> level & 1)
                continue;
            if (!tvs_move_has_room(&search->move) || tvs_search_is_late(search))
                return;
            try_seed(search, (uint32_t)node, level);
        }
    }
}

/* A small face may have been shared out among its neighbours, and then no split will find it. */
static void try_reseed(tvs_search *search, uint32_t seed)
{
    const size_t size = tvs_scene_nodes_for(&search->scene, RESEED_POINTS);
    const tvs_nodes patch = tvs_search_patch(search, seed, size, TVS_CREASE, true);
    double cost = 0, weight = 0;
    for (size_t i = 0; i < patch.count; i++) {
        cost += search->layout.costs[patch.of[i]];
        weight += search->scene.weights[patch.of[i]];
    }
    mark(search, (tvs_nodes){patch.of, (patch.count + 3) / 4}, RESEED_LEVEL);
    if (patch.count < size || cost < BAD_PATCH * weight)
        return;
    tvs_sampler_take(&search->sampler, patch, SIZE_MAX);
    const tvs_choice choice = tvs_sampler_fit(&search->sampler, NULL);
    if (choice.mean_cost < cost / weight / 2 && !tvs_grow(search, choice.model, tvs_sampler_adjust))
        mark(search, tvs_walk_nodes(&search->flood), RESEED_LEVEL);
}

void tvs_reseed(tvs_search *search)
{
    const tvs_layout *layout = &search->layout;
    for (uint32_t node = 0; node < search->scene.node_count; node++) {
        const uint32_t label = layout->labels[node];
        if (label == TVSEG_NO_LABEL || layout->shapes[label].size > MOST_RESEEDED ||
            !(layout->shapes[label].chores & TVS_SPLIT) ||
            search->seeded[node] >> RESEED_LEVEL & 1 ||
            layout->costs[node] < BAD_NODE * search->scene.weights[node])
            continue;
        if (!tvs_move_has_room(&search->move) || tvs_search_is_late(search))
            return;
        try_reseed(search, node);
    }
}
