/* The tables on large meshes. */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "core/clock.h"
#include "shapes/shape.h"
#include "tables.h"

static size_t repeats_for(size_t triangles)
{
    return triangles < MILLION / 100 ? 15 : 5;
}

/* Prints a row up to its last cell, and returns the second time over the first. */
static double compare(trial first, trial second)
{
    contender both[] = {{.how = time_solve, .what = first}, {.how = time_solve, .what = second}};
    measure_in_turns(both, 2, repeats_for(first.triangles));
    printf("| %zu | %s | %.1f ms | %.1f ms |", both[0].median.triangles,
           model_name((int)first.model), 1e3 * both[0].median.seconds,
           1e3 * both[1].median.seconds);
    return both[1].median.seconds / both[0].median.seconds;
}

void print_threads(const mesh_files *files)
{
    (void)files;
    puts("| Triangles | Model | One thread | Two threads | Gain |\n|--:|---|--:|--:|--:|");
    for (int row = 0; row < 2 * MODELS; row++) {
        trial one = noisy_part(row % MODELS, row < MODELS ? 5000 : MILLION), two = one;
        one.threads = 1;
        two.threads = 2;
        printf(" %.2f× |\n", 1 / compare(one, two));
    }
}

static void print_growth_row(trial what, double *first_seconds)
{
    const figures found = measure(time_solve, what, repeats_for(what.triangles));
    *first_seconds = *first_seconds > 0 ? *first_seconds : found.seconds;
    printf("| %s | %zu | %zu | %zu | %.3f s | %.1f× | %zu |\n", model_name((int)what.model),
           found.triangles, what.labels, found.iterations, found.seconds,
           found.seconds / *first_seconds, found.peak_bytes / found.triangles);
}

void print_growth(const mesh_files *files)
{
    (void)files;
    puts("| Model | Triangles | Labels | Iterations | Time | Growth | Peak bytes a triangle "
         "|\n|---|--:|--:|--:|--:|--:|--:|");
    for (int model = 0; model < MODELS; model++) {
        double first = 0;
        for (size_t triangles = MILLION / 16; triangles <= MILLION; triangles *= 4)
            print_growth_row(noisy_part(model, triangles), &first);
        trial many = noisy_part(model, MILLION / 16);
        many.labels = 500;
        print_growth_row(many, &first);
    }
}

void print_shuffled(const mesh_files *files)
{
    (void)files;
    puts("| Triangles | Model | In order | Shuffled | Cost |\n|--:|---|--:|--:|--:|");
    for (int model = 0; model < MODELS; model++) {
        trial shuffled = noisy_part(model, MILLION);
        shuffled.shuffled = true;
        printf(" %+.0f%% |\n", 100 * (compare(noisy_part(model, MILLION), shuffled) - 1));
    }
}

static figures write_input(const trial *what)
{
    shape part = shape_part(what->triangles);
    shape_add_noise(&part, what->noise, 1);
    if (!shape_write_ply(&part, what->path)) {
        perror(what->path);
        exit(EXIT_FAILURE);
    }
    return (figures){0};
}

/* The stages are reading with welding, solving and writing. */
static figures time_file_to_file(const trial *what)
{
    char output[FILENAME_MAX];
    snprintf(output, sizeof output, "%s.ply", what->path);
    const double start = tvs_clock();
    tvseg_mesh *mesh;
    require(tvseg_mesh_read(what->path, NULL, &mesh, &trial_error));
    const double read = tvs_clock();
    tvseg_solver *solver = trial_solver(what, mesh);
    const tvseg_result *result = trial_result(solver);
    tvseg_solver_free(solver);
    const double solved = tvs_clock();
    require(tvseg_result_write(result, TVSEG_FORMAT_PLY, output, &trial_error));
    const double written = tvs_clock();
    remove(output);
    return (figures){.stages = {read - start, solved - read, written - solved},
                     .triangles = tvseg_mesh_triangle_count(mesh)};
}

void print_files(const mesh_files *files)
{
    (void)files;
    char path[] = "tvseg-bench-XXXXXX"; /* here, since /tmp may be small or in memory */
    const int descriptor = mkstemp(path);
    if (descriptor < 0 || close(descriptor) != 0) {
        perror("tvseg-bench: cannot write in this folder");
        exit(EXIT_FAILURE);
    }
    puts("| Triangles | Model | Read and weld | Solve | Write | Peak memory "
         "|\n|--:|---|--:|--:|--:|--:|");
    for (int model = 0; model < MODELS; model++) {
        trial what = noisy_part(model, 10 * (size_t)MILLION);
        what.path = path;
        if (model == 0)
            measure(write_input, what, 1);
        const figures found = measure(time_file_to_file, what, 1);
        printf("| %zu | %s | %.1f s | %.1f s | %.1f s | %.1f GB |\n", found.triangles,
               model_name(model), found.stages[0], found.stages[1], found.stages[2],
               1e-9 * (double)found.peak_bytes);
    }
    remove(path);
}
