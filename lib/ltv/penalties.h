/* The penalties of the ADMM, in units that give the mean node the area and the edges of an even
 * triangle with sides of 1, whatever weights the caller has laid over them. */
#ifndef TVS_LTV_PENALTIES_H
#define TVS_LTV_PENALTIES_H

#include "ltv/iterate.h"

typedef struct tvs_penalties {
    double faces, edges;   /* their sums, before any stiffening */
    double area;           /* of all nodes */
    double beta;           /* kept in the range that single precision can serve */
    double cost_to_energy; /* what a sum of costs is multiplied by for the problem's units */
    double variation_to_energy;
} tvs_penalties;

/* Sets the penalties from the areas, the lengths and beta. The faces keep their forces. Edges are
 * stiffer for a `uniform` solution, where they need not give way to any jump. */
tvs_penalties tvs_ltv_load_penalties(tvs_iterate *it, bool uniform, int threads);

/* Doubles the penalty of the nodes that miss their means by more than twice this angle, or if
 * there are none, of those that come nearest to it. */
void tvs_ltv_stiffen(tvs_iterate *it, double miss, int threads);

#endif
