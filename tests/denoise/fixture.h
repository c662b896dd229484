/* What the tests of denoising share. */
#ifndef TESTS_DENOISE_FIXTURE_H
#define TESTS_DENOISE_FIXTURE_H

#include "geometry/sphere.h"
#include "mesh/mesh.h"
#include "shapes/shape.h"
#include "support/test.h"

static const double DEGREE = M_PI / 180;

/* A mesh, and what denoising makes of it. */
typedef struct outcome {
    tvseg_mesh *input, *moved;
    vec3 *normals;
} outcome;

/* A denoiser for the shape, which it frees. */
tvseg_denoiser *denoiser_for(shape s);

/* The denoiser's results as they are now. Frees the denoiser. */
outcome outcome_of(tvseg_denoiser *denoiser);

/* The same after a run to the end. */
outcome finish(tvseg_denoiser *denoiser);

void outcome_free(outcome o);

/* Asserts that they are the same to the bit, and frees both. */
void assert_same_outcome(outcome a, outcome b);

/* The mean angle between a mesh's normals and others, by its areas. */
double mean_angle(const tvseg_mesh *mesh, const vec3 *normals);

shape with_noise(shape s, double level, uint64_t seed);

/* One shape of both, with the first one's numbers unchanged. Frees both. */
shape side_by_side(shape first, shape second);

/* An open tube of radius 1 around the z axis, from z = 0 up, of nearly square cells. */
shape open_cylinder(size_t around, size_t along);

#endif
