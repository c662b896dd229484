/* The state of the search, and the kinds of move that it tries. docs/shapes.md explains them. */
#ifndef TVS_DETECTION_SEARCH_H
#define TVS_DETECTION_SEARCH_H

#include "detection/move.h"
#include "detection/sampler.h"

/* The cosine of the sharpest fold inside one shape: coarse facets meet at up to 55 degrees. */
#define TVS_CREASE 0.57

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
    uint32_t node; /* one of the shape's own on the seam */
    double cuts;
} tvs_seam;

/* Must not move, since its parts point at each other. */
typedef struct tvs_search {
    const tvs_settings *settings;
    tvs_scene scene;
    tvs_layout layout;
    tvs_move move;
    tvs_sampler sampler;
    tvs_walk start, flood; /* scratch */
    uint8_t *seeded;       /* by node: a bit for each level of seeds that has covered it */
    tvs_walk contested;    /* the nodes with offers */
    tvs_offers *offers;    /* by node */
    tvs_walk neighbours;   /* of a shape */
    tvs_seam *seams;       /* by the neighbour's label */
} tvs_search;

/* Starts with no shapes, and a scene that is yet to be calibrated. */
tvseg_status tvs_search_init(tvs_search *search, const tvs_problem *problem,
                             const tvs_settings *settings, tvs_pool *pool, tvseg_error *error);

static inline bool tvs_search_is_late(const tvs_search *search)
{
    return tvs_deadline_passed(&search->settings->deadline);
}

/* Tidies the layout, if it has changed. */
void tvs_search_tidy(tvs_search *search);

/* Up to `size` nodes around one, but at least that one, in `search->start`. It crosses only folds
 * with a cosine above `crease`, and takes nodes that have a shape only if `any`. */
tvs_nodes tvs_search_patch(tvs_search *search, uint32_t seed, size_t size, double crease, bool any);

/* The labels of the shapes beside one, in `search->neighbours`. Fills in their seams. */
tvs_nodes tvs_search_neighbours(tvs_search *search, uint32_t label);

/* The functions below start from a tidy layout, and end early once the deadline has passed. */

/* seed.c: proposes shapes from patches of nodes that have none. Higher levels have smaller ones. */
enum { TVS_SEED_LEVELS = 4 };
void tvs_seed(tvs_search *search, int level);

/* seed.c: the same from patches whose shapes fit them badly. */
void tvs_reseed(tvs_search *search);

/* relabel.c: lets every shape compete for the nodes around it, by A-TV. */
tvseg_status tvs_relabel(tvs_search *search, tvseg_error *error);

/* separate.c: makes each connected piece a shape, or gives it up. This alone may raise the energy,
 * and it does not look at the deadline. */
void tvs_separate(tvs_search *search);

/* The chores of one shape that has members, each in the file of its name. tvs_regrow() is in
 * grow.c, and tvs_finish(), which fits all nodes to full precision, in refit.c. */
typedef void tvs_chore_fn(tvs_search *search, uint32_t label);
tvs_chore_fn tvs_refit, tvs_dissolve, tvs_merge, tvs_regrow, tvs_split, tvs_finish;

/* grow.c: floods a new shape from `search->start` and fits it with `fit`, in turn, and settles the
 * move. The last flood stays in `search->flood`. */
bool tvs_grow(tvs_search *search, tvs_model model, tvs_fit_fn *fit);

#endif
