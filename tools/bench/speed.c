/* The tables on meshes of the paper's size. */
#include <stdio.h>

#include "core/clock.h"
#include "solver/solver.h"
#include "tables.h"

enum { REPEATS = 9, LARGE_REPEATS = 5, FANDISK_TRIANGLES = 12946 };

trial noisy_fandisk(const mesh_files *files, int model)
{
    trial what = noisy_part(model, FANDISK_TRIANGLES);
    what.name = files->fandisk ? "noisy fandisk" : what.name;
    what.path = files->fandisk;
    what.smoothness = model == TVSEG_MODEL_ATV ? 0.156 : 0.489;
    return what;
}

trial noisy_sphere(int model)
{
    return (trial){.name = "noisy sphere",
                   .noise = 0.2,
                   .labels = 22,
                   .model = (tvseg_model)model,
                   .smoothness = model == TVSEG_MODEL_ATV ? 0.101 : 1.58};
}

void print_levels(const mesh_files *files)
{
    static const char *const names[] = {"portable", "AVX2", "AVX-512"};
    puts("| Model | Kernels | Time | Gain |\n|---|---|--:|--:|");
    for (int model = 0; model < MODELS; model++) {
        trial what = noisy_fandisk(files, model);
        what.threads = 1;
        double plain = 0;
        for (int level = 0; level <= TVS_ISA_AVX512 && level <= (int)tvs_isa_best(); level++) {
            what.levels_down = (int)tvs_isa_best() - level;
            const double seconds = measure(time_solve, what, REPEATS).seconds;
            plain = level == 0 ? seconds : plain;
            printf("| %s | %s | %.1f ms | %.1f× |\n", model_name(model), names[level],
                   1e3 * seconds, plain / seconds);
        }
    }
}

static void print_heavy_row(trial what, const char *linear_solver)
{
    const figures found = measure(time_solve, what, what.path ? 3 : 1);
    printf("| %s | %zu | %s | %g | %s | %zu | %.2f s | %.6g |\n", what.name, found.triangles,
           model_name((int)what.model), what.smoothness, linear_solver, found.iterations,
           found.seconds, found.energy);
}

void print_heavy(const mesh_files *files)
{
    static const char *const names[] = {"automatic", "CG", "CHOLMOD"};
    puts("| Mesh | Triangles | Model | Smoothness | Linear solver | Iterations | Time | Energy "
         "|\n|---|--:|---|--:|---|--:|--:|--:|");
    for (int large = 0; large < 2; large++) {
        trial what =
            large ? noisy_part(TVSEG_MODEL_ATV, 100000) : noisy_fandisk(files, TVSEG_MODEL_ATV);
        what.smoothness = 2;
        print_heavy_row(what, "");
        what.model = TVSEG_MODEL_LTV;
        what.smoothness = 10;
        for (int kind = 0; kind <= TVSEG_LINEAR_SOLVER_CHOLMOD; kind++) {
            what.linear_solver = (tvseg_linear_solver)kind;
            print_heavy_row(what, names[kind]);
        }
    }
}

/* The stages are choosing beta and learning the labels, on a graph that is already built. */
static figures time_automatic(const trial *what)
{
    tvseg_solver *solver = trial_solver(what, trial_mesh(what));
    require(tvs_solver_prepare_problem(solver, &trial_error));
    require(tvseg_solver_set_auto_beta(solver, &trial_error));
    const double start = tvs_clock();
    require(tvs_solver_prepare_problem(solver, &trial_error));
    const double chosen = tvs_clock();
    require(tvseg_solver_learn_labelset(solver, 0, &trial_error));
    const double learned = tvs_clock();
    return (figures){.seconds = learned - start, .stages = {chosen - start, learned - chosen}};
}

void print_automatic(const mesh_files *files)
{
    puts("| Triangles | Model | Solve | Choosing β | In solves | Learning labels | In solves "
         "|\n|--:|---|--:|--:|--:|--:|--:|");
    for (int row = 0; row < 3 * MODELS; row++) {
        const int model = row % MODELS, size = row / MODELS;
        const trial what = size == 0   ? noisy_sphere(model)
                           : size == 1 ? noisy_fandisk(files, model)
                                       : noisy_part(model, MILLION);
        const size_t repeats = size < 2 ? REPEATS : LARGE_REPEATS;
        const figures solve = measure(time_solve, what, repeats),
                      own = measure(time_automatic, what, repeats);
        printf("| %zu | %s | %.1f ms | %.2f ms | %.3f | %.1f ms | %.1f |\n", solve.triangles,
               model_name(model), 1e3 * solve.seconds, 1e3 * own.stages[0],
               own.stages[0] / solve.seconds, 1e3 * own.stages[1], own.stages[1] / solve.seconds);
    }
}
