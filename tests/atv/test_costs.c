/* Every build of the cost kernels against the exact costs. */
#include "atv/kernels.h"
#include "support/solving.h"

extern const tvs_cost_kernels tvs_cost_wide;

enum { LABELS = 107 };

/* The largest distance of a cost from the middle of the range that is promised, over half of it. */
static double worst_error(const tvs_costs *costs, const tvs_cost_kernels *kernels)
{
    double row[LABELS + 2 * TVS_MAX_LANES], worst = 0;
    kernels->angles(costs, 0, row);
    const double half = tvs_costs_error(costs) / 2;
    for (size_t slot = 0; slot < LABELS; slot++) {
        const double exact = tvs_problem_cost(costs->map.problem, 0, costs->map.labels[slot]);
        const double error = (row[slot] - fmax(0, exact - half)) / half;
        worst = fmax(worst, fabs(error));
    }
    return worst;
}

TEST_LOOP(angles_lie_just_below_their_true_values, 4)
{
    tvseg_labelset *labelset = fibonacci_labels(LABELS);
    vec3 normal;
    const tvs_problem problem = {.graph = &(tvs_graph){.node_count = 1},
                                 .normals = &normal,
                                 .areas = (const double[]){1},
                                 .label_count = LABELS,
                                 .labels = labelset->directions,
                                 .cost = (tvseg_cost)(_i / 2),
                                 .unoriented = _i % 2};
    tvs_pool pool = {0};
    tvs_costs costs;
    ASSERT_OK(tvs_costs_init(&costs, &problem, TVS_ISA_AVX512, &pool, &test_error));
    shape_random random = {9};
    double worst = 0;
    for (size_t i = 0; i < 400; i++) { /* anywhere, and ever nearer to a label or its opposite */
        double offset[3];
        shape_random_direction(&random, offset);
        const vec3 label = vec3_scale(i % 2 ? 1 : -1, labelset->directions[i % LABELS]);
        normal = vec3_unit(vec3_add_scaled(label, 100 * pow(0.92, (double)i), vec3_load(offset)));
        worst = fmax(worst, worst_error(&costs, &tvs_cost_wide));
        for (int isa = 0; isa <= (int)tvs_isa_best(); isa++)
            worst = fmax(worst, worst_error(&costs, TVS_KERNELS_FOR(tvs_cost, isa)));
    }
    ck_assert_double_le(worst, 0.8);
    tvs_pool_release(&pool);
    tvseg_labelset_free(labelset);
}
