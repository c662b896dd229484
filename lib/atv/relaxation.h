/* A-TV's linear program as a saddle point, in single precision, with w = beta x length:
 *
 *     min over phi in the simplex, max over |p| <= 1, of
 *     sum_n areas[n] cost(n) . phi[n]  +  sum_e w[e] p[e] . (phi[E+] - phi[E-])
 *
 * A node's terms are divided by its unit, the sum of its w, so that they are of order 1 on
 * triangles of any size. Its prices are the derivative by phi[n] in that unit:
 *
 *     prices(n) = costs[n] + sum over its arcs of shares[a] p[e]
 */
#ifndef TVS_ATV_RELAXATION_H
#define TVS_ATV_RELAXATION_H

#include "problem/driver.h"

/* The cost of a label that is not allowed, and of the padding of a row. */
#define TVS_BARRED 1e25F

typedef struct tvs_relaxation {
    tvs_pool pool;
    const tvs_problem *problem;
    const tvs_settings *settings;
    tvs_isa isa;  /* perhaps narrower than that of the settings, to save padding */
    size_t width; /* of a row: the labels, padded to whole vectors */

    float *costs; /* a row for each node: never above the true excess over its cheapest label */
    float *assignment; /* phi, a row for each node */
    float *flow;       /* p, a row for each edge */
    float *directions; /* the labels' x, y and z, and the cost of their padding: four rows */
    float *scratch;    /* TVS_MAX_LANES rows for each thread */
    float *shares;     /* by arc: w over the unit, negative at E- */
    double *units;     /* by node */
    uint16_t *cheapest, *labels; /* by node; `labels` is the best labelling so far */

    double
        least_cost; /* of all nodes at their cheapest labels; energies here are in excess of it */
    double total_area, total_unit;
    double cost_error; /* by how much, for each unit of area, `costs` may lie below the truth */

    /* No w is above this times the area at its edge, unless it is 0. A lower w keeps the bound
     * valid, and loses nothing on an edge that is not cut. Set it before loading. */
    double cap;
    bool capped; /* some w is lowered */
} tvs_relaxation;

/* Allocates and loads, with phi at the start labels and p = 0. Release the pool in any case. */
tvseg_status tvs_relaxation_init(tvs_relaxation *relaxation, const tvs_problem *problem,
                                 const tvs_settings *settings, tvseg_error *error);

/* Loads a problem that has changed. The iterate and the labels stay, as far as they are allowed. */
void tvs_relaxation_reload(tvs_relaxation *relaxation);

/* Whether the labelling cuts an edge whose w is lowered. */
bool tvs_relaxation_cuts_capped(const tvs_relaxation *relaxation, const uint16_t *labels);

static inline float *tvs_row(const tvs_relaxation *relaxation, float *rows, size_t index)
{
    return rows + index * relaxation->width;
}

static inline float *tvs_scratch_rows(const tvs_relaxation *relaxation, size_t worker)
{
    return tvs_row(relaxation, relaxation->scratch, worker * TVS_MAX_LANES);
}

#endif
