/* What holds for every run. */
#include <fenv.h>

#include "detection/calibrate.h"
#include "fixture.h"
#include "solver/solver.h"

static shape dirty_input(uint64_t seed)
{
    shape input = seed % 3 == 0   ? shape_part(600 + 100 * (size_t)seed)
                  : seed % 3 == 1 ? shape_hill(4 + (size_t)seed, seed)
                                  : shape_sphere(4 + 15 * (size_t)seed);
    if (seed % 4 > 0)
        shape_add_noise(&input, 0.02 * (double)(seed % 4 * (seed % 4)), seed);
    shape_add_slivers(&input, 3, seed);
    shape_add_fragments(&input, 2, seed);
    shape_punch_holes(&input, 2, seed);
    return seed % 5 == 4 ? as_cloud(input) : input;
}

static void assert_one_region_each(const tvseg_result *result)
{
    tvseg_regions *regions;
    ASSERT_OK(tvseg_result_get_regions(result, &regions, &test_error));
    ck_assert_uint_eq(tvseg_regions_count(regions), tvseg_result_label_count(result));
    tvseg_regions_free(regions);
}

TEST_LOOP(the_energy_never_rises_and_each_shape_is_one_piece, 20)
{
    tvseg_solver *solver = shape_solver(dirty_input((uint64_t)_i));
    ASSERT_OK(tvseg_solver_set_threads(solver, 1, &test_error));
    feclearexcept(FE_ALL_EXCEPT);
    for (double before = INFINITY; tvseg_solver_outcome(solver) != TVSEG_OUTCOME_CONVERGED;) {
        ASSERT_OK(tvseg_solver_step(solver, &test_error));
        tvseg_result *result = snapshot_of(solver);
        ck_assert_double_le(tvseg_solver_energy(solver), before);
        before = tvseg_solver_energy(solver);
        ck_assert_double_eq(tvseg_result_energy(result), before);
        assert_one_region_each(result);
        tvseg_result_free(result);
    }
    ck_assert(!fetestexcept(FE_INVALID));
    tvseg_solver_free(solver);
}

/* From the labels and the models alone. */
static double energy_afresh(const tvs_layout *layout)
{
    const tvs_scene *scene = layout->scene;
    double energy = 0;
    for (uint32_t label = 0; label < layout->shape_count; label++)
        energy += tvs_layout_price(layout, label);
    for (uint32_t node = 0; node < scene->node_count; node++) {
        energy += tvs_layout_cost(layout, node, layout->labels[node]);
        TVS_EACH_ARC (arc, scene->graph, node)
            if (layout->labels[arc->node] != layout->labels[node])
                energy += scene->cuts[arc->edge] / 2;
    }
    return energy;
}

static void assert_no_rise(tvs_search *search, double *energy)
{
    tvs_search_tidy(search);
    const double now = energy_afresh(&search->layout);
    ck_assert_double_eq_tol(tvs_layout_energy(&search->layout), now, 1e-6);
    ck_assert_double_le(now, *energy + 1e-6);
    *energy = now;
}

/* The driver keeps the best layout, which would hide a move that miscounts. */
TEST_LOOP(no_kind_of_move_raises_the_energy, 12)
{
    tvs_chore_fn *const chores[] = {tvs_refit,  tvs_dissolve, tvs_merge,
                                    tvs_regrow, tvs_split,    tvs_finish};
    tvseg_solver *solver = shape_solver(dirty_input((uint64_t)_i + 5));
    ASSERT_OK(tvs_solver_prepare_problem(solver, &test_error));
    tvs_pool pool = {0};
    tvs_search search;
    ASSERT_OK(
        tvs_search_init(&search, &solver->instance.problem, &solver->settings, &pool, &test_error));
    ASSERT_OK(tvs_calibrate(&search, &test_error));
    double energy = energy_afresh(&search.layout);
    for (int level = 0; level < TVS_SEED_LEVELS; level++) {
        tvs_seed(&search, level);
        assert_no_rise(&search, &energy);
        ASSERT_OK(tvs_relabel(&search, &test_error));
        assert_no_rise(&search, &energy);
        tvs_reseed(&search);
        assert_no_rise(&search, &energy);
        for (size_t chore = 0; chore < COUNT_OF(chores); chore++) {
            for (uint32_t label = 0; label < search.layout.shape_count && label < 6; label++) {
                chores[chore](&search, label);
                assert_no_rise(&search, &energy);
            }
        }
    }
    tvs_pool_release(&pool);
    tvseg_solver_free(solver);
}

TEST(the_result_is_the_same_on_any_threads)
{
    tvseg_result *results[2];
    for (int i = 0; i < 2; i++) {
        shape part = shape_part(30000);
        shape_add_noise(&part, 0.05, 2);
        tvseg_solver *solver = shape_solver(part);
        ASSERT_OK(tvseg_solver_set_threads(solver, i ? 3 : 1, &test_error));
        results[i] = finish(solver);
    }
    assert_identical(results[0], results[1]);
}

TEST_LOOP(the_result_is_the_same_in_any_unit_and_place, 6)
{
    static const double placings[][2] = {{1e-6, 0}, {1e7, 0}, {1, 5e6}};
    const double noise = _i / 3 ? 0.03 : 0, factor = placings[_i % 3][0];
    shape placed = spindle(noise);
    const size_t count = placed.triangle_count;
    shape_place(&placed, factor, placings[_i % 3][1]);
    tvseg_result *usual = shapes_of(spindle(noise)), *result = shapes_of(placed);
    ck_assert_mem_eq(tvseg_result_labels(result), tvseg_result_labels(usual),
                     count * sizeof(uint32_t));
    ck_assert_double_eq_tol(tvseg_result_shape_radius(result, 0) / factor,
                            tvseg_result_shape_radius(usual, 0), 1e-6);
    tvseg_result_free(usual);
    tvseg_result_free(result);
}

/* A deadline that has passed before each step lets nothing move. */
TEST(a_search_that_is_put_off_goes_on_to_the_same_result)
{
    tvseg_solver *solver = shape_solver(spindle(0.03));
    const atomic_bool passed = true;
    while (tvseg_solver_outcome(solver) != TVSEG_OUTCOME_CONVERGED) {
        const size_t iterations = tvseg_solver_iterations(solver);
        solver->settings.deadline.cancelled = &passed;
        ASSERT_OK(tvseg_solver_step(solver, &test_error));
        ck_assert_uint_eq(tvseg_solver_iterations(solver), iterations);
        tvseg_result_free(snapshot_of(solver));
        solver->settings.deadline.cancelled = NULL;
        ASSERT_OK(tvseg_solver_step(solver, &test_error));
    }
    assert_identical(finish(solver), shapes_of(spindle(0.03)));
}

static tvseg_status find_shapes(void *mesh)
{
    tvseg_solver *solver = NULL;
    tvseg_result *result = NULL;
    tvseg_status status = tvseg_solver_create(mesh, &solver, NULL);
    status = status ? status : tvseg_solver_set_model(solver, TVSEG_MODEL_SHAPES, NULL);
    status = status ? status : tvseg_solver_run(solver, NULL, NULL, NULL);
    status = status ? status : tvseg_solver_get_result(solver, &result, NULL);
    tvseg_result_free(result);
    tvseg_solver_free(solver);
    return status;
}

TEST(any_allocation_may_fail)
{
    shape hill = shape_hill(9, 1);
    shape_add_noise(&hill, 0.05, 1);
    tvseg_mesh *mesh = shape_into_mesh(hill);
    test_fail_each_allocation(find_shapes, mesh);
    tvseg_mesh_free(mesh);
}
