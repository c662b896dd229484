#include "detection/search.h"

tvs_nodes tvs_find_neighbours(tvs_search *search, uint32_t label)
{
    const tvs_nodes members = tvs_layout_members(&search->layout, label);
    tvs_walk_restart(&search->neighbours);
    for (size_t i = 0; i < members.count; i++) {
        TVS_EACH_ARC(arc, search->scene.graph, members.of[i])
        {
            const uint32_t other = search->layout.labels[arc->node];
            if (other == label || other == TVSEG_NO_LABEL)
                continue;
            if (tvs_walk_discover(&search->neighbours, other)) {
                tvs_walk_push(&search->neighbours, other);
                search->seams[other] = (tvs_seam){other, members.of[i], 0};
            }
            search->seams[other].cuts += search->scene.cuts[arc->edge];
        }
    }
    return tvs_walk_nodes(&search->neighbours);
}
