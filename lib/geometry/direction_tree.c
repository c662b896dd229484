#include "geometry/direction_tree.h"

enum { LEAF_SIZE = 16, MAX_DEPTH = 32 };

/* Covers the rounding of a bound on cosines, so that no tie is missed. */
#define BOUND_MARGIN 1e-14

typedef struct tvs_direction_entry {
    double at[3];
    uint32_t index;
} entry;

typedef struct tvs_direction_cell {
    double split; /* on `axis`, the first child has nothing above this, the second nothing below */
    uint32_t axis, begin, end;
    double low[3], high[3];
} cell;

/* Hoare's selection: puts the entry of this rank in its place, and the lower ones before it. */
static void select_rank(entry *entries, ptrdiff_t count, ptrdiff_t rank, uint32_t axis)
{
    for (ptrdiff_t first = 0, last = count - 1; first < last;) {
        const double pivot = entries[rank].at[axis];
        ptrdiff_t up = first, down = last;
        while (up <= down) {
            while (entries[up].at[axis] < pivot)
                up++;
            while (entries[down].at[axis] > pivot)
                down--;
            if (up <= down) {
                const entry held = entries[up];
                entries[up++] = entries[down];
                entries[down--] = held;
            }
        }
        first = down < rank ? up : first;
        last = up > rank ? down : last;
    }
}

/* Finds a cell's box, and its longest axis. */
static void enclose(cell *c, const entry *entries)
{
    for (uint32_t k = 0; k < 3; k++) {
        double low = INFINITY, high = -INFINITY;
        for (size_t i = c->begin; i < c->end; i++) {
            low = entries[i].at[k] < low ? entries[i].at[k] : low;
            high = entries[i].at[k] > high ? entries[i].at[k] : high;
        }
        c->low[k] = low;
        c->high[k] = high;
        c->axis = high - low > c->high[c->axis] - c->low[c->axis] ? k : c->axis;
    }
}

static void halve(const tvs_direction_tree *tree, size_t number)
{
    cell *c = &tree->cells[number];
    const uint32_t count = c->end - c->begin, middle = c->begin + count / 2;
    select_rank(tree->entries + c->begin, (ptrdiff_t)count, (ptrdiff_t)count / 2, c->axis);
    c->split = tree->entries[middle].at[c->axis];
    tree->cells[2 * number] = (cell){.begin = c->begin, .end = middle};
    tree->cells[2 * number + 1] = (cell){.begin = middle, .end = c->end};
}

tvseg_status tvs_direction_tree_build(tvs_direction_tree *tree, const vec3 *directions,
                                      size_t count, tvs_pool *pool, tvseg_error *error)
{
    *tree = (tvs_direction_tree){.count = count};
    while (count >> tree->depth > LEAF_SIZE)
        tree->depth++;
    const size_t leaves = (size_t)1 << tree->depth;
    TVS_ALLOCATE(pool, tree->entries, count);
    TVS_ALLOCATE(pool, tree->cells, 2 * leaves);
    TVS_TRY(tvs_pool_check(pool, error));
    for (uint32_t i = 0; i < count; i++)
        tree->entries[i] = (entry){{directions[i].x, directions[i].y, directions[i].z}, i};
    tree->cells[1].end = (uint32_t)count;
    for (size_t number = 1; number < 2 * leaves; number++) {
        enclose(&tree->cells[number], tree->entries);
        if (number < leaves)
            halve(tree, number);
    }
    return TVSEG_OK;
}

typedef struct search {
    const tvs_direction_tree *tree;
    const uint8_t *barred;
    bool hasty;
    double cosine; /* of the best so far */
    uint32_t index;
} search;

static void search_leaf(search *s, const cell *leaf, vec3 direction)
{
    for (const entry *e = &s->tree->entries[leaf->begin]; e < &s->tree->entries[leaf->end]; e++) {
        const double cosine = vec3_dot(direction, vec3_load(e->at));
        if (cosine < s->cosine || (s->barred && s->barred[e->index / 8] >> e->index % 8 & 1))
            continue;
        if (cosine > s->cosine || e->index < s->index)
            s->index = e->index;
        s->cosine = cosine;
    }
}

static double squared_distance(const cell *c, const double at[3])
{
    double sum = 0;
    for (size_t k = 0; k < 3; k++) {
        const double below = c->low[k] - at[k], above = at[k] - c->high[k];
        const double gap = below > above ? below : above;
        sum += gap > 0 ? gap * gap : 0;
    }
    return sum;
}

/* A unit vector at the distance d from the direction v has the cosine (|v|^2 + 1 - d^2) / 2. */
static void search_tree(search *s, vec3 direction)
{
    const double at[3] = {direction.x, direction.y, direction.z};
    const double reach = vec3_dot(direction, direction) + 1 + BOUND_MARGIN;
    const cell *cells = s->tree->cells;
    size_t waiting[MAX_DEPTH], count = 0;
    for (size_t number = 1; number > 0;) {
        while (number >> s->tree->depth == 0) {
            number = 2 * number + (at[cells[number].axis] > cells[number].split);
            waiting[count++] = number ^ 1;
        }
        search_leaf(s, &cells[number], direction);
        if (s->hasty && s->index != UINT32_MAX)
            return;
        for (number = 0; number == 0 && count > 0;) {
            const size_t other = waiting[--count];
            const double across = at[cells[other / 2].axis] - cells[other / 2].split;
            const double room = reach - 2 * s->cosine;
            if (across * across <= room && squared_distance(&cells[other], at) <= room)
                number = other;
        }
    }
}

static uint32_t find(search s, vec3 direction, bool unoriented)
{
    search_tree(&s, direction);
    if (unoriented)
        search_tree(&s, vec3_scale(-1, direction));
    return s.index;
}

uint32_t tvs_direction_tree_nearest(const tvs_direction_tree *tree, vec3 direction, bool unoriented,
                                    const uint8_t *barred)
{
    return find((search){tree, barred, false, -INFINITY, UINT32_MAX}, direction, unoriented);
}

uint32_t tvs_direction_tree_near(const tvs_direction_tree *tree, vec3 direction, bool unoriented,
                                 const uint8_t *barred)
{
    return find((search){tree, barred, true, -INFINITY, UINT32_MAX}, direction, unoriented);
}
