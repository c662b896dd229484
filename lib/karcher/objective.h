/* The objective of the paper's m-step, halved and up to a constant, and its derivatives:
 *
 *     f(m) = sum_T |T| / 2 sum_l |exp_m(P Y_l) - c_l|^2  +  sum_E |E| / 2 |log_m+(m-) + P v|^2
 *
 * P is the parallel transport from the anchor, the centre at which the step starts. It turns
 * exp(Y_l) with the anchor's frame, so a triangle's term is -(x.M_x + y.M_y + m.M_z) for the
 * transported frame (x, y, m) and the moments M = |T| sum_l c_l exp(Y_l)', whatever L is.
 */
#ifndef TVS_KARCHER_OBJECTIVE_H
#define TVS_KARCHER_OBJECTIVE_H

#include "geometry/frame.h"
#include "problem/graph.h"

typedef struct tvs_moments {
    vec3 x, y, z;
} tvs_moments;

typedef struct tvs_edge_term {
    vec2 offset;   /* v, in the anchor of E+ */
    double length; /* 0 leaves the edge out. Otherwise its centres must not be opposite */
} tvs_edge_term;

/* An edge's share of the derivatives, by E+ and E-. */
typedef struct tvs_edge_derivatives {
    vec2 gradient[2];
    mat2 hessian[2];
} tvs_edge_derivatives;

typedef struct tvs_objective {
    const tvs_graph *graph;
    int threads;
    const double *masses; /* |T|, above 0: the weights of the L2 inner product */
    double total_mass;
    tvs_frame *anchors;
    tvs_moments *moments;
    tvs_edge_term *edges;

    /* What tvs_objective_expand() found, in the frames that it was given. */
    vec2 *gradient;       /* by node, as a covector */
    mat2 *diagonal;       /* the Hessian's block of each node */
    mat2 *couplings;      /* and that of each edge, in the rows of E+ and the columns of E- */
    double gradient_norm; /* in the L2 norm, over that of a field of unit vectors */
    tvs_edge_derivatives *shares;
} tvs_objective;

typedef enum tvs_order { TVS_VALUE, TVS_GRADIENT, TVS_HESSIAN } tvs_order;

/* Allocates the arrays that are not const. The caller checks the pool. */
void tvs_objective_allocate(tvs_objective *objective, tvs_pool *pool);

/* Returns f at the centres of `frames`, and finds its Riemannian derivatives up to an order.
 * The frames are the anchors, or come from tvs_objective_move(). */
double tvs_objective_expand(tvs_objective *objective, const tvs_frame *frames, tvs_order order);

/* m = exp_m(step) on each node, in the anchor's frame carried there. `to` may be `from`. */
void tvs_objective_move(const tvs_objective *objective, const tvs_frame *from, double scale,
                        const vec2 *steps, tvs_frame *to);

#endif
