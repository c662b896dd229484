/* A generated scan of a cliff, about 24 m wide and 12 m high, whose joints are known. */
#ifndef BENCH_CLOUDS_CLIFF_H
#define BENCH_CLOUDS_CLIFF_H

#include <stdbool.h>
#include <stddef.h>

/* In mean spacings. */
#define CLIFF_USUAL_NOISE 0.3

/* Writes binary PLY to a path that ends in .ply, and otherwise lines of x, y and z.
 * False, with errno set, if that fails. */
bool cliff_write(const char *path, size_t points, double noise);

#endif
