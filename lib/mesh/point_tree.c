#include "mesh/point_tree.h"

void tvs_point_tree_allocate(tvs_point_tree *tree, tvs_pool *pool, size_t capacity)
{
    tvs_kd_tree_allocate(&tree->kd, pool, capacity);
    TVS_ALLOCATE(pool, tree->leaves, capacity);
    TVS_ALLOCATE(pool, tree->active, capacity);
}

static vec3 in_space(vec2 point)
{
    return (vec3){point.x, point.y, 0};
}

void tvs_point_tree_reset(tvs_point_tree *tree, const vec2 *points, size_t count)
{
    tvs_kd_tree *kd = &tree->kd;
    kd->count = count;
    for (uint32_t i = 0; i < count; i++) {
        kd->sites[i] = (tvs_site){in_space(points[i]), i};
        tree->active[i] = false;
    }
    tvs_kd_tree_build(kd, 1);
    const size_t first_leaf = tvs_kd_first_leaf(kd);
    for (size_t node = 1; node < 2 * first_leaf; node++)
        kd->bounds[node] = tvs_bounds_empty();
    for (size_t leaf = first_leaf; leaf < 2 * first_leaf; leaf++) {
        const tvs_site_range range = tvs_kd_sites(kd, leaf, kd->depth);
        for (size_t i = range.begin; i < range.end; i++)
            tree->leaves[kd->sites[i].item] = (uint32_t)leaf;
    }
    tree->visits = 0;
}

void tvs_point_tree_set_active(tvs_point_tree *tree, size_t point, bool active)
{
    if (tree->active[point] == active)
        return;
    tree->active[point] = active;
    const tvs_kd_tree *kd = &tree->kd;
    size_t node = tree->leaves[point];
    const tvs_site_range range = tvs_kd_sites(kd, node, kd->depth);
    kd->bounds[node] = tvs_bounds_empty();
    for (size_t i = range.begin; i < range.end; i++)
        if (tree->active[kd->sites[i].item])
            kd->bounds[node] = tvs_bounds_with(kd->bounds[node], kd->sites[i].position);
    for (node /= 2; node > 0; node /= 2)
        kd->bounds[node] = tvs_bounds_union(kd->bounds[2 * node], kd->bounds[2 * node + 1]);
}

typedef struct search {
    const vec2 *corners;
    tvs_bounds bounds;
    double slack;
} search;

/* The turn from a through b to the corner of the box that is furthest to their left. */
static double leftmost_turn(vec2 a, vec2 b, tvs_bounds of)
{
    return vec2_turn(a, b,
                     (vec2){b.y < a.y ? of.high.x : of.low.x, b.x > a.x ? of.high.y : of.low.y});
}

static bool may_overlap(const search *s, tvs_bounds b)
{
    const vec2 *c = s->corners;
    return b.low.x <= s->bounds.high.x && b.high.x >= s->bounds.low.x &&
           b.low.y <= s->bounds.high.y && b.high.y >= s->bounds.low.y &&
           leftmost_turn(c[2], c[0], b) >= -s->slack && leftmost_turn(c[0], c[1], b) >= 0 &&
           leftmost_turn(c[1], c[2], b) >= 0;
}

static bool blocks(const search *s, vec3 position)
{
    const vec2 point = {position.x, position.y};
    return may_overlap(s, (tvs_bounds){position, position}) && !vec2_equal(point, s->corners[0]) &&
           !vec2_equal(point, s->corners[1]) && !vec2_equal(point, s->corners[2]);
}

static bool hits_below(tvs_point_tree *tree, const search *s, size_t node)
{
    const tvs_kd_tree *kd = &tree->kd;
    const tvs_bounds bounds = kd->bounds[node];
    tree->visits++;
    if (!may_overlap(s, bounds))
        return false;
    if (vec3_equal(bounds.low, bounds.high))
        return blocks(s, bounds.low);
    if (node < tvs_kd_first_leaf(kd))
        return hits_below(tree, s, 2 * node) || hits_below(tree, s, 2 * node + 1);
    const tvs_site_range range = tvs_kd_sites(kd, node, kd->depth);
    for (size_t i = range.begin; i < range.end; i++)
        if (tree->active[kd->sites[i].item] && blocks(s, kd->sites[i].position))
            return true;
    return false;
}

bool tvs_point_tree_hits(tvs_point_tree *tree, const vec2 triangle[3], double slack)
{
    const vec2 a = triangle[0], c = triangle[2];
    const double margin = slack > 0 ? slack / tvs_greater(fabs(c.x - a.x), fabs(c.y - a.y)) : 0;
    const vec3 room = {margin, margin, 0};
    tvs_bounds tight = tvs_bounds_empty();
    for (size_t k = 0; k < 3; k++)
        tight = tvs_bounds_with(tight, in_space(triangle[k]));
    const tvs_bounds bounds = {vec3_sub(tight.low, room), vec3_add(tight.high, room)};
    return hits_below(tree, &(search){triangle, bounds, slack}, 1);
}
