/* The passes of one iteration. Each takes the tvs_iterate as its context, and whole tiles. */
#ifndef TVS_LTV_KERNELS_H
#define TVS_LTV_KERNELS_H

#include "core/parallel.h"
#include "ltv/iterate.h"

/* Where the passes leave their sums. Squares are weighted by the penalties. */
enum { TVS_SUM_ENERGY, TVS_SUM_SQUARES, TVS_SUM_PRODUCT, TVS_SUM_GAP, TVS_SUM_MOVERS };

typedef struct tvs_node_kernels {
    /* Moves m by the Newton step, updates lambda, and solves for phi. Sums the cost, |F|^2 and
     * the centres that still move fast. */
    tvs_sum_fn *update;
} tvs_node_kernels;

typedef struct tvs_edge_kernels {
    /* Updates xi, solves for X, and leaves the forces. Sums the variation, |J - X|^2, and the gap
     * between the variation and what the multipliers account for. */
    tvs_sum_fn *update;
} tvs_edge_kernels;

typedef struct tvs_newton_kernels {
    /* Assembles A and r = b, and sets z = r / diagonal. Sums |b / kappa|^2 and r.z. */
    tvs_sum_fn *assemble;
    /* p = z + keep p, q = A p. Sums p.q. */
    tvs_sum_fn *apply;
    /* x += length p, r -= length q, z = r / diagonal. Sums r.z. */
    tvs_sum_fn *advance;
    /* x += length p alone, for the last step, after which nothing reads r. Sums nothing. */
    tvs_sum_fn *finish;
} tvs_newton_kernels;

TVS_DECLARE_KERNELS(tvs_node_kernels, tvs_ltv_nodes);
TVS_DECLARE_KERNELS(tvs_edge_kernels, tvs_ltv_edges);
TVS_DECLARE_KERNELS(tvs_newton_kernels, tvs_ltv_newton);

typedef struct tvs_ltv_kernels {
    const tvs_node_kernels *nodes;
    const tvs_edge_kernels *edges;
    const tvs_newton_kernels *newton;
} tvs_ltv_kernels;

static inline tvs_ltv_kernels tvs_ltv_kernels_for(tvs_isa isa)
{
    return (tvs_ltv_kernels){TVS_KERNELS_FOR(tvs_ltv_nodes, isa),
                             TVS_KERNELS_FOR(tvs_ltv_edges, isa),
                             TVS_KERNELS_FOR(tvs_ltv_newton, isa)};
}

/* Items in a block of a pass. */
enum { TVS_LTV_GRAIN = 512 };

#endif
