/* The paper's three set-ups, with the figures of its Tables 1 to 4. */
#include <math.h>
#include <stdlib.h>

#include "experiments.h"

static const double NOISE = 0.2;

/* The paper's beta is a length, and fits the fandisk at this size. */
static const double FANDISK_AREA = 60.669;

static const setup in_paper[SETUP_COUNT] = {
    [SPHERE] = {.title = "Sphere, 22 labels",
                .atv = {0.008, 4, {{22, 58.3, 0.931}, {21, 69.4, 0.953}, {9, 55.7, 0.934}}},
                .ltv = {0.125, 4, {{22, 83.6, 0.972}, {22, 85.2, 0.973}, {22, 81.2, 0.964}}},
                .seconds = {83, 3400, 1661}},
    [NONUNIFORM] = {.title = "Fandisk, 29 labels",
                    .atv = {0.008, 2, {{29, 81.7, 0.975}, {26, 89.6, 0.989}, {15, 85.5, 0.981}}},
                    .ltv = {0.04, 2, {{29, 81.9, 0.976}, {27, 91.4, 0.987}, {27, 85.4, 0.980}}},
                    .seconds = {272, 5737, 3451}},
    [UNIFORM] = {.title = "Fandisk, 50 labels",
                 .atv = {0.016, 2, {{50, 73.3, 0.955}, {26, 86.8, 0.978}, {15, 79.6, 0.969}}},
                 .ltv = {0.05, 2, {{46, 75.3, 0.957}, {35, 85.2, 0.977}, {32, 74.3, 0.959}}},
                 .seconds = {138, 8664, 4760}},
};

static shape at_paper_size(const tvseg_mesh *fandisk)
{
    const shape s = shape_from_mesh(fandisk);
    const double scale = sqrt(FANDISK_AREA / tvseg_mesh_area(fandisk));
    for (size_t v = 0; v < s.vertex_count; v++)
        for (size_t k = 0; k < 3; k++)
            s.positions[v][k] *= scale;
    return s;
}

setup setup_create(setup_id id, const tvseg_mesh *fandisk)
{
    setup s = in_paper[id];
    s.clean = shape_into_mesh(id == SPHERE ? shape_sphere(SHAPE_PAPER_SPHERE_POINTS)
                                           : at_paper_size(fandisk));
    if (id == SPHERE)
        check(tvseg_labelset_create_equator(20, &s.labels, &failure));
    else if (id == UNIFORM)
        check(tvseg_labelset_create_fibonacci(50, &s.labels, &failure));
    else
        s.labels = labels_for_mesh(s.clean, 29);
    s.truth = nearest_labels(s.clean, s.labels);
    return s;
}

void setup_free(setup *s)
{
    tvseg_mesh_free(s->clean);
    tvseg_labelset_free(s->labels);
    free(s->truth);
}

tvseg_mesh *setup_noisy_mesh(const setup *s, int seed)
{
    shape noisy = shape_from_mesh(s->clean);
    shape_add_noise(&noisy, NOISE, (uint64_t)seed);
    return shape_into_mesh(noisy);
}
