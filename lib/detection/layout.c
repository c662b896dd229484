#include "detection/layout.h"

#include "mesh/box.h"

/* No shape pays with fewer than two nodes, and a move needs room for a few more. */
void tvs_layout_init(tvs_layout *layout, const tvs_scene *scene, tvs_pool *pool)
{
    *layout = (tvs_layout){.scene = scene, .capacity = scene->node_count / 2 + 16};
    TVS_ALLOCATE(pool, layout->labels, scene->node_count);
    TVS_ALLOCATE(pool, layout->costs, scene->node_count);
    TVS_ALLOCATE(pool, layout->members, scene->node_count);
    TVS_ALLOCATE(pool, layout->numbers, layout->capacity);
    TVS_ALLOCATE(pool, layout->shapes, layout->capacity);
}

static void free_node(tvs_layout *layout, size_t node)
{
    layout->labels[node] = TVSEG_NO_LABEL;
    layout->costs[node] = tvs_scene_none_cost(layout->scene, node);
}

void tvs_layout_clear(tvs_layout *layout)
{
    layout->shape_count = 0;
    layout->tidy = true;
    for (size_t node = 0; node < layout->scene->node_count; node++)
        free_node(layout, node);
}

static void renumber_shapes(tvs_layout *layout)
{
    uint32_t kept = 0, *members = layout->members;
    for (uint32_t label = 0; label < layout->shape_count; label++) {
        layout->numbers[label] = tvs_layout_pays(layout, label) ? kept : TVSEG_NO_LABEL;
        if (layout->numbers[label] == TVSEG_NO_LABEL)
            continue;
        tvs_shape *shape = &layout->shapes[kept++];
        *shape = layout->shapes[label];
        shape->members = members;
        shape->member_count = 0;
        members += shape->size;
    }
    layout->shape_count = kept;
}

void tvs_layout_tidy(tvs_layout *layout)
{
    renumber_shapes(layout);
    layout->tidy = true;
    for (uint32_t node = 0; node < layout->scene->node_count; node++) {
        uint32_t *label = &layout->labels[node];
        if (*label == TVSEG_NO_LABEL)
            continue;
        *label = layout->numbers[*label];
        if (*label == TVSEG_NO_LABEL) {
            free_node(layout, node);
        } else {
            tvs_shape *shape = &layout->shapes[*label];
            shape->members[shape->member_count++] = node;
        }
    }
}

void tvs_layout_copy(tvs_layout *copy, const tvs_layout *layout)
{
    const size_t count = layout->scene->node_count;
    memcpy(copy->labels, layout->labels, count * sizeof *copy->labels);
    memcpy(copy->costs, layout->costs, count * sizeof *copy->costs);
    memcpy(copy->shapes, layout->shapes, layout->shape_count * sizeof *copy->shapes);
    copy->shape_count = layout->shape_count;
    tvs_layout_tidy(copy);
}

tvs_nodes tvs_layout_members(tvs_layout *layout, uint32_t label)
{
    tvs_shape *shape = &layout->shapes[label];
    size_t kept = 0;
    for (size_t i = 0; i < shape->member_count; i++)
        if (layout->labels[shape->members[i]] == label)
            shape->members[kept++] = shape->members[i];
    shape->member_count = kept;
    return (tvs_nodes){shape->members, kept};
}

double tvs_layout_energy(const tvs_layout *layout)
{
    const tvs_scene *scene = layout->scene;
    double energy = 0;
    for (size_t node = 0; node < scene->node_count; node++)
        energy += layout->costs[node];
    for (uint32_t label = 0; label < layout->shape_count; label++)
        energy += tvs_lesser(layout->shapes[label].gain, tvs_layout_price(layout, label));
    for (size_t edge = 0; edge < scene->graph->edge_count; edge++) {
        const uint32_t *ends = scene->graph->ends[edge];
        energy += layout->labels[ends[0]] != layout->labels[ends[1]] ? scene->cuts[edge] : 0;
    }
    return energy;
}
