/* Sweeps: Chambolle-Pock steps on one node and its edges at a time, as in the primal-dual coordinate
 * descent of Alacaoglu, Fercoq and Cevher (2020), but in a fixed order.
 *
 * Inside a region and along a settled cut a step changes nothing, so after a few sweeps most nodes
 * are at rest and are skipped.
 */
#ifndef TVS_ATV_SWEEP_H
#define TVS_ATV_SWEEP_H

#include "atv/relaxation.h"
#include "atv/schedule.h"

/* Nodes of one colour share no edge, so they can be stepped together. */
enum { TVS_COLOURS = 7 };

typedef struct tvs_steps {
    float dual, primal;
    float flow;      /* the dual step as it is taken, rather than as it is predicted */
    float threshold; /* a node is due once its `pending` is above this */
    float margin;    /* a group is live while it has a price this close to the one paid */
    size_t sweeps;
} tvs_steps;

typedef struct tvs_sweep {
    const tvs_relaxation *relaxation;
    tvs_steps steps;
    tvs_schedule schedule;
    float *pending; /* by node, padded to 64: how far it and its neighbours moved since its step */
    bool *touched;  /* by node: set where phi or the prices may have changed */
    tvs_groups *live; /* by node: the groups that its next step takes */
    float *ceilings;  /* by node: all prices in its other groups are above this */
    float *scratch; /* TVS_LEAST_SPAN rows for each thread */
    uint64_t (*colours)[TVS_COLOURS + 1]; /* a bit for each node; the last has those left over */
} tvs_sweep;

tvseg_status tvs_sweep_init(tvs_sweep *sweep, const tvs_relaxation *relaxation, bool *touched,
                            tvs_pool *pool, tvseg_error *error);

/* Sweeps, or does part of that if the deadline passes. Nodes that are touched are due at first. */
void tvs_sweep_run(tvs_sweep *sweep, tvs_steps steps);

#endif
