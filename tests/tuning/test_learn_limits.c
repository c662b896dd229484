/* Learning at the extremes, and what it promises on any mesh. */
#include "fixture.h"

static void assert_unit_length(const tvseg_labelset *labels)
{
    double worst = 0;
    for (size_t l = 0; l < labels->count; l++)
        worst += fabs(vec3_norm(labels->directions[l]) - 1) / (double)labels->count;
    ck_assert_double_lt(worst, 1e-15);
}

static double least_separation(const tvseg_labelset *labels)
{
    double least = M_PI;
    for (size_t l = 0; l < labels->count; l++)
        for (size_t k = 0; k < l; k++)
            least = fmin(least, tvs_sphere_distance(labels->directions[l], labels->directions[k]));
    return least;
}

TEST_LOOP(the_count_is_met_exactly, 4)
{
    static const size_t counts[] = {1, 2, 5, 7, 60, 257, 2049, TVSEG_MAX_LABELS};
    tvseg_solver *solver = solver_on(_i & 1 ? noisy(shape_part(600), 0.1, 1) : shape_box(2));
    ASSERT_OK(tvseg_solver_set_unoriented(solver, _i & 2, &test_error));
    for (size_t i = 0; i < COUNT_OF(counts); i++) {
        const tvseg_labelset *labels = learn(solver, counts[i]);
        ck_assert_uint_eq(labels->count, counts[i]);
        assert_unit_length(labels);
        if (counts[i] < 1000)
            ck_assert_double_gt(least_separation(labels), 1e-6);
    }
    tvseg_solver_free(solver);
}

TEST(spare_labels_come_after_the_faces)
{
    tvseg_solver *solver = solver_on(shape_box(2));
    tvseg_labelset first = {.count = 6, .directions = learn(solver, 40)->directions};
    ck_assert_double_lt(worst_miss(&first, shape_box(1)), 1e-15);
    tvseg_solver_free(solver);
}

static shape one_triangle(void)
{
    shape s = shape_grid(1, 1);
    s.triangle_count = 1;
    return s;
}

static shape soup(void)
{
    shape s = shape_box(4);
    shape_unweld(&s);
    return s;
}

/* Large enough for a coarse graph, in which the fragment is a node without arcs. */
TEST(a_loose_fragment_does_not_disturb_learning)
{
    shape box = noisy(shape_box(20), 0.1, 1);
    shape both = shape_allocate(box.vertex_count + 3, box.triangle_count + 1);
    memcpy(both.positions, box.positions, box.vertex_count * sizeof *box.positions);
    memcpy(both.triangles, box.triangles, box.triangle_count * sizeof *box.triangles);
    for (uint32_t k = 0; k < 3; k++) {
        both.positions[box.vertex_count + k][k] = 0.1;
        both.triangles[box.triangle_count][k] = (uint32_t)box.vertex_count + k;
    }
    shape_free(&box);
    tvseg_solver *solver = solver_on(both);
    const tvseg_labelset *labels = learn(solver, 0);
    ck_assert_uint_eq(labels->count, 6);
    ck_assert_double_lt(worst_miss(labels, shape_box(1)), DEGREE);
    tvseg_solver_free(solver);
}

TEST_LOOP(meshes_with_few_or_no_edges_get_their_normals, 3)
{
    tvseg_solver *solver = solver_on(_i == 0   ? one_triangle()
                                     : _i == 1 ? shape_grid(50, 1)
                                               : soup());
    const tvseg_labelset *labels = learn(solver, 0);
    ck_assert_uint_eq(labels->count, _i == 2 ? 6 : 1);
    ck_assert_double_lt(miss(labels, (vec3){0, 0, 1}), 1e-15);
    ck_assert(isfinite(tvseg_solver_beta(solver)));
    tvseg_solver_free(solver);
}

TEST_LOOP(no_weight_at_all_still_gives_labels, 2)
{
    static const double weights[12 * 20 * 20];
    tvseg_solver *solver = solver_on(noisy(shape_box(20), 0.1, 1));
    ASSERT_OK(tvseg_solver_set_triangle_weights(solver, weights, COUNT_OF(weights), &test_error));
    ASSERT_OK(tvseg_solver_set_beta(solver, _i, &test_error));
    ck_assert_uint_eq(learn(solver, 0)->count, 1);
    assert_unit_length(learn(solver, 4));
    tvseg_solver_free(solver);
}

static tvseg_solver *learned(shape s, int threads)
{
    tvseg_solver *solver = solver_on(s);
    ASSERT_OK(tvseg_solver_set_threads(solver, threads, &test_error));
    learn(solver, 0);
    return solver;
}

TEST(threads_do_not_change_a_bit)
{
    tvseg_solver *one = learned(noisy(shape_part(20000), 0.15, 1), 1);
    tvseg_solver *three = learned(noisy(shape_part(20000), 0.15, 1), 3);
    ck_assert_double_eq(tvseg_solver_beta(one), tvseg_solver_beta(three));
    ck_assert_uint_eq(one->labelset->count, three->labelset->count);
    ck_assert_mem_eq(one->labelset->directions, three->labelset->directions,
                     one->labelset->count * sizeof(vec3));
    tvseg_solver_free(one);
    tvseg_solver_free(three);
}

TEST_LOOP(the_unit_does_not_matter, 2)
{
    const double scale = _i ? 1e9 : 1e-9;
    tvseg_solver *plain = learned(noisy(shape_box(20), 0.1, 1), 1);
    tvseg_solver *far = learned(moved(noisy(shape_box(20), 0.1, 1), scale, 1e3 * scale), 1);
    ck_assert_uint_eq(far->labelset->count, plain->labelset->count);
    for (size_t l = 0; l < plain->labelset->count; l++)
        ck_assert_double_lt(miss(far->labelset, plain->labelset->directions[l]), 1e-3);
    tvseg_solver_free(plain);
    tvseg_solver_free(far);
}

TEST(a_cancel_leaves_usable_labels_and_stays_pending)
{
    tvseg_solver *solver = solver_on(noisy(shape_box(20), 0.1, 1));
    tvseg_solver_cancel(solver);
    ck_assert_uint_eq(learn(solver, 12)->count, 12);
    ck_assert_double_lt(worst_miss(learn(solver, 0), shape_box(1)), 5 * DEGREE);
    ASSERT_OK(tvseg_solver_run(solver, NULL, NULL, &test_error));
    ck_assert_int_eq(tvseg_solver_outcome(solver), TVSEG_OUTCOME_CANCELLED);
    tvseg_solver_free(solver);
}

static tvseg_status learn_afresh(void *mesh)
{
    tvseg_solver *solver;
    TVS_TRY(tvseg_solver_create(mesh, &solver, NULL));
    const tvseg_status status = tvseg_solver_learn_labelset(solver, 0, NULL);
    tvseg_solver_free(solver);
    return status;
}

/* The second mesh is large enough to be coarsened, and noisy enough for a trial. */
TEST_LOOP(each_allocation_may_fail, 2)
{
    tvseg_mesh *mesh = shape_into_mesh(_i ? noisy(shape_box(19), 0.02, 1) : shape_part(1));
    test_fail_each_allocation(learn_afresh, mesh);
    tvseg_mesh_free(mesh);
}
