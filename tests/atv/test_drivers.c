/* The default driver on each kind of rows, with and without coarser levels. */
#include "atv/state.h"
#include "fixture.h"

static const recipe recipes[] = {
    {50, 48, 5, 5, 3, 1},       /* one group, and stiff */
    {30, 20, 20, 20, 0.2, 2},   /* a few groups */
    {24, 20, 44, 44, 2, 3},     /* dense, with groups that sleep */
    {20, 16, 90, 80, 0.2, 4},   /* sparse rows that grow */
    {12, 10, 70, 70, 2, 5},     /* sparse and stiff */
    {4, 4, 1100, 1100, 0.1, 6}, /* wider groups */
    {4, 900, 900, 4, 0.5, 7},   /* labels that share slots */
    {14, 12, 12, 12, 0.6, 2},   /* not tight, so the draft gives way to the rows */
    {200, 120, 2, 2, 1, 8},     /* a cut */
};

static solution solve(const fixture *f)
{
    solution found;
    ASSERT_OK(fixture_solve(f, &found));
    ck_assert_int_eq(found.report.outcome, TVSEG_OUTCOME_CONVERGED);
    return found;
}

static void assert_same(solution a, solution b)
{
    ck_assert(a.energy == b.energy && a.bound == b.bound && a.iterations == b.iterations);
}

TEST_LOOP(neither_threads_nor_deadlines_change_the_result, COUNT_OF(recipes))
{
    fixture f;
    fixture_set_up(&f, recipes[_i]);
    const solution alone = solve(&f);
    ck_assert_double_eq_tol(alone.report.energy, alone.energy, 1e-9 * fabs(alone.energy));
    f.settings.threads = 3;
    assert_same(solve(&f), alone);
    atomic_bool cancelled = true;
    f.settings.threads = 1;
    f.settings.deadline.cancelled = &cancelled;
    const solution sliced = solve(&f);
    assert_same(sliced, alone);
    ck_assert_uint_gt(sliced.put_off, 0);
    tvs_pool_release(&f.pool);
}

/* Each bound lies below the other's energy, and the two bounds are close. */
TEST_LOOP(every_instruction_set_certifies_the_same_optimum, COUNT_OF(recipes) - 1)
{
    fixture f;
    fixture_set_up(&f, recipes[_i]);
    const solution best = solve(&f);
    for (int isa = 0; isa < (int)tvs_isa_best(); isa++) {
        f.settings.isa = (tvs_isa)isa;
        const solution other = solve(&f);
        const double size = (double)f.graph.node_count;
        ck_assert_double_le(other.bound, best.energy + 1e-12 * size);
        ck_assert_double_le(best.bound, other.energy + 1e-12 * size);
        ck_assert_double_eq_tol(other.bound, best.bound, 4e-4 * size);
    }
    tvs_pool_release(&f.pool);
}

static double least_energy(const tvs_problem *problem, size_t each)
{
    uint32_t labels[12];
    double least = INFINITY;
    const size_t nodes = problem->graph->node_count;
    for (size_t code = 0; code < (size_t)pow((double)each, (double)nodes); code++) {
        for (size_t n = 0, rest = code; n < nodes; n++, rest /= each)
            labels[n] = problem->candidates.labels[n * each + rest % each];
        least = fmin(least, tvs_answer_energy(&(tvs_answer){.labels = labels}, problem, 1));
    }
    return least;
}

TEST_LOOP(candidates_and_cuts_agree_with_all_labellings, 2)
{
    size_t optimal = 0;
    for (uint64_t seed = 0; seed < 30; seed++) {
        const recipe how = _i ? (recipe){3, 4, 2, 2, 0, seed} : (recipe){2, 4, 6, 3, 0, seed};
        fixture f;
        fixture_set_up(&f, how);
        f.problem.beta = 0.02 * (double)seed;
        const double least = least_energy(&f.problem, how.candidates);
        const solution found = solve(&f);
        ck_assert_double_le(found.bound, least + 1e-12);
        optimal += found.energy <= least + (_i ? 1e-12 : 1e-3);
        tvs_pool_release(&f.pool);
    }
    ck_assert_uint_ge(optimal, _i ? 30 : 29);
}

/* The ends of a chain insist on different labels, so an edge far above the cap must be cut. */
TEST(the_cap_gives_way_as_soon_as_it_stalls_the_run)
{
    enum { NODES = 6, LABELS = 3 };
    fixture f;
    fixture_set_up(&f, (recipe){1, NODES, LABELS, LABELS, 1e3, 1});
    const double costs[NODES * LABELS] = {[0] = -1e4, [NODES * LABELS - 1] = -1e4};
    f.problem.candidates.costs = costs;
    const solution found = solve(&f);
    ck_assert_double_eq_tol(found.energy, least_energy(&f.problem, LABELS), 1e-6);
    ck_assert_uint_lt(found.iterations, TVS_PATIENCE);
    tvs_pool_release(&f.pool);
}

/* With two labels the relaxation is tight, so the other method is an independent judge. */
TEST_LOOP(a_cut_meets_the_bound_of_the_multilevel_method, 3)
{
    fixture f;
    fixture_set_up(&f, (recipe){60, 50, 2, 2, 0.3 * pow(4, _i), 9});
    const solution exact = solve(&f);
    f.problem.label_count = 3;
    f.settings.tolerance = 1e-6;
    const solution judge = solve(&f);
    ck_assert_double_eq_tol(exact.bound, exact.energy, 1e-12 * fabs(exact.energy));
    ck_assert_double_eq_tol(exact.energy, judge.bound, 1e-5 * fabs(exact.energy));
    tvs_pool_release(&f.pool);
}

TEST(rows_follow_the_candidates_and_not_all_labels)
{
    fixture f;
    fixture_set_up(&f, (recipe){2, 5000, 5000, 4, 0.5, 1});
    tvs_slot_map map;
    ASSERT_OK(tvs_slot_map_init(&map, &f.problem, TVS_ISA_PLAIN, &f.pool, &test_error));
    ck_assert_uint_eq(map.width, 8);
    tvs_pool_release(&f.pool);
}

static tvseg_status solve_quietly(void *f)
{
    return fixture_solve(f, &(solution){0});
}

TEST_LOOP(each_allocation_may_fail, 4)
{
    static const recipe small[] = {{4, 3, 5, 5, 3, 1},
                                   {3, 3, 70, 70, 0.3, 2},
                                   {3, 3, 2, 2, 1, 3},
                                   {3, 3, 6, 6, 0.4, 105} /* its draft is dropped */};
    fixture f;
    fixture_set_up(&f, small[_i]);
    test_fail_each_allocation(solve_quietly, &f);
    tvs_pool_release(&f.pool);
}
