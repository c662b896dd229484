#include "trial.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/clock.h"
#include "shapes/shape.h"
#include "solver/solver.h"

enum { MOST_CONTENDERS = 3, MOST_REPEATS = 15 };

tvseg_error trial_error;

static void give_up(const char *reason)
{
    fprintf(stderr, "tvseg-bench: %s\n", reason);
    exit(EXIT_FAILURE);
}

void require(tvseg_status status)
{
    if (status != TVSEG_OK)
        give_up(trial_error.message);
}

static shape read_shape(const char *path)
{
    tvseg_mesh *mesh;
    require(tvseg_mesh_read(path, NULL, &mesh, &trial_error));
    const shape copy = shape_from_mesh(mesh);
    tvseg_mesh_free(mesh);
    return copy;
}

tvseg_mesh *trial_mesh(const trial *what)
{
    shape s = what->path        ? read_shape(what->path)
              : what->triangles ? shape_part(what->triangles)
                                : shape_sphere(SHAPE_PAPER_SPHERE_POINTS);
    shape_add_noise(&s, what->noise, 1);
    if (what->shuffled)
        shape_shuffle(&s, 1);
    return shape_into_mesh(s);
}

tvseg_solver *trial_solver(const trial *what, const tvseg_mesh *mesh)
{
    tvseg_labelset *labelset;
    require(what->labels == 6 ? tvseg_labelset_create_axes(&labelset, &trial_error)
            : what->labels == 22
                ? tvseg_labelset_create_equator(20, &labelset, &trial_error)
                : tvseg_labelset_create_fibonacci(what->labels, &labelset, &trial_error));
    tvseg_solver *solver;
    require(tvseg_solver_create(mesh, &solver, &trial_error));
    require(tvseg_solver_set_labelset(solver, labelset, &trial_error));
    require(tvseg_solver_set_model(solver, what->model, &trial_error));
    require(tvseg_solver_set_smoothness(solver, what->smoothness, &trial_error));
    require(tvseg_solver_set_threads(solver, what->threads, &trial_error));
    require(tvseg_solver_set_linear_solver(solver, what->linear_solver, &trial_error));
    solver->settings.isa = (tvs_isa)((int)tvs_isa_best() - what->levels_down);
    tvseg_labelset_free(labelset);
    return solver;
}

tvseg_result *trial_result(tvseg_solver *solver)
{
    tvseg_result *result;
    require(tvseg_solver_run(solver, NULL, NULL, &trial_error));
    require(tvseg_solver_get_result(solver, &result, &trial_error));
    if (tvseg_result_outcome(result) != TVSEG_OUTCOME_CONVERGED)
        give_up("a run did not converge");
    return result;
}

figures time_solve(const trial *what)
{
    const tvseg_mesh *mesh = trial_mesh(what);
    const double start = tvs_clock();
    tvseg_solver *solver = trial_solver(what, mesh);
    const tvseg_result *result = trial_result(solver);
    return (figures){.seconds = tvs_clock() - start,
                     .energy = tvseg_result_energy(result),
                     .gap = 1 - tvseg_result_lower_bound(result) / tvseg_result_energy(result),
                     .triangles = tvseg_mesh_triangle_count(mesh),
                     .iterations = tvseg_solver_iterations(solver)};
}

static figures measure_once(measurement *how, const trial *what)
{
    int channel[2];
    fflush(stdout);
    const pid_t child = pipe(channel) == 0 ? fork() : -1;
    if (child < 0)
        give_up("cannot start a process");
    if (child == 0) { /* it frees nothing, since it ends here */
        const figures found = how(what);
        _exit(write(channel[1], &found, sizeof found) < 0);
    }
    close(channel[1]);
    figures found = {0};
    struct rusage usage = {0};
    if (read(channel[0], &found, sizeof found) != sizeof found || wait4(child, NULL, 0, &usage) < 0)
        give_up("a trial failed");
    close(channel[0]);
    found.peak_bytes = 1024 * (size_t)usage.ru_maxrss;
    return found;
}

static int compare_seconds(const void *first, const void *second)
{
    const figures *a = first, *b = second;
    return (a->seconds > b->seconds) - (a->seconds < b->seconds);
}

void measure_in_turns(contender *contenders, size_t count, size_t repeats)
{
    figures all[MOST_CONTENDERS][MOST_REPEATS];
    if (count > MOST_CONTENDERS || repeats > MOST_REPEATS || repeats == 0)
        give_up("too many trials at once");
    for (size_t i = 0; i < repeats; i++)
        for (size_t k = 0; k < count; k++)
            all[k][i] = measure_once(contenders[k].how, &contenders[k].what);
    for (size_t k = 0; k < count; k++) {
        qsort(all[k], repeats, sizeof **all, compare_seconds);
        contenders[k].median = all[k][repeats / 2];
    }
}

figures measure(measurement *how, trial what, size_t repeats)
{
    contender alone = {.how = how, .what = what};
    measure_in_turns(&alone, 1, repeats);
    return alone.median;
}
