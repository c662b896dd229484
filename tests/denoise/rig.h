/* The fields of a fit, set up by hand so that single passes can be run. */
#ifndef TESTS_DENOISE_RIG_H
#define TESTS_DENOISE_RIG_H

#include "denoise/kernels.h"
#include "fixture.h"

enum { WIDE = TVS_ISA_AVX512 + 1, BUILDS };

typedef struct rig {
    tvseg_mesh *mesh;
    tvs_graph graph;
    tvs_pool pool;
    tvs_surface surface;
    tvs_fields fields;
} rig;

/* Frees the shape. A build that this processor lacks is replaced by its best. */
void open_rig(rig *r, shape s, int build);

void close_rig(rig *r);

/* Sets all the weights of the energy anew. */
void reweigh(tvs_fields *fields);

#endif
