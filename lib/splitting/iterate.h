/* The variables of the paper's splitting, and the steps that update them. They minimise
 *
 *     sum_T |T| (s'phi + rho/2 |sum_l phi_l Y_l + lambda|^2
 *                      + rho/2 sum_l |exp_m Y_l - g_l + mu_l|^2)
 *   + sum_E |E| (beta |X| + rho/2 |log_m+(m-) - X + xi|^2)
 *
 * Tangents are kept in the frame of their centre, that of E+ for an edge. Moving the frame in the
 * m-step is thus the parallel transport of Y, lambda, X and xi.
 */
#ifndef TVS_SPLITTING_ITERATE_H
#define TVS_SPLITTING_ITERATE_H

#include "core/pass.h"
#include "karcher/objective.h"
#include "problem/answer.h"

/* One label on one node. */
typedef struct tvs_slot {
    vec3 image;      /* exp_m(Y), in the frame: it stands for Y */
    vec3 multiplier; /* mu */
    double weight;   /* phi */
    double cost;     /* s, for each unit of mass; infinite if the label is not allowed */
} tvs_slot;

typedef struct tvs_site {
    vec2 multiplier; /* lambda */
    vec2 imbalance;  /* sum_l phi_l Y_l */
} tvs_site;

typedef struct tvs_link {
    vec2 log;        /* log_m+(m-) */
    vec2 jump;       /* X */
    vec2 multiplier; /* xi */
} tvs_link;

/* Some of a node's labels, packed for a step: the scratch space of one thread. */
typedef struct tvs_row {
    size_t count;
    uint32_t *labels;
    double *weights, *costs, *scratch;
    vec2 *tangents, *gradients;
    vec3 *targets, *images;
} tvs_row;

typedef struct tvs_iterate {
    const tvs_problem *problem;
    int threads;
    double rho;
    double *masses; /* |T| in the penalties: the area, with a floor for slivers */
    double total_mass, total_length;
    double cost_scale; /* the size of the caller's costs, where angles have 1 */
    tvs_frame *frames; /* m */
    tvs_slot *slots;   /* a row of all labels for each node */
    tvs_site *sites;   /* by node */
    tvs_link *links;   /* by edge */
    tvs_row *rows;     /* by thread */
} tvs_iterate;

static inline tvs_slot *tvs_iterate_slots(const tvs_iterate *iterate, size_t node)
{
    return &iterate->slots[node * iterate->problem->label_count];
}

/* Near the cut locus the logarithm has no derivative, and its direction swings at any move. There
 * the edge's constraint is on the length of X alone, which has the same fixed points. */
static inline bool tvs_is_opposite(vec2 log)
{
    return vec2_square(log) > 2.7 * 2.7;
}

/* The weighted length of a node's edges. */
double tvs_perimeter(const tvs_problem *problem, size_t node);

/* Allocates the arrays, given the problem and threads. The caller checks the pool. */
void tvs_iterate_allocate(tvs_iterate *iterate, tvs_pool *pool);

/* A pass over the nodes, whose work grows with the labels. Like each function here that takes a
 * pass, it is true once that is complete. */
bool tvs_iterate_visit(const tvs_iterate *iterate, tvs_pass *pass, tvs_sum_fn *body, void *context);

/* These three, in this order, read the problem's weights, costs and constraints. Unless `afresh`,
 * only the nodes that break a constraint start anew. */
bool tvs_iterate_load_nodes(tvs_iterate *iterate, bool afresh, tvs_pass *pass);
void tvs_iterate_load_edges(tvs_iterate *iterate, bool afresh);
bool tvs_iterate_load_cost_scale(tvs_iterate *iterate, tvs_pass *pass);

/* Changes rho, and rescales the multipliers to stand for the same forces. */
bool tvs_iterate_set_rho(tvs_iterate *iterate, double rho, tvs_pass *pass);

/* The Y-step on one node, down to this norm of the gradient. */
void tvs_update_tangents(const tvs_iterate *iterate, size_t node, double tolerance, tvs_row *row);

/* Packs phi, s and Y of the labels that are in use on a node or may enter there. */
void tvs_pack_candidates(const tvs_iterate *iterate, size_t node, tvs_row *row);

/* The phi-step on one node. */
void tvs_update_assignment(const tvs_iterate *iterate, size_t node, tvs_row *row);

/* The step for X, and those for Y and phi. Together they leave the m-step's objective, anchored at
 * the present m. */
void tvs_iterate_prepare_edges(const tvs_iterate *iterate, tvs_objective *objective);
bool tvs_iterate_prepare_nodes(const tvs_iterate *iterate, double tolerance,
                               tvs_objective *objective, tvs_pass *pass);

typedef struct tvs_standing {
    double residual; /* of all constraints, as a root mean square */
    double energy;   /* of phi and m, which are not yet a feasible pair */
} tvs_standing;

/* Update the multipliers after the m-step: lambda and mu, and then xi, given that pass's sums. */
bool tvs_iterate_update_nodes(tvs_iterate *iterate, tvs_pass *pass);
tvs_standing tvs_iterate_update_edges(tvs_iterate *iterate, tvs_sums nodes);

/* exp_m(Y) in the frame of m. */
static inline vec3 tvs_image_of(vec2 tangent)
{
    const double angle = vec2_norm(tangent), sinc = angle > 0 ? sin(angle) / angle : 1;
    return (vec3){sinc * tangent.x, sinc * tangent.y, cos(angle)};
}

/* Its inverse. The arccosine keeps its digits here, as the error of z cancels in the quotient. */
static inline vec2 tvs_tangent_of(vec3 image)
{
    const vec2 flat = {image.x, image.y};
    if (image.z >= 1)
        return flat;
    if (image.z > -0.99)
        return vec2_scale(acos(image.z) / sqrt((1 - image.z) * (1 + image.z)), flat);
    const double sine = vec2_norm(flat);
    return sine > 0 ? vec2_scale(atan2(sine, image.z) / sine, flat) : (vec2){M_PI, 0};
}

#endif
