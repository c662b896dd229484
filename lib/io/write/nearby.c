/* Sorts the labels along an axis and looks both ways until the axis alone rules out the rest. */
#include "io/write/nearby.h"

#include <stdlib.h>

/* Enough for TVSEG_MAX_LABELS that are spread evenly. */
enum { MAX_STEPS = 768 };

/* Oblique, since label sets like to lie in the coordinate planes. */
static const vec3 AXIS = {0.36, 0.48, 0.8};

typedef struct point {
    vec3 direction;
    double height;
    uint32_t label;
} point;

/* Nearest first. */
typedef struct shortlist {
    double squared_distances[TVS_NEARBY_LABELS];
    uint32_t *labels;
} shortlist;

static int by_height(const void *first, const void *second)
{
    const point *a = first, *b = second;
    if (a->height != b->height)
        return a->height < b->height ? -1 : 1;
    return (a->label > b->label) - (a->label < b->label);
}

/* Returns whether points that are further along the axis could still enter the list. */
static inline bool consider(shortlist *list, const point *centre, const point *other)
{
    const vec3 chord = vec3_sub(other->direction, centre->direction);
    const double squared = vec3_dot(chord, chord), rise = other->height - centre->height;
    size_t place = TVS_NEARBY_LABELS - 1;
    if (squared >= list->squared_distances[place])
        return rise * rise < list->squared_distances[place];
    for (; place > 0 && squared < list->squared_distances[place - 1]; place--) {
        list->squared_distances[place] = list->squared_distances[place - 1];
        list->labels[place] = list->labels[place - 1];
    }
    list->squared_distances[place] = squared;
    list->labels[place] = other->label;
    return true;
}

static void search_around(const point *points, size_t count, size_t i, uint32_t *labels)
{
    shortlist list = {.labels = labels};
    for (size_t k = 0; k < TVS_NEARBY_LABELS; k++) {
        list.squared_distances[k] = INFINITY;
        labels[k] = TVSEG_NO_LABEL;
    }
    bool down = true, up = true;
    for (size_t step = 1; step <= MAX_STEPS && (down || up); step++) {
        down = down && step <= i && consider(&list, &points[i], &points[i - step]);
        up = up && i + step < count && consider(&list, &points[i], &points[i + step]);
    }
}

tvseg_status tvs_find_nearby_labels(const tvseg_labelset *labelset,
                                    uint32_t (*nearby)[TVS_NEARBY_LABELS], tvseg_error *error)
{
    tvs_pool pool = {0};
    point *points;
    if (!TVS_ALLOCATE(&pool, points, labelset->count))
        return TVS_OUT_OF_MEMORY(error);
    for (uint32_t label = 0; label < labelset->count; label++) {
        const vec3 direction = labelset->directions[label];
        points[label] = (point){direction, vec3_dot(direction, AXIS), label};
    }
    qsort(points, labelset->count, sizeof *points, by_height);
    for (size_t i = 0; i < labelset->count; i++)
        search_around(points, labelset->count, i, nearby[points[i].label]);
    tvs_pool_release(&pool);
    return TVSEG_OK;
}
