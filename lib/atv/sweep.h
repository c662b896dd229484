/* A sweep: one step for each node that is due. */
#ifndef TVS_ATV_SWEEP_H
#define TVS_ATV_SWEEP_H

#include "atv/relaxation.h"
#include "core/parallel.h"

/* Nodes of one colour share no edge, so they can be stepped together. */
enum { TVS_COLOURS = 4 };

typedef struct tvs_sweep {
    const tvs_relaxation *relaxation;
    float dual_step, primal_step;
    float flow_step; /* the dual step as it is taken, rather than as it is predicted */
    float threshold; /* a node is due once its `pending` is above this */
    float *pending;  /* by node, padded to 64: how far it and its neighbours moved since its step */
    bool *touched;   /* by node: set where phi or the prices may have changed */
    uint64_t (*colours)[TVS_COLOURS + 1]; /* a bit for each node; the last has those left over */
} tvs_sweep;

/* Allocates from the relaxation's pool, and makes every node due. */
tvseg_status tvs_sweep_init(tvs_sweep *sweep, tvs_relaxation *relaxation, bool *touched,
                            tvseg_error *error);

void tvs_sweep_wake_all(const tvs_sweep *sweep);

/* Steps the nodes that are due, in a block that starts at a multiple of 256. */
tvs_block_fn tvs_sweep_nodes;

#endif
