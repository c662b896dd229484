#include "qp/two_stage.h"

#include <lapacke.h>
#include <stdbool.h>
#include <string.h>

#include "geometry/simplex.h"

/* Y has rank 2, so the KKT matrix is singular with more than three inactive labels. */
enum { MAX_INACTIVE = 3, MAX_GUESS = MAX_INACTIVE + 1, MAX_DESCENT_STEPS = 20, MAX_HALVINGS = 30 };

static const double EPSILON = 1e-6;      /* recentres the start */
static const double TOL_GRADIENT = 1e-9; /* TOL1 */
static const double TOL_BOUNDARY = 1e-9; /* TOL2 */
static const double TOL_ACTIVE = 1e-8;   /* TOL3 */
static const double TOL_DUAL = 1e-11;    /* relative rounding in alpha */
static const double ARMIJO = 0.25;

/* Some labels, heaviest first where that matters, and their weights. */
typedef struct face {
    size_t count, labels[MAX_GUESS];
    double weights[MAX_GUESS];
} face;

/* r = sum_l phi_l Y_l + lambda */
static vec2 residual(const tvs_two_stage_qp *qp, const double *weights)
{
    vec2 sum = qp->multiplier;
    for (size_t l = 0; l < qp->count; l++)
        sum = vec2_add_scaled(sum, weights[l], qp->tangents[l]);
    return sum;
}

static double objective(const tvs_two_stage_qp *qp, const double *weights)
{
    double sum = qp->rho / 2 * vec2_square(residual(qp, weights));
    for (size_t l = 0; l < qp->count; l++)
        sum += weights[l] * qp->costs[l];
    return sum;
}

/* The objective's derivative by one weight: s_l + rho Y_l.r */
static double price(const tvs_two_stage_qp *qp, size_t label, vec2 r)
{
    return qp->costs[label] + qp->rho * vec2_dot(qp->tangents[label], r);
}

/* Returns the squared norm, and the longest step that no weight takes through the boundary. */
static double fisher_rao_gradient(const tvs_two_stage_qp *qp, const double *weights,
                                  double *gradient, double *longest_step)
{
    const vec2 r = residual(qp, weights);
    double least = INFINITY, most = -INFINITY;
    for (size_t l = 0; l < qp->count; l++) {
        gradient[l] = price(qp, l, r);
        least = gradient[l] < least ? gradient[l] : least;
        most = gradient[l] > most ? gradient[l] : most;
    }
    *longest_step = 1 / (most - least);
    return tvs_simplex_gradient(qp->count, weights, gradient);
}

/* One step with Armijo's backtracking. False once the gradient is small. */
static bool descend(const tvs_two_stage_qp *qp, double *weights, double *value, double *scratch)
{
    double *gradient = scratch, *trial = scratch + qp->count, step;
    const double slope = fisher_rao_gradient(qp, weights, gradient, &step);
    for (int i = 0; i < MAX_HALVINGS && slope > TOL_GRADIENT * TOL_GRADIENT; i++, step /= 2) {
        tvs_simplex_exp(qp->count, weights, -step, gradient, trial);
        const double trial_value = objective(qp, trial);
        if (trial_value <= *value - ARMIJO * step * slope) {
            memcpy(weights, trial, qp->count * sizeof *weights);
            *value = trial_value;
            return true;
        }
    }
    return false;
}

static bool is_interior(size_t count, const double *weights)
{
    for (size_t l = 0; l < count; l++)
        if (weights[l] <= TOL_BOUNDARY)
            return false;
    return true;
}

/* Stage 1: descent in the open simplex, from near `start`. Returns the objective at its end. */
static double approach(const tvs_two_stage_qp *qp, const double *start, double *weights,
                       double *scratch)
{
    for (size_t l = 0; l < qp->count; l++)
        weights[l] = (start[l] + EPSILON) / (1 + EPSILON * (double)qp->count);
    double value = objective(qp, weights);
    for (int j = 0; j < MAX_DESCENT_STEPS && is_interior(qp->count, weights); j++)
        if (!descend(qp, weights, &value, scratch))
            break;
    return value;
}

static bool has_twin(const tvs_two_stage_qp *qp, const face *among, size_t label)
{
    for (size_t j = 0; j < among->count; j++)
        if (qp->costs[among->labels[j]] == qp->costs[label] &&
            vec2_square(vec2_sub(qp->tangents[among->labels[j]], qp->tangents[label])) == 0)
            return true;
    return false;
}

/* The heaviest different labels among those above a threshold, heaviest first. */
static face heaviest(const tvs_two_stage_qp *qp, const double *weights, double threshold)
{
    face found = {0};
    for (size_t l = 0; l < qp->count; l++) {
        if (!(weights[l] > threshold) || has_twin(qp, &found, l))
            continue;
        size_t i = found.count < MAX_GUESS ? found.count++ : MAX_GUESS - 1;
        for (; i > 0 && weights[found.labels[i - 1]] < weights[l]; i--)
            found.labels[i] = found.labels[i - 1];
        found.labels[i] = l;
        if (found.count == MAX_GUESS)
            threshold = weights[found.labels[MAX_GUESS - 1]];
    }
    return found;
}

/* Solves  rho Y Y' phi - gamma 1 = -s - rho Y lambda,  1'phi = 1  on the inactive labels.
 * True if there is a solution and it is feasible. LAPACK's packed solver needs no workspace, and
 * never starts threads at this size. */
static bool solve_kkt(const tvs_two_stage_qp *qp, face *inactive)
{
    const size_t count = inactive->count;
    double packed[MAX_GUESS * (MAX_GUESS + 1) / 2], *entry = packed, *x = inactive->weights;
    if (count == 1) {
        x[0] = 1;
        return true;
    }
    for (size_t j = 0; j < count; j++) {
        const vec2 tangent = qp->tangents[inactive->labels[j]];
        for (size_t i = 0; i <= j; i++)
            *entry++ = vec2_dot(qp->tangents[inactive->labels[i]], tangent);
        x[j] = -price(qp, inactive->labels[j], qp->multiplier) / qp->rho;
    }
    for (size_t i = 0; i <= count; i++)
        *entry++ = i < count;
    x[count] = 1;
    lapack_int pivots[MAX_GUESS], size = (lapack_int)count + 1;
    bool feasible = !LAPACKE_dspsv_work(LAPACK_COL_MAJOR, 'U', size, 1, packed, pivots, x, size);
    double sum = 0;
    for (size_t j = 0; j < count; j++) {
        feasible &= x[j] >= 0;
        sum += x[j];
    }
    return feasible && fabs(sum - 1) < 1e-9; /* a nearly singular matrix may miss that */
}

/* Whether alpha = price - gamma is nowhere negative. */
static bool is_dual_feasible(const tvs_two_stage_qp *qp, const face *inactive)
{
    vec2 r = qp->multiplier;
    for (size_t j = 0; j < inactive->count; j++)
        r = vec2_add_scaled(r, inactive->weights[j], qp->tangents[inactive->labels[j]]);
    const double gamma = price(qp, inactive->labels[0], r);
    const double floor = gamma - TOL_DUAL * (fabs(gamma) + qp->rho);
    for (size_t l = 0; l < qp->count; l++)
        if (price(qp, l, r) < floor)
            return false;
    return true;
}

static void scatter(const face *inactive, size_t count, double *weights)
{
    memset(weights, 0, count * sizeof *weights);
    for (size_t j = 0; j < inactive->count; j++)
        weights[inactive->labels[j]] = inactive->weights[j];
}

static face subset(const face *guess, unsigned mask)
{
    face part = {0};
    for (size_t j = 0; j < guess->count; j++)
        if (mask >> j & 1)
            part.labels[part.count++] = guess->labels[j];
    return part;
}

static void keep_better(size_t count, const double *trial, double value, double *best,
                        double *best_value)
{
    if (value < *best_value) {
        memcpy(best, trial, count * sizeof *best);
        *best_value = value;
    }
}

/* Stage 2: the KKT system for each part of the guess that can be regular. */
static bool identify(const tvs_two_stage_qp *qp, face guess, double *best, double *best_value,
                     double *trial)
{
    for (unsigned mask = (1U << guess.count) - 1; mask > 0; mask--) {
        face inactive = subset(&guess, mask);
        if (inactive.count > MAX_INACTIVE || !solve_kkt(qp, &inactive))
            continue;
        if (is_dual_feasible(qp, &inactive)) {
            scatter(&inactive, qp->count, best);
            return true;
        }
        scatter(&inactive, qp->count, trial);
        keep_better(qp->count, trial, objective(qp, trial), best, best_value);
    }
    return false;
}

tvs_two_stage_exit tvs_two_stage_solve(const tvs_two_stage_qp *qp, double *weights, double *scratch)
{
    face last = heaviest(qp, weights, 0);
    if (last.count > 0 && last.count <= MAX_INACTIVE && solve_kkt(qp, &last)) {
        scatter(&last, qp->count, weights);
        if (is_dual_feasible(qp, &last))
            return TVS_TWO_STAGE_KEPT;
    }
    double *interior = scratch + 2 * qp->count, value = objective(qp, weights);
    keep_better(qp->count, interior, approach(qp, weights, interior, scratch), weights, &value);
    const face guess = heaviest(qp, interior, TOL_ACTIVE);
    return identify(qp, guess, weights, &value, scratch) ? TVS_TWO_STAGE_SOLVED
                                                         : TVS_TWO_STAGE_FALLBACK;
}
