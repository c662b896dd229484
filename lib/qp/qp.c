#include "qp/qp.h"

#include <float.h>

/* Every round descends, so only rounding could make the method cycle and reach this limit. */
enum { MAX_ROUNDS = 200 };

/* rho (sum_l phi[l] vectors[l] + shift) */
static vec3 multiplier_of(const tvs_qp *qp, const tvs_qp_solution *phi)
{
    vec3 residual = qp->shift;
    for (size_t i = 0; i < phi->count; i++)
        residual = vec3_add_scaled(residual, phi->weights[i], qp->vectors[phi->labels[i]]);
    return vec3_scale(qp->rho, residual);
}

/* The derivative of the objective by one label's weight. */
static double price_of(const tvs_qp *qp, vec3 multiplier, size_t label)
{
    return qp->costs[label] + vec3_dot(multiplier, qp->vectors[label]);
}

static double mean_price(const tvs_qp *qp, vec3 multiplier, const tvs_qp_solution *phi)
{
    double mean = 0;
    for (size_t i = 0; i < phi->count; i++)
        mean += phi->weights[i] * price_of(qp, multiplier, phi->labels[i]);
    return mean;
}

/* Sets the weights to the minimiser on the labels' affine hull. False unless all are positive. */
static bool minimise_on_face(const tvs_qp *qp, tvs_qp_solution *face)
{
    const uint32_t base = face->labels[0];
    const vec3 multiplier = vec3_scale(qp->rho, vec3_add(qp->vectors[base], qp->shift));
    vec3 side[TVS_QP_SUPPORT] = {{0}};
    double descent[TVS_QP_SUPPORT] = {0}, *weights = face->weights;
    for (size_t i = 1; i < face->count; i++) {
        side[i] = vec3_sub(qp->vectors[face->labels[i]], qp->vectors[base]);
        descent[i] =
            (price_of(qp, multiplier, base) - price_of(qp, multiplier, face->labels[i])) / qp->rho;
    }
    weights[1] = weights[2] = 0;
    if (face->count == 2)
        weights[1] = descent[1] / vec3_dot(side[1], side[1]);
    if (face->count == 3) { /* Gram-Schmidt, since the Gram matrix of a thin triangle cancels */
        const double square = vec3_dot(side[1], side[1]);
        const double along = vec3_dot(side[1], side[2]) / square;
        const vec3 height = vec3_add_scaled(side[2], -along, side[1]);
        weights[2] = (descent[2] - along * descent[1]) / vec3_dot(height, height);
        weights[1] = descent[1] / square - along * weights[2];
    }
    weights[0] = 1 - weights[1] - weights[2];
    for (size_t i = 0; i < face->count; i++)
        if (!(weights[i] > 0))
            return false;
    return true;
}

/* By how much the cheapest of the old labels undercuts a face: at most 0 for the optimal face. */
static double violation_of(const tvs_qp *qp, const tvs_qp_solution *face,
                           const tvs_qp_solution *old)
{
    const vec3 multiplier = multiplier_of(qp, face);
    double least = INFINITY;
    for (size_t i = 0; i < old->count; i++)
        least = fmin(least, price_of(qp, multiplier, old->labels[i]));
    return mean_price(qp, multiplier, face) - least;
}

/* The optimum over the old labels and the entering one, which is on a face with the latter. */
static tvs_qp_solution pivot(const tvs_qp *qp, const tvs_qp_solution *old, uint32_t entering)
{
    const unsigned all_three = (1U << TVS_QP_SUPPORT) - 1;
    tvs_qp_solution best = *old;
    double least = INFINITY;
    for (unsigned kept = 0; kept < 1U << old->count && kept != all_three; kept++) {
        tvs_qp_solution face = {.count = 1, .labels = {entering}};
        for (size_t i = 0; i < old->count; i++)
            if (kept >> i & 1)
                face.labels[face.count++] = old->labels[i];
        const double violation =
            minimise_on_face(qp, &face) ? violation_of(qp, &face, old) : INFINITY;
        if (violation < least) {
            least = violation;
            best = face;
        }
    }
    return best;
}

static uint32_t cheapest_label(const tvs_qp *qp, vec3 multiplier)
{
    uint32_t cheapest = 0;
    double least = INFINITY;
    for (uint32_t label = 0; label < qp->count; label++) {
        const double price = price_of(qp, multiplier, label);
        if (price < least) {
            least = price;
            cheapest = label;
        }
    }
    return cheapest;
}

/* Whether a label's price is below those of the support by more than their rounding errors. */
static bool undercuts(const tvs_qp *qp, vec3 multiplier, uint32_t label, const tvs_qp_solution *phi)
{
    const double price = price_of(qp, multiplier, label);
    const double size = fabs(price) + vec3_norm(multiplier) * vec3_norm(qp->vectors[label]);
    for (size_t i = 0; i < phi->count; i++)
        if (price >= price_of(qp, multiplier, phi->labels[i]) - 16 * DBL_EPSILON * size)
            return false;
    return true;
}

tvs_qp_solution tvs_qp_solve(const tvs_qp *qp)
{
    tvs_qp_solution phi = {1, {cheapest_label(qp, (vec3){0, 0, 0})}, {1}};
    for (size_t round = 0; round < MAX_ROUNDS; round++) {
        const vec3 multiplier = multiplier_of(qp, &phi);
        const uint32_t entering = cheapest_label(qp, multiplier);
        if (!undercuts(qp, multiplier, entering, &phi))
            break;
        phi = pivot(qp, &phi, entering);
    }
    return phi;
}
