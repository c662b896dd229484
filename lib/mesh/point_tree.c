#include "mesh/point_tree.h"

#include "mesh/box.h"

typedef struct tvs_box {
    vec2 low, high;
} box;

static const box empty_box = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};

static box box_union(box a, box b)
{
    return (box){{tvs_lesser(a.low.x, b.low.x), tvs_lesser(a.low.y, b.low.y)},
                 {tvs_greater(a.high.x, b.high.x), tvs_greater(a.high.y, b.high.y)}};
}

static box box_around(const vec2 *points, size_t count)
{
    box bounds = empty_box;
    for (size_t i = 0; i < count; i++)
        bounds = box_union(bounds, (box){points[i], points[i]});
    return bounds;
}

static size_t leaves_for(size_t count)
{
    size_t leaves = 1;
    while (leaves < count)
        leaves *= 2;
    return leaves;
}

void tvs_point_tree_allocate(tvs_point_tree *tree, tvs_pool *pool, size_t capacity)
{
    TVS_ALLOCATE(pool, tree->boxes, 2 * leaves_for(capacity));
    TVS_ALLOCATE(pool, tree->leaves, capacity);
    TVS_ALLOCATE(pool, tree->records, 2 * capacity);
}

static double coordinate_of(vec2 point, bool along_x)
{
    return along_x ? point.x : point.y;
}

/* Gives the lower half of the points, along the longer side of their box, to the first child. */
static void distribute(tvs_point_tree *tree, size_t node, size_t begin, size_t end, size_t count)
{
    tvs_record *records = tree->records;
    if (node >= tree->leaf_count) {
        if (begin < end)
            tree->leaves[records[begin].item] = (uint32_t)node;
        return;
    }
    box bounds = empty_box;
    for (size_t i = begin; i < end; i++)
        bounds = box_union(bounds, box_around(&tree->points[records[i].item], 1));
    const bool along_x = bounds.high.x - bounds.low.x > bounds.high.y - bounds.low.y;
    const double low = coordinate_of(bounds.low, along_x);
    const double width = coordinate_of(bounds.high, along_x) - low;
    for (size_t i = begin; i < end && width > 0; i++) {
        const double place = (coordinate_of(tree->points[records[i].item], along_x) - low) / width;
        records[i].minor = (uint32_t)(place * UINT32_MAX);
    }
    tvs_sort_serially(records + begin, records + count, end - begin);
    distribute(tree, 2 * node, begin, (begin + end) / 2, count);
    distribute(tree, 2 * node + 1, (begin + end) / 2, end, count);
}

void tvs_point_tree_reset(tvs_point_tree *tree, const vec2 *points, size_t count)
{
    tree->points = points;
    tree->leaf_count = leaves_for(count);
    tree->visits = 0;
    for (size_t node = 1; node < 2 * tree->leaf_count; node++)
        tree->boxes[node] = empty_box;
    for (uint32_t i = 0; i < count; i++)
        tree->records[i] = (tvs_record){.item = i};
    distribute(tree, 1, 0, count, count);
}

static bool is_empty(box b)
{
    return b.low.x > b.high.x;
}

void tvs_point_tree_set_active(tvs_point_tree *tree, size_t point, bool active)
{
    size_t node = tree->leaves[point];
    if (is_empty(tree->boxes[node]) != active)
        return;
    tree->boxes[node] = box_around(&tree->points[point], active);
    for (node /= 2; node > 0; node /= 2)
        tree->boxes[node] = box_union(tree->boxes[2 * node], tree->boxes[2 * node + 1]);
}

typedef struct search {
    const vec2 *corners;
    box bounds;
    double slack;
} search;

/* The turn from a through b to the corner of the box that is furthest to their left. */
static double leftmost_turn(vec2 a, vec2 b, box of)
{
    return vec2_turn(a, b,
                     (vec2){b.y < a.y ? of.high.x : of.low.x, b.x > a.x ? of.high.y : of.low.y});
}

static bool may_overlap(const search *s, box b)
{
    const vec2 *c = s->corners;
    return b.low.x <= s->bounds.high.x && b.high.x >= s->bounds.low.x &&
           b.low.y <= s->bounds.high.y && b.high.y >= s->bounds.low.y &&
           leftmost_turn(c[2], c[0], b) >= -s->slack && leftmost_turn(c[0], c[1], b) >= 0 &&
           leftmost_turn(c[1], c[2], b) >= 0;
}

static bool hits_below(tvs_point_tree *tree, const search *s, size_t node)
{
    const box b = tree->boxes[node];
    tree->visits++;
    if (!may_overlap(s, b))
        return false;
    if (vec2_equal(b.low, b.high))
        return !vec2_equal(b.low, s->corners[0]) && !vec2_equal(b.low, s->corners[1]) &&
               !vec2_equal(b.low, s->corners[2]);
    return hits_below(tree, s, 2 * node) || hits_below(tree, s, 2 * node + 1);
}

bool tvs_point_tree_hits(tvs_point_tree *tree, const vec2 triangle[3], double slack)
{
    const vec2 a = triangle[0], c = triangle[2];
    const double margin = slack > 0 ? slack / tvs_greater(fabs(c.x - a.x), fabs(c.y - a.y)) : 0;
    const box tight = box_around(triangle, 3);
    const box bounds = {{tight.low.x - margin, tight.low.y - margin},
                        {tight.high.x + margin, tight.high.y + margin}};
    return hits_below(tree, &(search){triangle, bounds, slack}, 1);
}
