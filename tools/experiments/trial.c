/* One segmentation, timed and scored. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../tvseg/clock.h"

#include "experiments.h"

tvseg_error failure;

_Noreturn void quit(const char *message)
{
    fprintf(stderr, "tvseg-experiments: %s\n", message);
    exit(EXIT_FAILURE);
}

void check(tvseg_status status)
{
    if (status != TVSEG_OK)
        quit(failure.message);
}

void *allocate(size_t count, size_t size)
{
    void *memory = calloc(count > 0 ? count : 1, size);
    if (!memory)
        quit("out of memory");
    return memory;
}

static tvseg_result *solve(const tvseg_mesh *mesh, const tvseg_labelset *labels, recipe r,
                           trial *effort)
{
    const double start = now();
    tvseg_solver *solver;
    tvseg_result *result;
    check(tvseg_solver_create(mesh, &solver, &failure));
    check(tvseg_solver_set_labelset(solver, labels, &failure));
    check(tvseg_solver_set_model(solver, r.model, &failure));
    check(tvseg_solver_set_method(solver, r.method, &failure));
    if (!isnan(r.beta))
        check(tvseg_solver_set_beta(solver, r.beta, &failure));
    check(tvseg_solver_set_normals(solver, r.normals, tvseg_mesh_triangle_count(mesh), &failure));
    if (r.denoise)
        check(tvseg_solver_denoise(solver, NULL, &failure));
    check(tvseg_solver_run(solver, NULL, NULL, &failure));
    check(tvseg_solver_get_result(solver, &result, &failure));
    effort->seconds = now() - start;
    effort->iterations = (double)tvseg_solver_iterations(solver);
    if (tvseg_result_outcome(result) != TVSEG_OUTCOME_CONVERGED)
        fprintf(stderr, "tvseg-experiments: a run with beta %g did not converge\n", r.beta);
    tvseg_solver_free(solver);
    return result;
}

uint32_t *nearest_labels(const tvseg_mesh *mesh, const tvseg_labelset *labels)
{
    const size_t count = tvseg_mesh_triangle_count(mesh);
    tvseg_result *result = solve(mesh, labels, (recipe){.model = TVSEG_MODEL_ATV}, &(trial){0});
    uint32_t *nearest = allocate(count, sizeof *nearest);
    memcpy(nearest, tvseg_result_labels(result), count * sizeof *nearest);
    tvseg_result_free(result);
    return nearest;
}

static score compare(const setup *s, const uint32_t *labels)
{
    const size_t count = tvseg_mesh_triangle_count(s->clean);
    size_t used;
    double fraction, rand_index;
    check(tvseg_measure_labels_used(labels, count, &used, &failure));
    check(tvseg_measure_agreement(s->clean, labels, s->truth, count, &fraction, &failure));
    check(tvseg_measure_rand_index(labels, s->truth, count, &rand_index, &failure));
    return (score){(double)used, 100 * fraction, rand_index};
}

trial trial_run(const setup *s, const tvseg_mesh *mesh, recipe r)
{
    trial t;
    tvseg_result *result = solve(mesh, s->labels, r, &t);
    t.score = compare(s, tvseg_result_labels(result));
    t.energy = tvseg_result_energy(result);
    tvseg_result_free(result);
    return t;
}
