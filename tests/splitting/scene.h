/* A small noisy problem with one of the paper's L-TV methods. */
#ifndef TESTS_SPLITTING_SCENE_H
#define TESTS_SPLITTING_SCENE_H

#include "karcher/available.h"
#include "shapes/shape.h"
#include "support/sphere.h"

/* For TEST_LOOP: gradient descent, then Newton with CG, then Newton with CHOLMOD. */
enum { BOTH_METHODS = 2 };
#define ALL_VARIANTS (BOTH_METHODS + test_has_cholmod())

enum { SCENE_POINTS = 62, SCENE_TRIANGLES = 2 * SCENE_POINTS - 4, SCENE_LABELS = 12 };

/* With evenly spread labels and a smoothness of 0.5. It takes over the mesh. */
tvseg_solver *scene_solver_for(tvseg_mesh *mesh, int variant);

/* The same for a noisy sphere. */
tvseg_solver *scene_solver(int variant);

tvseg_mesh *scene_sphere(size_t points);

void scene_set_labels(tvseg_solver *solver, const vec3 *directions, size_t count);

/* The current result, checked to be feasible: each centre is stationary for its mixture. */
tvseg_result *scene_result(tvseg_solver *solver);

/* Its energy. */
double scene_energy(tvseg_solver *solver);

/* Runs to convergence, and returns the energy. */
double scene_converge(tvseg_solver *solver);

#endif
