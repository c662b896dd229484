/* Seeded random numbers. */
#ifndef SHAPES_RANDOM_H
#define SHAPES_RANDOM_H

#include <stddef.h>
#include <stdint.h>

/* Starts as {seed}, with any seed. */
typedef struct shape_random {
    uint64_t state;
} shape_random;

uint64_t shape_random_bits(shape_random *random);

/* An integer from 0 to count - 1. */
size_t shape_random_below(shape_random *random, size_t count);

/* Uniform in [0, 1). */
double shape_random_uniform(shape_random *random);

/* Normal, with mean 0 and variance 1. */
double shape_random_normal(shape_random *random);

/* Uniform on the unit sphere. */
void shape_random_direction(shape_random *random, double direction[3]);

#endif
