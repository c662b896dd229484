/* Sweeps: Chambolle-Pock steps on one node and its edges at a time, as in the primal-dual
 * coordinate descent of Alacaoglu, Fercoq and Cevher (2020), but in a fixed order.
 *
 * Inside a region and along a settled cut a step changes nothing, so after a few sweeps most nodes
 * are at rest and are skipped. So are the groups of labels that are far from winning at a node.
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

/* What is going on at each node. */
typedef struct tvs_activity {
    float *pending;   /* padded to 64: how far it and its neighbours have moved since its step */
    bool *touched;    /* set where phi or the prices may have changed */
    tvs_groups *live; /* the groups that its next step takes */
    tvs_groups *supports; /* the groups in which it had some phi at its last step */
    float *ceilings;      /* all prices in its other groups are above this */
} tvs_activity;

typedef struct tvs_sweep {
    const tvs_relaxation *relaxation;
    tvs_steps steps;
    tvs_schedule schedule;
    tvs_activity activity;
    atomic_size_t stepped; /* counts the steps of nodes, for the caller to read and reset */
    float *scratch;        /* TVS_MAX_LANES rows for each thread */
    uint64_t (*colours)[TVS_COLOURS + 1]; /* a bit for each node; the last has those left over */
} tvs_sweep;

tvseg_status tvs_sweep_init(tvs_sweep *sweep, const tvs_relaxation *relaxation, bool *touched,
                            tvs_pool *pool, tvseg_error *error);

/* Makes the nodes that are touched due, in all of their groups. */
void tvs_sweep_wake(const tvs_sweep *sweep);

/* False if the deadline puts it off. The next call then goes on where it stopped. */
bool tvs_sweep_run(tvs_sweep *sweep, tvs_steps steps);

#endif
