/* The neighbour search, against brute force. */
#include "cloud/nearest.h"
#include "fixtures.h"
#include "shapes/build.h"

enum { SURFACE, VOLUME, GRID, LINES, CLUSTERS, HALVING, REPEATS, FAR_OUT, LAYOUTS };

static vec3 point_of(int layout, size_t i, shape_random *random)
{
    const vec3 direction = shape_random_vector(random, 1);
    const double uniform = shape_random_uniform(random);
    const size_t row = i / 11 % 11, layer = i / 121;
    switch (layout) {
    case VOLUME:
        return vec3_scale(uniform, direction);
    case GRID: /* every distance is tied */
        return (vec3){(double)(i % 11), (double)row, (double)layer};
    case LINES:
        return (vec3){uniform, (double)(i % 4) / 8, 0};
    case CLUSTERS:
        return vec3_add_scaled((vec3){(double)(i % 5), 0, 0}, pow(0.03, (double)(i % 5)),
                               direction);
    case HALVING:
        return vec3_scale(ldexp(1, -(int)i), direction);
    case REPEATS:
        return (vec3){(double)(i % 3), (double)(i % 2), 0};
    case FAR_OUT:
        return vec3_add((vec3){5e5, 5e6, 300}, direction);
    default:
        return direction;
    }
}

static tvs_kd_tree tree_of(int layout, size_t count, tvs_pool *pool)
{
    shape_random random = {count};
    tvs_kd_tree tree = {.count = count};
    tvs_kd_tree_allocate(&tree, pool, count);
    ASSERT_OK(tvs_pool_check(pool, &test_error));
    for (uint32_t i = 0; i < count; i++)
        tree.sites[i] = (tvs_site){point_of(layout, i, &random), i};
    tvs_kd_tree_build(&tree, 2);
    return tree;
}

static bool comes_before(const tvs_kd_tree *tree, vec3 place, uint32_t a, uint32_t b)
{
    const double to_a = vec3_square_between(tree->sites[a].position, place);
    const double to_b = vec3_square_between(tree->sites[b].position, place);
    return to_a < to_b || (to_a == to_b && a < b);
}

/* The answer is in order, and no other site comes before its last. */
static bool is_exact(tvs_nearest_search *search, vec3 place)
{
    uint32_t nearest[TVS_MOST_NEAREST];
    tvs_nearest_find(search, place, nearest);
    const size_t last = search->wanted - 1;
    size_t in_order = 0, before_last = 0;
    for (size_t k = 0; k < last; k++)
        in_order += comes_before(search->tree, place, nearest[k], nearest[k + 1]);
    for (uint32_t i = 0; i < search->tree->count; i++)
        before_last += comes_before(search->tree, place, i, nearest[last]);
    return in_order == last && before_last == last;
}

TEST_LOOP(the_search_agrees_with_brute_force, LAYOUTS)
{
    static const size_t sizes[][2] = {{1, 1}, {17, 17}, {33, 32}, {700, 2}, {1500, 20}};
    for (size_t s = 0; s < COUNT_OF(sizes); s++) {
        tvs_pool pool = {0};
        const tvs_kd_tree tree = tree_of(_i, sizes[s][0], &pool);
        tvs_nearest_search search;
        tvs_nearest_start(&search, &tree, sizes[s][1]);
        shape_random random = {1};
        size_t faults = 0;
        for (size_t i = 0; i < tree.count; i++)
            faults += !is_exact(&search, tree.sites[i].position);
        for (size_t i = 0; i < 200; i++) /* in no order, and at no site */
            faults += !is_exact(&search, vec3_scale(1.01, point_of(_i, 7 * i, &random)));
        ck_assert_uint_eq(faults, 0);
        tvs_pool_release(&pool);
    }
}

static bool overlap(tvs_bounds a, tvs_bounds b)
{
    const vec3 shared = vec3_sub(vec3_min(a.high, b.high), vec3_max(a.low, b.low));
    return shared.x > 0 && shared.y > 0 && shared.z > 0;
}

TEST_LOOP(the_tree_keeps_every_site_and_parts_them, LAYOUTS)
{
    enum { COUNT = 20000 };
    tvs_pool pool = {0};
    const tvs_kd_tree tree = tree_of(_i, COUNT, &pool);
    bool *seen = tvs_pool_allocate(&pool, COUNT, sizeof *seen);
    size_t faults = 0;
    for (size_t i = 0; i < COUNT; i++) {
        faults += seen[tree.sites[i].item];
        seen[tree.sites[i].item] = true;
    }
    for (size_t node = 1; node < tvs_kd_first_leaf(&tree); node++)
        faults += overlap(tree.bounds[2 * node], tree.bounds[2 * node + 1]);
    ck_assert_uint_eq(faults, 0);
    tvs_pool_release(&pool);
}
