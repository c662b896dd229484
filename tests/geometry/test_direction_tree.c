#include "geometry/direction_tree.h"
#include "support/sphere.h"

enum { MOST = 3000 };

typedef enum layout { SCATTERED, CIRCLE, REPEATS, LAYOUTS } layout;

static vec3 direction_in(layout kind, shape_random *random)
{
    static const vec3 few[] = {{1, 0, 0}, {-1, 0, 0}, {0, 1, 0}, {0, 0, -1}};
    const vec3 any = test_direction(random);
    if (kind == REPEATS)
        return few[shape_random_below(random, COUNT_OF(few))];
    return kind == CIRCLE ? vec3_unit((vec3){any.x, any.y, 0}) : any;
}

static uint32_t nearest_of_all(const vec3 *directions, size_t count, vec3 query, bool unoriented,
                               const uint8_t *barred)
{
    uint32_t nearest = 0;
    double largest = -INFINITY;
    for (uint32_t i = 0; i < count; i++) {
        const double cosine = vec3_dot(query, directions[i]);
        if ((unoriented ? fabs(cosine) : cosine) > largest && !(barred[i / 8] >> i % 8 & 1)) {
            largest = unoriented ? fabs(cosine) : cosine;
            nearest = i;
        }
    }
    return nearest;
}

TEST_LOOP(the_tree_finds_what_a_full_search_does, 4 * LAYOUTS)
{
    static vec3 directions[MOST];
    const size_t count = (size_t[]){1, 17, 200, MOST}[_i / LAYOUTS];
    shape_random random = {(uint64_t)_i};
    for (size_t i = 0; i < count; i++)
        directions[i] = direction_in((layout)(_i % LAYOUTS), &random);
    tvs_pool pool = {0};
    tvs_direction_tree tree;
    ASSERT_OK(tvs_direction_tree_build(&tree, directions, count, &pool, &test_error));
    for (size_t trial = 0; trial < 300; trial++) {
        uint8_t barred[MOST / 8] = {0};
        const bool bars = trial % 5 == 0, unoriented = trial % 2;
        for (size_t i = 1; bars && i < count; i++)
            barred[i / 8] |= (uint8_t)((shape_random_below(&random, 20) > 0) << i % 8);
        const vec3 query = direction_in(trial % LAYOUTS, &random);
        ck_assert_uint_eq(
            tvs_direction_tree_nearest(&tree, query, unoriented, bars ? barred : NULL),
            nearest_of_all(directions, count, query, unoriented, barred));
        const uint32_t near = tvs_direction_tree_near(&tree, query, false, barred);
        ck_assert(near < count && !(barred[near / 8] >> near % 8 & 1));
        if (count == MOST && _i % LAYOUTS == SCATTERED && !bars)
            ck_assert_double_lt(tvs_sphere_distance(query, directions[near]), 0.3);
    }
    tvs_pool_release(&pool);
}
