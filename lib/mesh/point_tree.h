/* A k-d tree over points of the plane, to ask whether any active one lies in a triangle. */
#ifndef TVS_MESH_POINT_TREE_H
#define TVS_MESH_POINT_TREE_H

#include "geometry/vec2.h"
#include "mesh/kd_tree.h"

static inline bool vec2_equal(vec2 a, vec2 b)
{
    return a.x == b.x && a.y == b.y;
}

/* Twice the area of a triangle, positive if it runs anticlockwise. */
static inline double vec2_turn(vec2 a, vec2 b, vec2 c)
{
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

typedef struct tvs_point_tree {
    tvs_kd_tree kd;   /* in the plane z = 0; its boxes hold the active points only */
    uint32_t *leaves; /* by point */
    bool *active;     /* by point */
    size_t visits;    /* of nodes, by the searches since the last reset */
} tvs_point_tree;

/* Makes room for this many points. The caller checks the pool. */
void tvs_point_tree_allocate(tvs_point_tree *tree, tvs_pool *pool, size_t capacity);

/* Takes new points, none of them active. */
void tvs_point_tree_reset(tvs_point_tree *tree, const vec2 *points, size_t count);

void tvs_point_tree_set_active(tvs_point_tree *tree, size_t point, bool active);

/* Whether an active point, other than at a corner, lies in or on an anticlockwise triangle. The
 * side from the last corner to the first is moved out until the turn across it is -slack. */
bool tvs_point_tree_hits(tvs_point_tree *tree, const vec2 triangle[3], double slack);

#endif
