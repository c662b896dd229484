/* Meshes whose noise and facets are known, and solvers on them. */
#ifndef TESTS_TUNING_FIXTURE_H
#define TESTS_TUNING_FIXTURE_H

#include "shapes/shape.h"
#include "solver/solver.h"
#include "support/test.h"

#define DEGREE (M_PI / 180)

/* Each of these takes over the shape. */
shape noisy(shape s, double level, uint64_t seed);
shape subdivided(shape s, int times);
shape turned(shape s, uint64_t seed);
shape moved(shape s, double scale, double shift);

/* A-TV on the shape, which it takes over. Only the solver needs freeing. */
tvseg_solver *solver_on(shape s);

/* The solver's problem, with beta chosen if it was not set. */
const tvs_problem *problem_of(tvseg_solver *solver);

const tvseg_labelset *learn(tvseg_solver *solver, size_t count);

/* Gives the solver its mesh's normals, each with a random sign, and makes it unoriented. */
void scramble_signs(tvseg_solver *solver);

uint32_t nearest_label(const tvseg_labelset *labels, vec3 direction);

/* The angle from a direction to its nearest label. */
double miss(const tvseg_labelset *labels, vec3 direction);

/* The largest miss of a shape's normals. It takes over the shape. */
double worst_miss(const tvseg_labelset *labels, shape s);

#endif
