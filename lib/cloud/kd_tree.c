#include "cloud/kd_tree.h"

#include "core/parallel.h"

enum { LEAF_SIZE = 16 };

static size_t first_site(const tvs_kd_tree *tree, unsigned level, size_t index)
{
    return (size_t)((uint64_t)index * tree->count >> level);
}

static double along(const tvs_site *site, int axis)
{
    return axis == 0 ? site->position.x : axis == 1 ? site->position.y : site->position.z;
}

static void select_median(tvs_site *sites, ptrdiff_t count, ptrdiff_t rank, int axis)
{
    for (ptrdiff_t low = 0, high = count - 1; low < high;) {
        const double pivot = along(&sites[rank], axis);
        ptrdiff_t i = low, j = high;
        while (i <= j) {
            while (along(&sites[i], axis) < pivot)
                i++;
            while (along(&sites[j], axis) > pivot)
                j--;
            if (i <= j) {
                const tvs_site site = sites[i];
                sites[i++] = sites[j];
                sites[j--] = site;
            }
        }
        low = j < rank ? i : low;
        high = rank < i ? j : high;
    }
}

typedef struct splitting {
    tvs_kd_tree *tree;
    unsigned level;
} splitting;

static void split_nodes(void *context, tvs_block block)
{
    const splitting *job = context;
    const tvs_kd_tree *tree = job->tree;
    for (size_t n = block.begin; n < block.end; n++) {
        const size_t begin = first_site(tree, job->level, n);
        const size_t end = first_site(tree, job->level, n + 1);
        tvs_bounds bounds = tvs_bounds_empty();
        for (size_t i = begin; i < end; i++)
            bounds = tvs_bounds_with(bounds, tree->sites[i].position);
        tree->bounds[((size_t)1 << job->level) + n] = bounds;
        const vec3 size = tvs_bounds_size(bounds);
        const int axis = size.x == vec3_largest(size) ? 0 : size.y >= size.z ? 1 : 2;
        if (job->level < tree->depth)
            select_median(tree->sites + begin, (ptrdiff_t)(end - begin),
                          (ptrdiff_t)(first_site(tree, job->level + 1, 2 * n + 1) - begin), axis);
    }
}

tvseg_status tvs_kd_tree_build(tvs_kd_tree *tree, tvs_site *sites, size_t count, int threads,
                               tvs_pool *pool, tvseg_error *error)
{
    *tree = (tvs_kd_tree){.sites = sites, .count = count};
    while ((size_t)LEAF_SIZE << tree->depth < count)
        tree->depth++;
    TVS_ALLOCATE(pool, tree->bounds, (size_t)2 << tree->depth);
    TVS_TRY(tvs_pool_check(pool, error));
    for (unsigned level = 0; level <= tree->depth; level++)
        tvs_parallel_for(threads, (size_t)1 << level, 1 + ((size_t)4096 << level) / count,
                         split_nodes, &(splitting){tree, level});
    return TVSEG_OK;
}

typedef struct search {
    const tvs_kd_tree *tree;
    vec3 place;
    size_t count;
    tvs_neighbour *nearest;
} search;

static double square_to(const search *s, size_t node)
{
    const tvs_bounds b = s->tree->bounds[node];
    const vec3 gap = vec3_sub(s->place, vec3_min(vec3_max(s->place, b.low), b.high));
    return vec3_dot(gap, gap);
}

static void visit(const search *s, size_t node, double square)
{
    const tvs_kd_tree *tree = s->tree;
    const size_t leaves = (size_t)1 << tree->depth;
    if (square >= s->nearest[s->count - 1].square)
        return;
    if (node < leaves) {
        const double squares[2] = {square_to(s, 2 * node), square_to(s, 2 * node + 1)};
        const bool first = squares[1] < squares[0];
        visit(s, 2 * node + first, squares[first]);
        visit(s, 2 * node + !first, squares[!first]);
        return;
    }
    const size_t end = first_site(tree, tree->depth, node - leaves + 1);
    for (size_t i = first_site(tree, tree->depth, node - leaves); i < end; i++) {
        const vec3 gap = vec3_sub(tree->sites[i].position, s->place);
        const tvs_neighbour found = {vec3_dot(gap, gap), (uint32_t)i};
        size_t k = s->count - 1;
        if (found.square >= s->nearest[k].square)
            continue;
        for (; k > 0 && s->nearest[k - 1].square > found.square; k--)
            s->nearest[k] = s->nearest[k - 1];
        s->nearest[k] = found;
    }
}

void tvs_kd_tree_nearest(const tvs_kd_tree *tree, vec3 place, size_t count, tvs_neighbour *nearest)
{
    for (size_t k = 0; k < count; k++)
        nearest[k] = (tvs_neighbour){INFINITY, 0};
    visit(&(search){tree, place, count, nearest}, 1, 0);
}
