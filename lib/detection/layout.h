/* The iterate: the shapes, and the label of each node.
 *
 * A shape's gain is what its nodes save over having no shape. One that gains no more than its price
 * counts as gone, and the next tidying frees its nodes. So the energy is
 *
 *     sum_n none cost  -  sum_shapes max(0, gain - price)  +  cuts
 */
#ifndef TVS_DETECTION_LAYOUT_H
#define TVS_DETECTION_LAYOUT_H

#include "detection/scene.h"
#include "detection/walk.h"

/* What is yet to be tried on a shape since it last changed. */
typedef enum tvs_chore {
    TVS_REFIT = 1,
    TVS_DISSOLVE = 2,
    TVS_MERGE = 4,
    TVS_REGROW = 8,
    TVS_SPLIT = 16,
    TVS_ALL_CHORES = 31,
    TVS_FINISH = 32 /* only at the end */
} tvs_chore;

typedef struct tvs_shape {
    tvs_model model;
    double gain;
    size_t size;  /* its nodes */
    size_t churn; /* the nodes that have come or gone since its chores were set */
    unsigned chores;
    uint32_t *members; /* as of the last tidying: see tvs_layout_members() */
    size_t member_count;
} tvs_shape;

typedef struct tvs_layout {
    const tvs_scene *scene;
    uint32_t *labels; /* by node: a shape or TVSEG_NO_LABEL */
    double *costs;    /* by node: that of its label */
    tvs_shape *shapes;
    size_t shape_count, capacity;
    uint32_t *members, *numbers;
    bool tidy; /* no node has changed its label since the last tidying */
} tvs_layout;

/* Starts with no shapes. Check the pool after it, and then clear it. */
void tvs_layout_init(tvs_layout *layout, const tvs_scene *scene, tvs_pool *pool);
void tvs_layout_clear(tvs_layout *layout);

static inline double tvs_layout_price(const tvs_layout *layout, uint32_t label)
{
    return layout->scene->prices[layout->shapes[label].model.surface.kind];
}

static inline bool tvs_layout_pays(const tvs_layout *layout, uint32_t label)
{
    return layout->shapes[label].gain > tvs_layout_price(layout, label);
}

/* The cost of a label on a node, which may be none. */
static inline double tvs_layout_cost(const tvs_layout *layout, uint32_t node, uint32_t label)
{
    return label == TVSEG_NO_LABEL
               ? tvs_scene_none_cost(layout->scene, node)
               : tvs_scene_cost(layout->scene, node, &layout->shapes[label].model);
}

/* Drops the shapes that do not pay, numbers the rest anew, and lists their members. */
void tvs_layout_tidy(tvs_layout *layout);

/* Of a tidy layout, into another of the same scene. */
void tvs_layout_copy(tvs_layout *copy, const tvs_layout *layout);

/* The nodes, in order, that a shape had at the last tidying and still has. */
tvs_nodes tvs_layout_members(tvs_layout *layout, uint32_t label);

double tvs_layout_energy(const tvs_layout *layout);

#endif
