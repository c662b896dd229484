/* The best labelling so far, with its exact energy, and proposals to improve it.
 *
 * The nodes where a proposal differs fall into patches that no edge joins, so each patch can be
 * taken or left by its own change of energy. The labels never get worse, and on a large mesh they
 * collect the best that any iteration found in each place.
 */
#ifndef TVS_ATV_LABELLING_H
#define TVS_ATV_LABELLING_H

#include "problem/problem.h"

typedef struct tvs_labelling {
    const tvs_problem *problem;
    uint32_t *labels, *proposals; /* by node */
    double *paid, *offered;       /* by node: area x the cost of the label, and of the proposal */
    uint32_t *queue;              /* room for every node */
    bool *seen;                   /* by node, and false between calls */
} tvs_labelling;

tvseg_status tvs_labelling_init(tvs_labelling *labelling, const tvs_problem *problem,
                                tvs_pool *pool, tvseg_error *error);

/* Gives a node an allowed label, and proposes the same. */
void tvs_labelling_set(const tvs_labelling *labelling, size_t node, uint32_t label);

/* Proposes an allowed label. TVSEG_NO_LABEL proposes no change. */
void tvs_labelling_propose(const tvs_labelling *labelling, size_t node, uint32_t label);

/* Takes the patches of the proposal that lower the energy, and returns its change. */
double tvs_labelling_fuse(const tvs_labelling *labelling);

double tvs_labelling_energy(const tvs_labelling *labelling, int threads);

#endif
