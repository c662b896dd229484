#include "detection/pieces.h"

#include <stdlib.h>

#include "detection/freeform.h"
#include "primitives/primitive.h"

typedef struct piece {
    uint32_t label;
    uint32_t first; /* of its elements */
    size_t size;
    double area, squares;
    vec3 moment, normal; /* sums weighted by area */
    float rank;          /* its area in h, less the digits that depend on the unit */
} piece;

static void add_node(piece *sum, const tvs_layout *layout, uint32_t node)
{
    const tvs_scene *scene = layout->scene;
    const uint32_t element = scene->graph->elements[node];
    const double area = scene->problem->mesh->areas[element];
    sum->first = sum->size == 0 || element < sum->first ? element : sum->first;
    sum->size++;
    sum->area += area;
    if (sum->label >= layout->shape_count)
        return;
    sum->moment = vec3_add_scaled(sum->moment, area, tvs_scene_centroid(scene, node));
    sum->normal = vec3_add_scaled(sum->normal, area, scene->problem->normals[node]);
    for (size_t k = 0; k < scene->corner_count; k++) {
        const double distance = tvs_surface_distance(&layout->shapes[sum->label].model.surface,
                                                     tvs_scene_corner(scene, node, k));
        sum->squares += distance * distance / (double)scene->corner_count;
    }
}

static int compare_pieces(const void *first, const void *second)
{
    const piece *a = first, *b = second;
    if (a->rank != b->rank)
        return a->rank > b->rank ? -1 : 1;
    return (a->first > b->first) - (a->first < b->first);
}

/* Measures the pieces, and puts those that are large enough first, by falling area. Counts them. */
static size_t rank_pieces(piece *pieces, size_t count, const tvs_layout *layout,
                          const uint32_t *labels, double min_area)
{
    const double scale = layout->scene->problem->mesh->scale;
    for (uint32_t label = 0; label < count; label++)
        pieces[label].label = label;
    for (uint32_t node = 0; node < layout->scene->node_count; node++)
        if (labels[node] != TVSEG_NO_LABEL)
            add_node(&pieces[labels[node]], layout, node);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        pieces[i].rank = (float)(pieces[i].area / scale / scale);
        if (pieces[i].size > 0 && pieces[i].area >= min_area)
            pieces[kept++] = pieces[i];
    }
    qsort(pieces, kept, sizeof *pieces, compare_pieces);
    return kept;
}

static tvs_primitive describe(const piece *part, const tvs_layout *layout)
{
    if (part->label >= layout->shape_count)
        return tvs_freeform;
    tvs_primitive primitive =
        tvs_primitive_describe(&layout->shapes[part->label].model.surface,
                               vec3_scale(1 / part->area, part->moment), part->normal);
    primitive.residual = sqrt(part->squares / (double)part->size);
    tvs_primitive_place(&primitive, layout->scene->problem->mesh->scale, layout->scene->origin);
    return primitive;
}

static tvseg_status assemble(const tvs_layout *layout, double min_area, tvs_answer *answer,
                             tvs_pool *scratch, tvseg_error *error)
{
    size_t count;
    TVS_TRY(tvs_label_freeform(layout, answer->labels, &count, scratch, error));
    piece *pieces;
    uint32_t *numbers;
    TVS_ALLOCATE(scratch, pieces, count);
    TVS_ALLOCATE(scratch, numbers, count);
    TVS_TRY(tvs_pool_check(scratch, error));
    answer->shape_count = rank_pieces(pieces, count, layout, answer->labels, min_area);
    TVS_ALLOCATE(&answer->pool, answer->shapes, answer->shape_count);
    TVS_TRY(tvs_pool_check(&answer->pool, error));
    for (size_t label = 0; label < count; label++)
        numbers[label] = TVSEG_NO_LABEL;
    for (uint32_t i = 0; i < answer->shape_count; i++) {
        answer->shapes[i] = describe(&pieces[i], layout);
        numbers[pieces[i].label] = i;
    }
    for (size_t node = 0; node < layout->scene->node_count; node++)
        if (answer->labels[node] != TVSEG_NO_LABEL)
            answer->labels[node] = numbers[answer->labels[node]];
    return TVSEG_OK;
}

tvseg_status tvs_assemble_pieces(const tvs_layout *layout, double min_area, tvs_answer *answer,
                                 tvseg_error *error)
{
    TVS_ALLOCATE(&answer->pool, answer->labels, layout->scene->node_count);
    TVS_TRY(tvs_pool_check(&answer->pool, error));
    tvs_pool scratch = {0};
    const tvseg_status status = assemble(layout, min_area, answer, &scratch, error);
    tvs_pool_release(&scratch);
    return status;
}
