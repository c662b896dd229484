#include "mesh/kd_tree.h"

#include "core/parallel.h"
#include "mesh/hash.h"

enum { LEAF_SIZE = 16, GRAIN = 8192 };

static unsigned depth_for(size_t count)
{
    unsigned depth = 0;
    while ((size_t)LEAF_SIZE << depth < count)
        depth++;
    return depth;
}

void tvs_kd_tree_allocate(tvs_kd_tree *tree, tvs_pool *pool, size_t capacity)
{
    TVS_ALLOCATE(pool, tree->sites, capacity);
    TVS_ALLOCATE(pool, tree->bounds, (size_t)2 << depth_for(capacity));
}

/* An axis is the offset of its coordinate in a vec3. */
static size_t longest_axis(tvs_bounds bounds)
{
    const vec3 size = tvs_bounds_size(bounds);
    if (size.x == vec3_largest(size))
        return offsetof(vec3, x);
    return size.y >= size.z ? offsetof(vec3, y) : offsetof(vec3, z);
}

static double coordinate_of(const tvs_site *site, size_t axis)
{
    double coordinate;
    memcpy(&coordinate, (const char *)&site->position + axis, sizeof coordinate);
    return coordinate;
}

/* Moves the sites below `limit` to the front, and counts them. No branch depends on the data. */
static size_t partition(tvs_site *sites, size_t count, size_t axis, double limit)
{
    size_t below = 0;
    for (size_t i = 0; i < count; i++) {
        const bool moves = coordinate_of(&sites[i], axis) < limit;
        const tvs_site site = sites[i];
        sites[i] = sites[below];
        sites[below] = site;
        below += moves;
    }
    return below;
}

/* The median of three sites that follow no pattern of the input. */
static double pivot_of(const tvs_site *sites, size_t count, size_t axis)
{
    double of[3];
    for (size_t k = 0; k < 3; k++)
        of[k] = coordinate_of(&sites[(tvs_hash_mix(3 * count + k) >> 32) * count >> 32], axis);
    return tvs_greater(tvs_lesser(of[0], of[1]), tvs_lesser(tvs_greater(of[0], of[1]), of[2]));
}

/* Quickselect: moves the `wanted` lowest sites to the front. */
static void select_lowest(tvs_site *sites, size_t count, size_t axis, size_t wanted)
{
    while (wanted > 0 && wanted < count) {
        const double pivot = pivot_of(sites, count, axis);
        size_t below = partition(sites, count, axis, pivot);
        if (below == 0) { /* the pivot is the least, so its equals come first, in any order */
            below = partition(sites, count, axis, nextafter(pivot, INFINITY));
            if (below >= wanted)
                return;
        }
        if (below > wanted) {
            count = below;
        } else {
            sites += below;
            count -= below;
            wanted -= below;
        }
    }
}

typedef struct splitting {
    const tvs_kd_tree *tree;
    unsigned depth;
} splitting;

static void split_nodes(void *context, tvs_block block)
{
    const splitting *job = context;
    const tvs_kd_tree *tree = job->tree;
    const size_t first = (size_t)1 << job->depth;
    for (size_t node = first + block.begin; node < first + block.end; node++) {
        const tvs_site_range range = tvs_kd_sites(tree, node, job->depth);
        tvs_bounds bounds = tvs_bounds_empty();
        for (size_t i = range.begin; i < range.end; i++)
            bounds = tvs_bounds_with(bounds, tree->sites[i].position);
        tree->bounds[node] = bounds;
        if (job->depth < tree->depth)
            select_lowest(tree->sites + range.begin, range.end - range.begin, longest_axis(bounds),
                          tvs_kd_sites(tree, 2 * node, job->depth + 1).end - range.begin);
    }
}

void tvs_kd_tree_build(tvs_kd_tree *tree, int threads)
{
    tree->depth = depth_for(tree->count);
    for (unsigned depth = 0; depth <= tree->depth; depth++)
        tvs_parallel_for(threads, (size_t)1 << depth, 1 + GRAIN / (1 + (tree->count >> depth)),
                         split_nodes, &(splitting){tree, depth});
}

typedef struct tvs_kd_branch branch;

static branch branch_to(const tvs_kd_walk *walk, size_t node)
{
    const tvs_bounds *bounds = &walk->tree->bounds[node];
    const vec3 nearest = vec3_min(vec3_max(walk->place, bounds->low), bounds->high);
    return (branch){node, vec3_square_between(nearest, walk->place)};
}

void tvs_kd_walk_start(tvs_kd_walk *walk, const tvs_kd_tree *tree, vec3 place)
{
    walk->tree = tree;
    walk->place = place;
    walk->height = 1;
    walk->stack[0] = (branch){1, 0};
}

bool tvs_kd_walk_next(tvs_kd_walk *walk, double limit, tvs_site_range *leaf)
{
    const tvs_kd_tree *tree = walk->tree;
    while (walk->height > 0) {
        branch at = walk->stack[--walk->height];
        while (at.square <= limit && at.node < tvs_kd_first_leaf(tree)) {
            const branch children[] = {branch_to(walk, 2 * at.node),
                                       branch_to(walk, 2 * at.node + 1)};
            const bool nearer = children[1].square < children[0].square;
            walk->stack[walk->height] = children[!nearer];
            walk->height += children[!nearer].square <= limit;
            at = children[nearer];
        }
        if (at.square <= limit) {
            *leaf = tvs_kd_sites(tree, at.node, tree->depth);
            return true;
        }
    }
    return false;
}
