/* A tentative change of labels. Only a move changes the layout, and only if it lowers the energy.
 */
#ifndef TVS_DETECTION_MOVE_H
#define TVS_DETECTION_MOVE_H

#include "detection/layout.h"

/* The shapes that one move may add. They wait after the layout's last. */
enum { TVS_NEW_SHAPES = 2 };

typedef struct tvs_move {
    tvs_layout *layout;
    uint32_t *labels; /* by node: as they would be */
    double *costs;
    tvs_walk changed; /* the nodes, of which some may have been changed back */
    tvs_walk touched; /* the shapes that gain or lose nodes */
    double *gains;    /* by shape: as they would be */
    tvs_walk restless;
} tvs_move;

/* Check the pool after it. */
void tvs_move_init(tvs_move *move, tvs_layout *layout, tvs_pool *pool);

/* Catches up with a layout that was cleared or tidied. */
void tvs_move_reset(tvs_move *move);

/* Whether the layout has room for the shapes of another move. */
static inline bool tvs_move_has_room(const tvs_move *move)
{
    return move->layout->shape_count + TVS_NEW_SHAPES <= move->layout->capacity;
}

/* Sets the surface of the move's first or second new shape, and gives its label. */
uint32_t tvs_move_propose(tvs_move *move, size_t index, const tvs_model *model);

static inline void tvs_move_set(tvs_move *move, uint32_t node, uint32_t label, double cost)
{
    tvs_walk_visit(&move->changed, node);
    move->labels[node] = label;
    move->costs[node] = cost;
}

/* Lets single nodes in and around the move take a neighbour's label, while that lowers the energy:
 * iterated conditional modes. */
void tvs_move_polish(tvs_move *move);

/* The same for one node. True if its label changed. */
bool tvs_move_polish_node(tvs_move *move, uint32_t node);

void tvs_move_undo(tvs_move *move);

/* Makes the move if it lowers the energy, and else undoes it. */
bool tvs_move_settle(tvs_move *move);

/* The same for a move that gives a shape another surface, and sets the costs of all its nodes. */
void tvs_move_settle_fit(tvs_move *move, uint32_t label, const tvs_model *model);

#endif
