/* A-TV's linear program as a saddle point, in single precision, with w = beta x length:
 *
 *     min over phi in the simplex, max over |p| <= 1, of
 *     sum_n areas[n] cost(n) . phi[n]  +  sum_e w[e] p[e] . (phi[E+] - phi[E-])
 *
 * A node's terms are divided by its unit, the sum of its w, so that they are of order 1 on
 * elements of any size. Its prices are the derivative by phi[n] in that unit:
 *
 *     prices(n) = costs[n] + sum over its arcs of shares[a] p[e]
 *
 * A node has cells only for the groups of labels that may matter there, and phi is 0 in the others.
 * An edge has cells for the groups of both its nodes, and p is 0 in the others.
 */
#ifndef TVS_ATV_RELAXATION_H
#define TVS_ATV_RELAXATION_H

#include "atv/rows.h"
#include "problem/driver.h"

/* The cost of a label that is not allowed, and of padding. */
#define TVS_BARRED 1e25F

typedef struct tvs_relaxation {
    const tvs_graph *graph;
    const tvs_settings *settings;
    tvs_isa isa; /* these three are the slot map's */
    size_t span, width;
    bool dense;      /* every row has every group */
    tvs_rows nodes;  /* a cell has a span of phi and then a span of costs */
    tvs_rows edges;  /* a cell has a span of p */
    double *weights; /* w, by edge */
    double *units;   /* by node */
    float *shares;   /* by arc: w over the unit, negative at E- */
    double total_unit;
    struct tvs_draft *draft; /* has phi, the costs and p in place of the rows, unless it is NULL */
} tvs_relaxation;

/* Allocates for the fields up to `dense`, which are set. The rows have no cells yet. */
tvseg_status tvs_relaxation_init(tvs_relaxation *relaxation, tvs_pool *pool, tvseg_error *error);

/* Sets the units and shares from the weights. A node's unit is at least a millionth of its entry in
 * `sizes`, so that its costs stay finite. A larger unit only shortens its steps. */
void tvs_relaxation_weigh(tvs_relaxation *relaxation, const double *sizes);

/* Gives the nodes the groups that they want and lack, and their edges too. New cells are zero. */
tvseg_status tvs_relaxation_widen(tvs_relaxation *relaxation, const tvs_groups *wanted,
                                  tvs_pool *pool, tvseg_error *error);

static inline bool tvs_has_every_label(const tvs_relaxation *relaxation)
{
    return relaxation->dense || relaxation->draft;
}

/* The items for a block of parallel work on whole rows, so that it takes a moment at any width. */
static inline size_t tvs_relaxation_grain(const tvs_relaxation *relaxation)
{
    const size_t items = ((size_t)1 << 18) / relaxation->width;
    return items < 1 ? 1 : items > 1024 ? 1024 : items;
}

#endif
