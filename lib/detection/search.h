/* The state of the search, and the kinds of move that it tries. docs/shapes.md explains them. */
#ifndef TVS_DETECTION_SEARCH_H
#define TVS_DETECTION_SEARCH_H

#include "detection/move.h"
#include "detection/sampler.h"

enum { TVS_MOST_OFFERS = 3 };

/* The labels that a node may take in the next labelling, beside its own and none. */
typedef struct tvs_offers {
    uint32_t labels[TVS_MOST_OFFERS];
    uint32_t count;
    float costs[TVS_MOST_OFFERS];
    uint32_t place; /* of the node among those with offers */
} tvs_offers;

/* Where a shape meets another. */
typedef struct tvs_seam {
    uint32_t label; /* the other */
    uint32_t node;  /* one of the shape's own on the seam */
    double cuts;
} tvs_seam;

typedef struct tvs_search {
    const tvs_settings *settings;
    tvs_scene scene;
    tvs_layout layout;
    tvs_move move;
    tvs_sampler sampler;
    tvs_walk start, flood; /* scratch */
    uint8_t *seeded;       /* by node: a bit for each size of seed that has covered it */
    tvs_walk contested;    /* the nodes with offers */
    tvs_offers *offers;    /* by node */
    tvs_walk neighbours;   /* of a shape */
    tvs_seam *seams;       /* by label */
} tvs_search;

static inline bool tvs_search_is_late(const tvs_search *search)
{
    return tvs_deadline_passed(&search->settings->deadline);
}

/* seed.c: proposes shapes from patches of nodes that have none. Higher levels have smaller ones. */
enum { TVS_SEED_LEVELS = 4 };
void tvs_seed(tvs_search *search, int level);

/* seed.c: up to `size` nodes around one, in `search->start`. It crosses no sharp crease, and takes
 * only nodes without a shape. */
tvs_nodes tvs_find_patch(tvs_search *search, uint32_t seed, size_t size);

/* grow.c: floods a new shape from `search->start` and refits it, in turn, and settles the move. */
bool tvs_grow(tvs_search *search, tvs_surface surface);

/* relabel.c: lets every shape compete for the nodes around it. */
tvseg_status tvs_relabel(tvs_search *search, tvseg_error *error);

/* contest.c: adds a node to `search->contested`, which the caller restarts, and offers it a label.
 * Then A-TV chooses among the offers, and its choice becomes part of the move. */
void tvs_offer(tvs_search *search, uint32_t node, uint32_t label, double cost);
tvseg_status tvs_contest(tvs_search *search, tvseg_error *error);

/* seams.c: lists the shapes beside one in `search->neighbours`, and fills in their seams. */
tvs_nodes tvs_find_neighbours(tvs_search *search, uint32_t label);

/* The chores of one shape, each in the file of its name. */
typedef tvseg_status tvs_chore_fn(tvs_search *search, uint32_t label, tvseg_error *error);
tvs_chore_fn tvs_refit, tvs_dissolve, tvs_merge, tvs_regrow, tvs_split;

#endif
