/* A problem with a driver on it, and checks of its answers. */
#ifndef TESTS_LTV_SCENE_H
#define TESTS_LTV_SCENE_H

#include "ltv/driver.h"
#include "problem/instance.h"
#include "support/solving.h"
#include "support/sphere.h"

enum { SCENE_MAX_LABELS = 600 };

/* Label sets, from dense to as sparse as can be. */
typedef enum palette {
    FIFTY,
    AXES,
    EQUATOR,
    TETRAHEDRON,
    OPPOSITE,
    NEARLY_OPPOSITE,
    REPEATED,
    SINGLE,
    SIX_HUNDRED,
    PALETTES
} palette;

typedef struct scene {
    tvseg_mesh *mesh;
    tvs_instance instance;
    tvs_problem *problem;
    size_t nodes;
    vec3 labels[SCENE_MAX_LABELS];
    tvs_settings settings;
    void *state;
    tvs_report report;
    tvs_answer answer; /* its pool also serves the test */
} scene;

/* Takes over the mesh. The problem may be changed until the first step, and before an update. */
void scene_open(scene *s, tvseg_mesh *mesh, palette labels, double beta);

void scene_close(scene *s);

/* Drops the driver, so that the next step starts cold. */
void scene_reset(scene *s);

/* Does this many steps, takes the answer, checks that it is feasible, and returns its energy. */
double scene_step(scene *s, size_t steps);

/* The same until convergence, which it asserts. Returns the number of steps. */
size_t scene_solve(scene *s);

static inline double scene_energy(const scene *s)
{
    return tvs_answer_energy(&s->answer, s->problem, 1);
}

/* The energy of each node's cheapest label. */
double scene_unsmoothed_energy(const scene *s);

/* The number of edges between different labels. */
size_t scene_cuts(const scene *s);

/* A crumpled sheet with fins, so that nodes have from one to five arcs. */
tvseg_mesh *finned_sheet(void);

#endif
