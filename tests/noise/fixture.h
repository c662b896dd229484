/* Problems on generated surfaces. */
#ifndef TESTS_NOISE_FIXTURE_H
#define TESTS_NOISE_FIXTURE_H

#include "noise/noise.h"
#include "problem/instance.h"
#include "shapes/shape.h"
#include "support/test.h"

/* It must not move. */
typedef struct surface {
    tvseg_mesh *mesh;
    tvs_instance instance;
} surface;

/* Takes over the shape, which becomes a cloud if it has no triangles. */
const tvs_problem *open_surface(surface *into, shape s, tvs_overlay overlay);

void close_surface(surface *opened);

/* Takes over the shape. */
tvs_survey survey_of(shape s, tvs_overlay overlay);

/* The shape with the paper's noise. */
shape with_noise(shape s, double level, uint64_t seed);

#endif
