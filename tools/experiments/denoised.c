/* The paper's experiments once more, with denoising; and what denoising costs. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "../tvseg/clock.h"

#include "experiments.h"

enum { PLAIN_ATV, PLAIN_LTV, FILTER, FITTED_ATV, FITTED_LTV, COLUMN_COUNT };
enum { TIMED_TRIALS = 3 };

static void add_seed(sample columns[COLUMN_COUNT], const setup *s, int seed)
{
    tvseg_mesh *mesh = setup_noisy_mesh(s, seed);
    double *filtered = tuned_filter_normals(mesh, s->clean);
    const recipe recipes[COLUMN_COUNT] = {
        [PLAIN_ATV] = {.model = TVSEG_MODEL_ATV, .beta = NAN},
        [PLAIN_LTV] = {.model = TVSEG_MODEL_LTV, .beta = NAN},
        [FILTER] = {.model = TVSEG_MODEL_ATV, .beta = 0, .normals = filtered},
        [FITTED_ATV] = {.model = TVSEG_MODEL_ATV, .beta = NAN, .denoise = true},
        [FITTED_LTV] = {.model = TVSEG_MODEL_LTV, .beta = NAN, .denoise = true},
    };
    for (size_t i = 0; i < COLUMN_COUNT; i++)
        sample_add(&columns[i], trial_run(s, mesh, recipes[i]).score.percent_correct);
    free(filtered);
    tvseg_mesh_free(mesh);
}

void print_denoised_table(const setup setups[SETUP_COUNT], int seeds)
{
    printf("### Labels\n\n"
           "| Case | Paper: A-TV | Paper: L-TV | A-TV | L-TV | Tuned filter | Denoised A-TV "
           "| Denoised L-TV |\n|---|--:|--:|--:|--:|--:|--:|--:|\n");
    for (const setup *s = setups; s < setups + SETUP_COUNT; s++) {
        sample columns[COLUMN_COUNT] = {0};
        for (int seed = 1; seed <= seeds; seed++)
            add_seed(columns, s, seed);
        printf("| %s | %.1f | %.1f |", s->title, s->atv.scores[1].percent_correct,
               s->ltv.scores[1].percent_correct);
        for (size_t i = 0; i < COLUMN_COUNT; i++)
            sample_print(&columns[i], 1);
        printf("\n");
    }
    printf("\n");
}

/* The seconds that a fit takes, or else a plain solve. */
static double time_once(const tvseg_mesh *mesh, const tvseg_labelset *labels, int threads,
                        bool denoise)
{
    const double start = now();
    tvseg_solver *solver;
    tvseg_result *result = NULL;
    check(tvseg_solver_create(mesh, &solver, &failure));
    check(tvseg_solver_set_threads(solver, threads, &failure));
    if (denoise) {
        check(tvseg_solver_denoise(solver, NULL, &failure));
    } else {
        check(tvseg_solver_set_labelset(solver, labels, &failure));
        check(tvseg_solver_run(solver, NULL, NULL, &failure));
        check(tvseg_solver_get_result(solver, &result, &failure));
    }
    const double seconds = now() - start;
    tvseg_result_free(result);
    tvseg_solver_free(solver);
    return seconds;
}

static void print_cost_row(const tvseg_mesh *mesh, const tvseg_labelset *labels, int threads)
{
    double fit = INFINITY, solve = INFINITY;
    for (int i = 0; i < TIMED_TRIALS; i++) {
        fit = fmin(fit, time_once(mesh, labels, threads, true));
        solve = fmin(solve, time_once(mesh, labels, threads, false));
    }
    const size_t count = tvseg_mesh_triangle_count(mesh);
    printf("| %zu | %d | %.3f s | %.1f µs | %.3f s | %.1f |\n", count, threads, fit,
           1e6 * fit / (double)count, solve, fit / solve);
}

void print_cost_table(void)
{
    printf(
        "### Cost\n\n| Triangles | Threads | Fit | For each triangle | L-TV solve | Fit ÷ solve |\n"
        "|--:|--:|--:|--:|--:|--:|\n");
    tvseg_labelset *labels;
    check(tvseg_labelset_create_fibonacci(50, &labels, &failure));
    for (size_t triangles = 12500; triangles <= 800000; triangles *= 8) {
        shape part = shape_part(triangles);
        shape_add_noise(&part, 0.2, 1);
        tvseg_mesh *mesh = shape_into_mesh(part);
        print_cost_row(mesh, labels, 1);
        print_cost_row(mesh, labels, 2);
        tvseg_mesh_free(mesh);
    }
    tvseg_labelset_free(labels);
    printf("\n");
}
