/* tvseg-bench-shapes: prints the tables of docs/shapes.md. Times run from arrays to labels. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <tvseg/tvseg.h>

#include "bench-shapes/cgal.h"
#include "core/clock.h"

static const double EDGE = 0.07, NOISE = 0.05;

/* CGAL is told about half the size of the smallest face. */
enum { COMPARED_SPINDLES = 4, CGAL_LEAST_SIZE = 300 };

typedef void cgal_method(const shape *mesh, const cgal_settings *settings, findings *found);

typedef struct trial {
    score found;
    size_t reported;
    double seconds;
} trial;

static void require(tvseg_status status, const tvseg_error *error)
{
    if (status != TVSEG_OK) {
        fprintf(stderr, "tvseg-bench-shapes: %s\n", error->message);
        exit(EXIT_FAILURE);
    }
}

/* With no options: the shapes, or a plain segmentation with learned labels. */
static tvseg_result *solve(const shape *input, bool shapes)
{
    tvseg_error error;
    tvseg_mesh *mesh = shape_to_mesh(input);
    tvseg_solver *solver;
    tvseg_result *result;
    require(tvseg_solver_create(mesh, &solver, &error), &error);
    require(shapes ? tvseg_solver_set_model(solver, TVSEG_MODEL_SHAPES, &error)
                   : tvseg_solver_learn_labelset(solver, 0, &error),
            &error);
    require(tvseg_solver_run(solver, NULL, NULL, &error), &error);
    require(tvseg_solver_get_result(solver, &result, &error), &error);
    tvseg_solver_free(solver);
    tvseg_mesh_free(mesh);
    return result;
}

static void find_shapes(const shape *mesh, findings *found)
{
    tvseg_result *result = solve(mesh, true);
    found->count = tvseg_result_label_count(result);
    memcpy(found->labels, tvseg_result_labels(result), mesh->triangle_count * sizeof(uint32_t));
    for (size_t i = 0; i < found->count; i++)
        found->kinds[i] = tvseg_result_shape_kind(result, i);
    tvseg_result_free(result);
}

/* libtvseg's, if there is no method. */
static trial run_trial(const spindles *input, cgal_method *method, const cgal_settings *settings)
{
    const size_t count = input->mesh.triangle_count;
    findings found = {calloc(count, sizeof *found.labels), calloc(count, sizeof *found.kinds), 0};
    if (!found.labels || !found.kinds)
        abort();
    for (size_t t = 0; t < count; t++)
        found.labels[t] = TVSEG_NO_LABEL;
    const double start = tvs_clock();
    if (method)
        method(&input->mesh, settings, &found);
    else
        find_shapes(&input->mesh, &found);
    const double seconds = tvs_clock() - start;
    const trial done = {score_findings(input, &found), found.count, seconds};
    free(found.labels);
    free(found.kinds);
    return done;
}

/* The best of four settings around the true noise. A centroid lies off its surface even without. */
static trial best_trial(const spindles *input, cgal_method *method, double noise)
{
    trial best = {0};
    for (int i = 0; i < 4; i++) {
        const cgal_settings settings = {
            .distance = (i % 2 ? 2 : 1) * EDGE * (0.03 + 1.5 * noise),
            .degrees = (i / 2 ? 2 : 1) * (3 + 200 * noise),
            .gap = 2 * EDGE,
            .least_size = CGAL_LEAST_SIZE,
        };
        const trial next = run_trial(input, method, &settings);
        if (i == 0 || next.found.planes + next.found.curved > best.found.planes + best.found.curved)
            best = next;
    }
    return best;
}

static spindles make_input(size_t count, double noise)
{
    spindles input = spindles_make(count, EDGE);
    if (noise > 0)
        shape_add_noise(&input.mesh, noise, 1);
    return input;
}

static void print_trial(double noise, const char *method, trial done)
{
    printf("| %g | %s | %zu | %zu | %zu | %.2f s |\n", noise, method, done.found.planes,
           done.found.curved, done.reported, done.seconds);
}

static void compare(double noise)
{
    spindles input = make_input(COMPARED_SPINDLES, noise);
    print_trial(noise, "libtvseg", run_trial(&input, NULL, NULL));
    print_trial(noise, "CGAL, region growing", best_trial(&input, cgal_grow_regions, noise));
    print_trial(noise, "CGAL, Efficient RANSAC", best_trial(&input, cgal_ransac, noise));
    spindles_free(&input);
}

static void scale(size_t count)
{
    spindles input = make_input(count, NOISE);
    const trial done = run_trial(&input, NULL, NULL);
    const double start = tvs_clock();
    tvseg_result_free(solve(&input.mesh, false));
    printf("| %zu | %zu | %zu | %.2f s | %.2f s |\n", input.mesh.triangle_count,
           count * SPINDLE_FACES, done.found.planes + done.found.curved, done.seconds,
           tvs_clock() - start);
    spindles_free(&input);
}

int main(void)
{
    setvbuf(stdout, NULL, _IOLBF, 0);
    printf("| Noise | Method | Planes found, of %d | Curved faces found, of %d | Shapes reported | "
           "Time |\n|--:|---|--:|--:|--:|--:|\n",
           2 * COMPARED_SPINDLES, (SPINDLE_FACES - 2) * COMPARED_SPINDLES);
    compare(0);
    compare(NOISE);
    puts("\n| Triangles | Faces | Found | Shapes | A plain segmentation |\n|--:|--:|--:|--:|--:|");
    for (size_t count = 5; count <= 320; count *= 4)
        scale(count);
    return EXIT_SUCCESS;
}
