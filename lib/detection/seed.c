/* Proposals from small patches. Large ones come first, since they are the surest, and smaller ones
 * then fit into what is left. */
#include "detection/search.h"

/* In points, of which a patch of triangles has a few more. */
static const size_t SEED_SIZES[TVS_SEED_LEVELS] = {24, 12, 6, 0};

/* The cosine of the sharpest fold inside a patch: facets of one shape may meet at 45 degrees. */
#define CREASE 0.57

/* Noise alone costs 1/2 a node, so a patch that costs more than this is not on one shape. */
#define MOST_MEAN_COST 0.7

tvs_nodes tvs_find_patch(tvs_search *search, uint32_t seed, size_t size)
{
    tvs_walk *patch = &search->start;
    tvs_walk_restart(patch);
    tvs_walk_visit(patch, seed);
    for (size_t i = 0; i < patch->count; i++) {
        const uint32_t node = patch->queue[i];
        TVS_EACH_ARC(arc, search->scene.graph, node)
        {
            if (patch->count >= size)
                return tvs_walk_nodes(patch);
            if (search->layout.labels[arc->node] == TVSEG_NO_LABEL &&
                tvs_scene_cosine(&search->scene, node, arc->node) > CREASE)
                tvs_walk_visit(patch, arc->node);
        }
    }
    return tvs_walk_nodes(patch);
}

static void try_seed(tvs_search *search, uint32_t seed, int level)
{
    const tvs_scene *scene = &search->scene;
    const size_t size = SEED_SIZES[level] * tvs_scene_nodes_per_point(scene);
    const tvs_nodes patch = tvs_find_patch(search, seed, size);
    double weight = 0;
    for (size_t i = 0; i < patch.count; i++) {
        weight += scene->weights[patch.of[i]];
        if (2 * i < patch.count || patch.count < size)
            search->seeded[patch.of[i]] |= (uint8_t)(1 << level);
    }
    if (2 * patch.count < size || (size == 0 && tvs_scene_is_cloud(scene)))
        return;
    const tvs_samples samples = tvs_sampler_take(&search->sampler, patch, SIZE_MAX);
    const tvs_fit fit = tvs_fit_best_kind(samples, scene->prices, NULL);
    if (fit.misfit < MOST_MEAN_COST * weight)
        tvs_grow(search, fit.surface);
}

/* Seeds are spread over the surface before they become dense, so that large shapes are mostly found
 * from their insides, and before the small ones between them. */
void tvs_seed(tvs_search *search, int level)
{
    const size_t count = search->scene.node_count;
    for (size_t stride = 4096; stride > 0; stride /= 4) {
        for (size_t node = stride / 2; node < count; node += stride) {
            if (search->layout.labels[node] != TVSEG_NO_LABEL || search->seeded[node] >> level & 1)
                continue;
            if (!tvs_move_has_room(&search->move) || tvs_search_is_late(search))
                return;
            try_seed(search, (uint32_t)node, level);
        }
    }
}
