/* Measuring rings, and finding where they meet: a tree of boxes over runs of sides is searched
 * against itself. */
#include "regions/rings.h"

#include "mesh/box.h"

bool tvs_rings_allocate(tvs_rings *rings, tvs_pool *pool, size_t most_rings, size_t most_points)
{
    return TVS_ALLOCATE(pool, rings->first, most_rings + 1) &&
           TVS_ALLOCATE(pool, rings->points, most_points) &&
           TVS_ALLOCATE(pool, rings->blurs, most_points);
}

double tvs_ring_area(const tvs_rings *rings, size_t ring)
{
    const vec2 *points = rings->points;
    const size_t first = rings->first[ring];
    double twice = 0;
    for (size_t i = first + 2; i < rings->first[ring + 1]; i++)
        twice += vec2_turn(points[first], points[i - 1], points[i]);
    return twice / 2;
}

void tvs_rings_link(const tvs_rings *rings, size_t *next)
{
    for (size_t r = 0; r < rings->count; r++)
        for (size_t i = rings->first[r]; i < rings->first[r + 1]; i++)
            next[i] = i + 1 < rings->first[r + 1] ? i + 1 : rings->first[r];
}

double tvs_segment_distance(vec2 point, vec2 from, vec2 to)
{
    const vec2 side = vec2_sub(to, from), offset = vec2_sub(point, from);
    const double along = vec2_dot(offset, side), square = vec2_square(side);
    const double share = along <= 0 ? 0 : along >= square ? 1 : along / square;
    return vec2_norm(vec2_add_scaled(offset, -share, side));
}

typedef struct box {
    vec2 low, high;
} box;

/* Side i leads from point i to next[i]. */
typedef struct side_tree {
    const vec2 *points;
    size_t *next;
    box *boxes; /* by node */
    double clearance;
} side_tree;

/* Node 1 is the root, and n has the children 2n and 2n + 1. */
typedef struct run {
    size_t node, begin, end;
} run;

static size_t length_of(run sides)
{
    return sides.end - sides.begin;
}

static run first_half(run sides)
{
    return (run){2 * sides.node, sides.begin, sides.begin + length_of(sides) / 2};
}

static run second_half(run sides)
{
    return (run){2 * sides.node + 1, sides.begin + length_of(sides) / 2, sides.end};
}

static box box_union(box a, box b)
{
    return (box){{tvs_lesser(a.low.x, b.low.x), tvs_lesser(a.low.y, b.low.y)},
                 {tvs_greater(a.high.x, b.high.x), tvs_greater(a.high.y, b.high.y)}};
}

static box enclose(const side_tree *tree, run sides)
{
    const vec2 from = tree->points[sides.begin], to = tree->points[tree->next[sides.begin]];
    return tree->boxes[sides.node] =
               length_of(sides) == 1
                   ? box_union((box){from, from}, (box){to, to})
                   : box_union(enclose(tree, first_half(sides)), enclose(tree, second_half(sides)));
}

static bool are_apart(box a, box b, double gap)
{
    return a.low.x > b.high.x + gap || b.low.x > a.high.x + gap || a.low.y > b.high.y + gap ||
           b.low.y > a.high.y + gap;
}

static bool separates(vec2 from, vec2 to, vec2 a, vec2 b)
{
    return (vec2_turn(from, to, a) > 0) != (vec2_turn(from, to, b) > 0);
}

static bool sides_meet(const side_tree *tree, size_t i, size_t j)
{
    if (tree->next[i] == j || tree->next[j] == i)
        return false;
    const vec2 a = tree->points[i], b = tree->points[tree->next[i]];
    const vec2 c = tree->points[j], d = tree->points[tree->next[j]];
    const double gap =
        tvs_lesser(tvs_lesser(tvs_segment_distance(a, c, d), tvs_segment_distance(b, c, d)),
                   tvs_lesser(tvs_segment_distance(c, a, b), tvs_segment_distance(d, a, b)));
    return gap <= tree->clearance || (separates(a, b, c, d) && separates(c, d, a, b));
}

static bool runs_meet(const side_tree *tree, run a, run b)
{
    if (are_apart(tree->boxes[a.node], tree->boxes[b.node], tree->clearance))
        return false;
    if (length_of(a) < length_of(b))
        return runs_meet(tree, b, a);
    if (length_of(a) == 1)
        return sides_meet(tree, a.begin, b.begin);
    return runs_meet(tree, first_half(a), b) || runs_meet(tree, second_half(a), b);
}

static bool meets_itself(const side_tree *tree, run sides)
{
    const run a = first_half(sides), b = second_half(sides);
    return length_of(sides) > 1 &&
           (meets_itself(tree, a) || meets_itself(tree, b) || runs_meet(tree, a, b));
}

bool tvs_rings_find_contact(const tvs_rings *rings, double clearance, tvs_pool *pool, bool *found)
{
    const run all = {1, 0, rings->first[rings->count]};
    side_tree tree = {.points = rings->points, .clearance = clearance};
    if (!TVS_ALLOCATE(pool, tree.next, all.end) || !TVS_ALLOCATE(pool, tree.boxes, 4 * all.end))
        return false;
    tvs_rings_link(rings, tree.next);
    enclose(&tree, all);
    *found = meets_itself(&tree, all);
    return true;
}
