#include "detection/search.h"

tvseg_status tvs_search_init(tvs_search *search, const tvs_problem *problem,
                             const tvs_settings *settings, tvs_pool *pool, tvseg_error *error)
{
    const size_t count = problem->graph->node_count;
    search->settings = settings;
    TVS_TRY(tvs_scene_init(&search->scene, problem, pool, error));
    tvs_layout_init(&search->layout, &search->scene, pool);
    tvs_move_init(&search->move, &search->layout, pool);
    tvs_sampler_init(&search->sampler, &search->scene, pool);
    tvs_walk_init(&search->start, count, pool);
    tvs_walk_init(&search->flood, count, pool);
    tvs_walk_init(&search->contested, count, pool);
    tvs_walk_init(&search->neighbours, search->layout.capacity, pool);
    TVS_ALLOCATE(pool, search->seeded, count);
    TVS_ALLOCATE(pool, search->offers, count);
    TVS_ALLOCATE(pool, search->seams, search->layout.capacity);
    TVS_TRY(tvs_pool_check(pool, error));
    tvs_layout_clear(&search->layout);
    return TVSEG_OK;
}

void tvs_search_tidy(tvs_search *search)
{
    if (search->layout.tidy)
        return;
    tvs_layout_tidy(&search->layout);
    tvs_move_reset(&search->move);
}

tvs_nodes tvs_search_patch(tvs_search *search, uint32_t seed, size_t size, double crease, bool any)
{
    tvs_walk *patch = &search->start;
    tvs_walk_restart(patch);
    tvs_walk_visit(patch, seed);
    for (size_t i = 0; i < patch->count; i++) {
        const uint32_t node = patch->queue[i];
        TVS_EACH_ARC (arc, search->scene.graph, node) {
            if (patch->count >= size)
                return tvs_walk_nodes(patch);
            if ((any || search->layout.labels[arc->node] == TVSEG_NO_LABEL) &&
                tvs_scene_cosine(&search->scene, node, arc->node) > crease)
                tvs_walk_visit(patch, arc->node);
        }
    }
    return tvs_walk_nodes(patch);
}

tvs_nodes tvs_search_neighbours(tvs_search *search, uint32_t label)
{
    const tvs_nodes members = tvs_layout_members(&search->layout, label);
    tvs_walk_restart(&search->neighbours);
    for (size_t i = 0; i < members.count; i++) {
        TVS_EACH_ARC (arc, search->scene.graph, members.of[i]) {
            const uint32_t other = search->layout.labels[arc->node];
            if (other == label || other == TVSEG_NO_LABEL)
                continue;
            if (tvs_walk_discover(&search->neighbours, other)) {
                tvs_walk_push(&search->neighbours, other);
                search->seams[other] = (tvs_seam){members.of[i], 0};
            }
            search->seams[other].cuts += search->scene.cuts[arc->edge];
        }
    }
    return tvs_walk_nodes(&search->neighbours);
}
