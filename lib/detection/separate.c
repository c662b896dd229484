/* Keeping every shape in one piece. Moves do not see what they cut apart, so this comes after them.
 */
#include "detection/search.h"

/* Gathers a connected piece at the end of the flood, and gives its gain. */
static double gather_piece(tvs_search *search, uint32_t start)
{
    const tvs_layout *layout = &search->layout;
    tvs_walk *flood = &search->flood;
    double gain = 0;
    tvs_walk_push(flood, start);
    for (size_t i = flood->count - 1; i < flood->count; i++) {
        const uint32_t node = flood->queue[i];
        gain += tvs_scene_none_cost(&search->scene, node) - layout->costs[node];
        TVS_EACH_ARC (arc, search->scene.graph, node)
            if (layout->labels[arc->node] == layout->labels[start])
                tvs_walk_visit(flood, arc->node);
    }
    return gain;
}

/* The piece becomes a shape of its own if it pays, and else joins the strays. */
static void detach(tvs_search *search, tvs_nodes piece, double gain)
{
    tvs_layout *layout = &search->layout;
    const uint32_t whole = layout->labels[piece.of[0]];
    uint32_t label = TVSEG_NO_LABEL;
    if (gain > tvs_layout_price(layout, whole) && tvs_move_has_room(&search->move)) {
        label = (uint32_t)layout->shape_count++;
        layout->shapes[label] = (tvs_shape){.model = layout->shapes[whole].model,
                                            .gain = gain,
                                            .size = piece.count,
                                            .chores = TVS_ALL_CHORES};
    }
    layout->tidy = false;
    layout->shapes[whole].gain -= gain;
    layout->shapes[whole].size -= piece.count;
    for (size_t i = 0; i < piece.count; i++) {
        layout->labels[piece.of[i]] = label;
        if (label == TVSEG_NO_LABEL) {
            layout->costs[piece.of[i]] = tvs_scene_none_cost(&search->scene, piece.of[i]);
            tvs_walk_visit(&search->start, piece.of[i]);
        }
    }
}

/* A piece with most of the shape's nodes stays. */
static void separate_shape(tvs_search *search, uint32_t label)
{
    const tvs_nodes members = tvs_layout_members(&search->layout, label);
    tvs_walk *flood = &search->flood;
    tvs_walk_restart(flood);
    for (size_t i = 0; i < members.count; i++) {
        if (!tvs_walk_discover(flood, members.of[i]))
            continue;
        const size_t first = flood->count;
        const double gain = gather_piece(search, members.of[i]);
        const tvs_nodes piece = {&flood->queue[first], flood->count - first};
        if (2 * piece.count <= members.count)
            detach(search, piece, gain);
    }
}

/* Strays go to the shapes around them, from the outside in. That cuts nothing apart. */
static void adopt_strays(tvs_search *search)
{
    tvs_move *move = &search->move;
    for (bool adopted = true; adopted;) {
        adopted = false;
        for (size_t i = 0; i < search->start.count; i++)
            if (move->labels[search->start.queue[i]] == TVSEG_NO_LABEL)
                adopted |= tvs_move_polish_node(move, search->start.queue[i]);
    }
    tvs_move_settle(move);
}

void tvs_separate(tvs_search *search)
{
    tvs_walk_restart(&search->start);
    const size_t count = search->layout.shape_count;
    for (uint32_t label = 0; label < count; label++)
        separate_shape(search, label);
    tvs_search_tidy(search);
    adopt_strays(search);
}
