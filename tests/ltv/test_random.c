/* Small problems with everything drawn at random, where little averages out. */
#include "scene.h"

static void draw_constraints(scene *s, shape_random *random)
{
    const size_t count = s->problem->label_count, stride = tvs_forbidden_stride(count);
    uint32_t *pins;
    uint8_t *forbidden;
    TVS_ALLOCATE(&s->answer.pool, pins, s->nodes);
    TVS_ALLOCATE(&s->answer.pool, forbidden, s->nodes * stride);
    ASSERT_OK(tvs_pool_check(&s->answer.pool, &test_error));
    for (size_t t = 0; t < s->nodes; t++) {
        const size_t kept = shape_random_below(random, count);
        pins[t] = shape_random_below(random, 8) ? TVSEG_NO_LABEL : (uint32_t)kept;
        for (size_t l = 0; l < count; l++)
            if (l != kept && t % 2 && shape_random_below(random, 2))
                forbidden[t * stride + l / 8] |= (uint8_t)(1 << l % 8);
    }
    s->problem->pins = shape_random_below(random, 3) ? NULL : pins;
    s->problem->forbidden = shape_random_below(random, 3) ? NULL : forbidden;
}

static void draw_costs(scene *s, shape_random *random)
{
    double *costs;
    const size_t count = s->nodes * s->problem->label_count;
    ck_assert_ptr_nonnull(TVS_ALLOCATE(&s->answer.pool, costs, count));
    for (size_t i = 0; i < count; i++)
        costs[i] = shape_random_below(random, 10) ? shape_random_normal(random) : 1e12;
    s->problem->cost_matrix = shape_random_below(random, 5) ? NULL : costs;
    s->problem->cost = (tvseg_cost)shape_random_below(random, 2);
    s->problem->unoriented = shape_random_below(random, 4) == 0;
}

TEST_LOOP(random_problems_converge_to_feasible_answers, 100)
{
    shape_random random = {(uint64_t)_i};
    scene s;
    scene_open(&s, noisy_sphere(4 + shape_random_below(&random, 40)),
               (palette)shape_random_below(&random, SIX_HUNDRED),
               pow(10, 3.5 * shape_random_uniform(&random) - 2));
    for (size_t l = 0; _i % 2 && l < s.problem->label_count; l++)
        s.labels[l] = test_direction(&random);
    for (size_t n = 0; _i % 3 == 0 && n < s.nodes; n++)
        s.instance.normals[n] = test_direction(&random);
    draw_constraints(&s, &random);
    draw_costs(&s, &random);
    scene_solve(&s);
    ck_assert_double_le(scene_energy(&s), scene_unsmoothed_energy(&s) + 1e-3 * (double)s.nodes);
    scene_close(&s);
}
