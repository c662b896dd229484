#include "detection/pieces.h"

#include <stdlib.h>

#include "detection/freeform.h"
#include "mesh/sets.h"
#include "primitives/primitive.h"

typedef struct piece {
    uint32_t label;  /* in the layout, or TVS_FREEFORM */
    uint32_t number; /* in the order of the pieces' first nodes */
    size_t size;
    double area, gain, squares;
    vec3 moment, normal; /* sums weighted by area */
} piece;

static void add_node(piece *sum, const tvs_layout *layout, uint32_t node)
{
    const tvs_scene *scene = layout->scene;
    const double area = scene->problem->mesh->areas[scene->graph->elements[node]];
    sum->size++;
    sum->area += area;
    if (sum->label >= layout->shape_count)
        return;
    sum->gain += tvs_scene_none_cost(scene, node) - layout->costs[node];
    sum->moment = vec3_add_scaled(sum->moment, area, tvs_scene_centroid(scene, node));
    sum->normal = vec3_add_scaled(sum->normal, area, scene->problem->normals[node]);
    for (size_t k = 0; k < scene->corner_count; k++) {
        const double distance = tvs_surface_distance(&layout->shapes[sum->label].surface,
                                                     tvs_scene_corner(scene, node, k));
        sum->squares += distance * distance / (double)scene->corner_count;
    }
}

/* A stray bit of a shape has to be worth the price of a shape by itself. */
static bool is_kept(const piece *part, const tvs_layout *layout, double min_area)
{
    if (part->label == TVSEG_NO_LABEL || part->area < min_area)
        return false;
    if (part->label == TVS_FREEFORM)
        return part->size >= TVS_LEAST_FREEFORM_POINTS * tvs_scene_nodes_per_point(layout->scene);
    return part->gain > tvs_layout_price(layout, part->label);
}

/* Areas that differ only by rounding are mostly a tie, so that the order holds in any unit. */
static int compare_pieces(const void *first, const void *second)
{
    const piece *a = first, *b = second;
    if (a->area != b->area)
        return a->area > b->area ? -1 : 1;
    return a->number < b->number ? -1 : 1;
}

static tvs_primitive describe(const piece *part, const tvs_layout *layout)
{
    if (part->label == TVS_FREEFORM)
        return tvs_freeform;
    tvs_primitive primitive =
        tvs_primitive_describe(&layout->shapes[part->label].surface,
                               vec3_scale(1 / part->area, part->moment), part->normal);
    primitive.residual = sqrt(part->squares / (double)part->size);
    tvs_primitive_place(&primitive, layout->scene->problem->mesh->scale, layout->scene->origin);
    return primitive;
}

static tvseg_status assemble(const tvs_layout *layout, double min_area, tvs_answer *answer,
                             tvs_pool *scratch, tvseg_error *error)
{
    const size_t node_count = layout->scene->node_count;
    uint32_t *labels, *numbers;
    TVS_ALLOCATE(scratch, labels, node_count);
    TVS_TRY(tvs_pool_check(scratch, error));
    TVS_TRY(tvs_find_freeform(layout, labels, answer->labels, scratch, error));
    const size_t count = tvs_sets_number(answer->labels, node_count);

    piece *pieces;
    TVS_ALLOCATE(scratch, pieces, count);
    TVS_ALLOCATE(scratch, numbers, count);
    TVS_TRY(tvs_pool_check(scratch, error));
    for (uint32_t node = 0; node < node_count; node++) {
        piece *part = &pieces[answer->labels[node]];
        part->label = labels[node];
        part->number = answer->labels[node];
        add_node(part, layout, node);
    }
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        numbers[i] = TVSEG_NO_LABEL;
        if (is_kept(&pieces[i], layout, min_area))
            pieces[kept++] = pieces[i];
    }
    qsort(pieces, kept, sizeof *pieces, compare_pieces);

    TVS_ALLOCATE(&answer->pool, answer->shapes, kept);
    TVS_TRY(tvs_pool_check(&answer->pool, error));
    answer->shape_count = kept;
    for (uint32_t i = 0; i < kept; i++) {
        answer->shapes[i] = describe(&pieces[i], layout);
        numbers[pieces[i].number] = i;
    }
    for (size_t node = 0; node < node_count; node++)
        answer->labels[node] = numbers[answer->labels[node]];
    return TVSEG_OK;
}

tvseg_status tvs_assemble_pieces(const tvs_layout *layout, const tvs_settings *settings,
                                 tvs_answer *answer, tvseg_error *error)
{
    TVS_ALLOCATE(&answer->pool, answer->labels, layout->scene->node_count);
    TVS_TRY(tvs_pool_check(&answer->pool, error));
    tvs_pool scratch = {0};
    const tvseg_status status =
        assemble(layout, settings->shapes.min_area, answer, &scratch, error);
    tvs_pool_release(&scratch);
    return status;
}
