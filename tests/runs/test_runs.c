/* Whole runs, from arrays to written files, that combine dirt, size and options.
 *
 * TVSEG_FIRST_RUN and TVSEG_RUNS in the environment choose the seeds, for a longer search or to
 * repeat a failure. Either also makes each run print what it has drawn.
 */
#include <fenv.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "recipe.h"

enum { USUAL_RUNS = 60, MOST_REPEATED = 10000 };

static uint64_t from_environment(const char *name, uint64_t otherwise)
{
    const char *text = getenv(name);
    return text ? strtoull(text, NULL, 10) : otherwise;
}

/* Weights from 0 to 3, in runs, so that whole stretches of the surface have none. */
static void give_weights(tvseg_solver *solver, size_t count)
{
    double *weights = malloc(count * sizeof *weights);
    for (size_t i = 0; i < count; i++)
        weights[i] = (double)((1 + 7 * i / count) % 4);
    ASSERT_OK(tvseg_solver_set_triangle_weights(solver, weights, count, &test_error));
    free(weights);
}

static void give_labels(tvseg_solver *solver, const recipe *r)
{
    if (r->labels == LEARNED || r->labels == COUNTED) {
        const size_t count = r->labels == COUNTED ? r->label_count : 0;
        ASSERT_OK(tvseg_solver_learn_labelset(solver, count, &test_error));
        ck_assert(count == 0 || tvseg_labelset_count(tvseg_solver_labelset(solver)) == count);
        return;
    }
    tvseg_labelset *labels;
    ASSERT_OK(r->labels == AXES
                  ? tvseg_labelset_create_axes(&labels, &test_error)
                  : tvseg_labelset_create_fibonacci(r->label_count, &labels, &test_error));
    ASSERT_OK(tvseg_solver_set_labelset(solver, labels, &test_error));
    tvseg_labelset_free(labels);
}

static size_t first_with_area(const tvseg_mesh *mesh)
{
    size_t element = 0;
    while (tvseg_mesh_element_areas(mesh)[element] == 0)
        element++;
    return element;
}

static tvseg_solver *set_up(const recipe *r, const tvseg_mesh *mesh, int threads)
{
    tvseg_solver *solver;
    ASSERT_OK(tvseg_solver_create(mesh, &solver, &test_error));
    ASSERT_OK(tvseg_solver_set_threads(solver, threads, &test_error));
    ASSERT_OK(tvseg_solver_set_model(solver, r->model, &test_error));
    ASSERT_OK(tvseg_solver_set_unoriented(solver, r->unoriented, &test_error));
    ASSERT_OK(tvseg_solver_set_min_region_area(solver, r->speck_share * tvseg_mesh_area(mesh),
                                               &test_error));
    if (r->iteration_limit > 0)
        ASSERT_OK(tvseg_solver_set_iteration_limit(solver, r->iteration_limit, &test_error));
    if (r->smoothness >= 0)
        ASSERT_OK(tvseg_solver_set_smoothness(solver, r->smoothness, &test_error));
    if (r->weighted)
        give_weights(solver, tvseg_mesh_element_count(mesh));
    if (r->denoised)
        ASSERT_OK(tvseg_solver_denoise(solver, NULL, &test_error));
    if (r->model != TVSEG_MODEL_SHAPES)
        give_labels(solver, r);
    if (r->pinned)
        ASSERT_OK(tvseg_solver_set_pin(solver, first_with_area(mesh), 0, &test_error));
    return solver;
}

static tvseg_result *run(const recipe *r, int threads)
{
    tvseg_mesh *mesh = make_surface(r, threads);
    tvseg_solver *solver = set_up(r, mesh, threads);
    tvseg_result *result;
    double strength, width;
    ASSERT_OK(tvseg_solver_run(solver, NULL, NULL, &test_error));
    ASSERT_OK(tvseg_solver_get_result(solver, &result, &test_error));
    ASSERT_OK(tvseg_solver_measure_noise(solver, &strength, &width, &test_error));
    ck_assert_msg(!fetestexcept(FE_INVALID), "an invalid operation was signalled");
    ck_assert(strength >= 0 && strength < M_PI && width > 0 && isfinite(width));
    ck_assert(!r->pinned || tvseg_result_labels(result)[first_with_area(mesh)] == 0);
    check_result(r, solver, result);
    tvseg_solver_free(solver);
    tvseg_mesh_free(mesh);
    return result;
}

TEST_LOOP(a_run_keeps_every_promise, from_environment("TVSEG_RUNS", USUAL_RUNS))
{
    const recipe r = draw_recipe(from_environment("TVSEG_FIRST_RUN", 0) + (uint64_t)_i);
    if (getenv("TVSEG_RUNS") || getenv("TVSEG_FIRST_RUN")) {
        char text[256];
        describe_recipe(&r, text, sizeof text);
        fprintf(stderr, "%s\n", text);
    }
    feclearexcept(FE_INVALID);
    tvseg_result *result = run(&r, 1);
    check_files(&r, result);
    if (r.size <= MOST_REPEATED) {
        tvseg_result *again = run(&r, 3);
        const size_t count = tvseg_mesh_element_count(tvseg_result_mesh(result));
        ck_assert_msg(memcmp(tvseg_result_labels(result), tvseg_result_labels(again),
                             count * sizeof(uint32_t)) == 0,
                      "three threads give other labels than one");
        ck_assert_double_eq(tvseg_result_energy(result), tvseg_result_energy(again));
        tvseg_result_free(again);
    }
    tvseg_result_free(result);
}
