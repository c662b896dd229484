/* Inputs with known shapes, and shorthand for finding them. */
#ifndef TESTS_DETECTION_FIXTURE_H
#define TESTS_DETECTION_FIXTURE_H

#include "bench-shapes/score.h"
#include "support/solving.h"

/* Takes over the input. */
tvseg_solver *shape_solver(shape input);
tvseg_result *shapes_of(shape input);

/* Runs the solver to the end, and frees it. */
tvseg_result *finish(tvseg_solver *solver);

/* One spindle of about 4,000 triangles. */
shape spindle(double noise);

/* A square about the origin, `cells` wide, lifted to these heights. */
shape relief(size_t cells, double (*height)(double x, double y), double noise);

/* Its vertices alone. */
shape as_cloud(shape mesh);

size_t count_kind(const tvseg_result *result, tvseg_shape_kind kind);
size_t count_label(const tvseg_result *result, uint32_t label);

/* The largest shape of a kind, which must exist. */
size_t first_of_kind(const tvseg_result *result, tvseg_shape_kind kind);

#endif
