#include "detection/move.h"

#include "mesh/box.h"

/* A move has to gain more than rounding could. */
static const double LEAST_GAIN = 1e-4;

/* The shares of its nodes that come or go before a shape is refitted, and has all chores again. */
static const double SLIGHT_CHURN = 0.02, NOTABLE_CHURN = 0.15;

enum { MOST_POLISHES = 4 };

void tvs_move_init(tvs_move *move, tvs_layout *layout, tvs_pool *pool)
{
    const size_t count = layout->scene->node_count;
    move->layout = layout;
    TVS_ALLOCATE(pool, move->labels, count);
    TVS_ALLOCATE(pool, move->costs, count);
    TVS_ALLOCATE(pool, move->gains, layout->capacity);
    tvs_walk_init(&move->changed, count, pool);
    tvs_walk_init(&move->restless, count, pool);
    tvs_walk_init(&move->touched, layout->capacity, pool);
}

void tvs_move_reset(tvs_move *move)
{
    const size_t count = move->layout->scene->node_count;
    memcpy(move->labels, move->layout->labels, count * sizeof *move->labels);
    memcpy(move->costs, move->layout->costs, count * sizeof *move->costs);
    tvs_walk_restart(&move->changed);
}

uint32_t tvs_move_propose(tvs_move *move, size_t index, const tvs_model *model)
{
    const size_t label = move->layout->shape_count + index;
    move->layout->shapes[label] = (tvs_shape){.model = *model, .chores = TVS_ALL_CHORES};
    return (uint32_t)label;
}

/* The cuts around a node if it had this label. */
static double cuts_around(const tvs_move *move, uint32_t node, uint32_t label)
{
    const tvs_scene *scene = move->layout->scene;
    double sum = 0;
    TVS_EACH_ARC (arc, scene->graph, node)
        sum += move->labels[arc->node] != label ? scene->cuts[arc->edge] : 0;
    return sum;
}

bool tvs_move_polish_node(tvs_move *move, uint32_t node)
{
    const uint32_t before = move->labels[node];
    double least = move->costs[node] + cuts_around(move, node, before) - LEAST_GAIN;
    uint32_t tried = before;
    TVS_EACH_ARC (arc, move->layout->scene->graph, node) {
        const uint32_t label = move->labels[arc->node];
        if (label == before || label == tried)
            continue;
        tried = label;
        const double cuts = cuts_around(move, node, label);
        const double cost = cuts < least ? tvs_layout_cost(move->layout, node, label) : INFINITY;
        if (cost + cuts < least) {
            least = cost + cuts;
            tvs_move_set(move, node, label, cost);
        }
    }
    return move->labels[node] != before;
}

static void stir(tvs_move *move, uint32_t node)
{
    TVS_EACH_ARC (arc, move->layout->scene->graph, node) {
        if (move->labels[arc->node] != move->labels[node]) {
            tvs_walk_visit(&move->restless, node);
            tvs_walk_visit(&move->restless, arc->node);
        }
    }
}

void tvs_move_polish(tvs_move *move)
{
    tvs_walk_restart(&move->restless);
    for (size_t i = 0; i < move->changed.count; i++)
        stir(move, move->changed.queue[i]);
    bool changed = true;
    for (int pass = 0; changed && pass < MOST_POLISHES; pass++) {
        changed = false;
        for (size_t i = 0; i < move->restless.count; i++) {
            if (tvs_move_polish_node(move, move->restless.queue[i])) {
                stir(move, move->restless.queue[i]);
                changed = true;
            }
        }
    }
}

void tvs_move_undo(tvs_move *move)
{
    for (size_t i = 0; i < move->changed.count; i++) {
        const uint32_t node = move->changed.queue[i];
        move->labels[node] = move->layout->labels[node];
        move->costs[node] = move->layout->costs[node];
    }
    tvs_walk_restart(&move->changed);
}

static void add_gain(tvs_move *move, uint32_t label, double gain)
{
    if (label == TVSEG_NO_LABEL)
        return;
    if (tvs_walk_discover(&move->touched, label)) {
        tvs_walk_push(&move->touched, label);
        move->gains[label] = move->layout->shapes[label].gain;
    }
    move->gains[label] += gain;
}

/* An edge between two nodes that both change is counted from its lower end. */
static double change_of_cuts(const tvs_move *move, uint32_t node)
{
    const tvs_scene *scene = move->layout->scene;
    const uint32_t *before = move->layout->labels, *after = move->labels;
    double change = 0;
    TVS_EACH_ARC (arc, scene->graph, node)
        if (arc->node > node || after[arc->node] == before[arc->node])
            change += scene->cuts[arc->edge] *
                      ((after[node] != after[arc->node]) - (before[node] != before[arc->node]));
    return change;
}

static double change_of_energy(tvs_move *move)
{
    const tvs_layout *layout = move->layout;
    double change = 0;
    tvs_walk_restart(&move->touched);
    for (size_t i = 0; i < move->changed.count; i++) {
        const uint32_t node = move->changed.queue[i];
        const double none = tvs_scene_none_cost(layout->scene, node);
        add_gain(move, layout->labels[node], layout->costs[node] - none);
        add_gain(move, move->labels[node], none - move->costs[node]);
        if (move->labels[node] != layout->labels[node])
            change += change_of_cuts(move, node);
    }
    for (size_t i = 0; i < move->touched.count; i++) {
        const uint32_t label = move->touched.queue[i];
        const double price = tvs_layout_price(layout, label);
        change += tvs_greater(0, layout->shapes[label].gain - price) -
                  tvs_greater(0, move->gains[label] - price);
    }
    return change;
}

static void count_node(tvs_layout *layout, uint32_t label, bool joins)
{
    if (label == TVSEG_NO_LABEL)
        return;
    tvs_shape *shape = &layout->shapes[label];
    shape->size = joins ? shape->size + 1 : shape->size - 1;
    shape->churn++;
}

static void commit(tvs_move *move)
{
    tvs_layout *layout = move->layout;
    for (size_t i = 0; i < move->changed.count; i++) {
        const uint32_t node = move->changed.queue[i];
        if (move->labels[node] != layout->labels[node]) {
            count_node(layout, layout->labels[node], false);
            count_node(layout, move->labels[node], true);
            layout->tidy = false;
        }
        layout->labels[node] = move->labels[node];
        layout->costs[node] = move->costs[node];
    }
    for (size_t i = 0; i < move->touched.count; i++) {
        const uint32_t label = move->touched.queue[i];
        tvs_shape *shape = &layout->shapes[label];
        shape->gain = shape->size > 0 ? move->gains[label] : 0;
        if ((double)shape->churn > SLIGHT_CHURN * (double)shape->size)
            shape->chores |= TVS_REFIT;
        if ((double)shape->churn > NOTABLE_CHURN * (double)shape->size) {
            shape->chores |= TVS_ALL_CHORES;
            shape->churn = 0;
        }
        if (label >= layout->shape_count)
            layout->shape_count = (size_t)label + 1;
    }
    tvs_walk_restart(&move->changed);
}

bool tvs_move_settle(tvs_move *move)
{
    const bool lowers = change_of_energy(move) < -LEAST_GAIN;
    if (lowers)
        commit(move);
    else
        tvs_move_undo(move);
    return lowers;
}

void tvs_move_settle_fit(tvs_move *move, uint32_t label, const tvs_model *model)
{
    tvs_shape *shape = &move->layout->shapes[label];
    const double *prices = move->layout->scene->prices;
    const double extra = prices[model->surface.kind] - prices[shape->model.surface.kind];
    change_of_energy(move);
    if (move->gains[label] - shape->gain <= extra) {
        tvs_move_undo(move);
        return;
    }
    if (model->surface.kind != shape->model.surface.kind)
        shape->chores |= TVS_ALL_CHORES & ~(unsigned)TVS_REFIT;
    shape->model = *model;
    commit(move);
}
