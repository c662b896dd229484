/* Handing all nodes of a shape to its neighbours, to save its price and its outline. */
#include "detection/search.h"

enum { MOST_HEIRS = 6 };

typedef struct heirs {
    uint32_t labels[MOST_HEIRS];
    size_t count;
    double cuts; /* of the seams with all neighbours */
} heirs;

/* The neighbours with the longest seams. */
static heirs find_heirs(tvs_search *search, uint32_t label)
{
    const tvs_nodes neighbours = tvs_search_neighbours(search, label);
    heirs found = {0};
    for (size_t i = 0; i < neighbours.count; i++) {
        const tvs_seam *seam = &search->seams[neighbours.of[i]];
        found.cuts += seam->cuts;
        size_t place = found.count < MOST_HEIRS ? found.count++ : MOST_HEIRS;
        for (; place > 0 && search->seams[found.labels[place - 1]].cuts < seam->cuts; place--)
            if (place < MOST_HEIRS)
                found.labels[place] = found.labels[place - 1];
        if (place < MOST_HEIRS)
            found.labels[place] = neighbours.of[i];
    }
    return found;
}

static void bequeath(tvs_search *search, uint32_t node, const heirs *among)
{
    tvs_move *move = &search->move;
    tvs_move_set(move, node, TVSEG_NO_LABEL, tvs_scene_none_cost(&search->scene, node));
    for (size_t i = 0; i < among->count; i++) {
        const double cost = tvs_layout_cost(&search->layout, node, among->labels[i]);
        if (cost < move->costs[node])
            tvs_move_set(move, node, among->labels[i], cost);
    }
}

void tvs_dissolve(tvs_search *search, uint32_t label)
{
    const heirs among = find_heirs(search, label);
    const tvs_nodes members = tvs_layout_members(&search->layout, label);
    double budget = tvs_layout_price(&search->layout, label) + among.cuts;
    for (size_t i = 0; i < members.count && budget > 0; i++) {
        const uint32_t node = members.of[i];
        bequeath(search, node, &among);
        budget -= search->move.costs[node] - search->layout.costs[node];
    }
    if (budget > 0) {
        tvs_move_polish(&search->move);
        tvs_move_settle(&search->move);
    } else {
        tvs_move_undo(&search->move);
    }
}
