/* Improving the best labelling with a proposal from the relaxation.
 *
 * The nodes where the two differ fall into patches that no edge joins, so each patch can be taken
 * or left by its own change of energy. The labels never get worse, and on a large mesh they collect
 * the best that any iteration found in each place.
 */
#ifndef TVS_ATV_ROUNDING_H
#define TVS_ATV_ROUNDING_H

#include "atv/relaxation.h"

typedef struct tvs_rounding {
    uint16_t *proposals; /* by node */
    uint32_t *queue;     /* room for every node */
    bool *seen;          /* by node, and false between calls */
} tvs_rounding;

/* Takes the patches that lower the energy, and returns by how much it changes. */
double tvs_rounding_fuse(const tvs_rounding *rounding, const tvs_relaxation *relaxation);

/* The energy of the best labelling in excess of the least cost, never below its true value. */
double tvs_rounding_energy(const tvs_relaxation *relaxation);

#endif
