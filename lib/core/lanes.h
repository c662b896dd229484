/* Storage that kernels of any width can read in whole vectors. */
#ifndef TVS_CORE_LANES_H
#define TVS_CORE_LANES_H

#include <stddef.h>
#include <stdint.h>

#include "core/isa.h"

/* One float, index or vector in space for each of TVS_MAX_LANES items. */
typedef float tvs_floats[TVS_MAX_LANES];
typedef int32_t tvs_ints[TVS_MAX_LANES];
typedef struct tvs_vectors {
    tvs_floats x, y, z;
} tvs_vectors;

/* A vector and a spare float, for tables that are read at scattered places. */
typedef struct tvs_quad {
    float x, y, z, w;
} tvs_quad;

/* A number of items, rounded up to a multiple of TVS_MAX_LANES. */
static inline size_t tvs_padded(size_t count)
{
    return (count + TVS_MAX_LANES - 1) / TVS_MAX_LANES * TVS_MAX_LANES;
}

#endif
