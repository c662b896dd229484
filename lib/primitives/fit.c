#include "primitives/fit.h"

#include <lapacke.h>

enum { MOST_STEPS = 30, TRIANGLE = TVS_MOST_PARAMETERS * (TVS_MOST_PARAMETERS + 1) / 2 };

/* A fit has converged when a step would gain less than this. */
static const double NEGLIGIBLE_GAIN = 1e-3;

/* It is hopeless when this many times the gain that is predicted would not reach the bound. */
static const double OPTIMISM = 2;

static const double LEAST_DAMPING = 1e-10, FIRST_DAMPING = 1e-4, MOST_DAMPING = 1e3;

/* J^T W J, as a packed upper triangle, and J^T W d. */
typedef struct normal_equations {
    double matrix[TRIANGLE], gradient[TVS_MOST_PARAMETERS], misfit;
} normal_equations;

double tvs_misfit(const tvs_surface *surface, tvs_samples samples)
{
    double sum = 0;
    for (size_t i = 0; i < samples.count; i++) {
        const double distance = tvs_surface_distance(surface, samples.of[i].point);
        sum += samples.of[i].weight * distance * distance;
    }
    return sum;
}

/* All columns are summed whatever the kind: loops of a fixed length are the faster. */
static normal_equations linearise(const tvs_surface *surface, tvs_samples samples)
{
    normal_equations sums = {0};
    for (size_t i = 0; i < samples.count; i++) {
        double slopes[TVS_MOST_PARAMETERS];
        const double weight = samples.of[i].weight;
        const double distance = tvs_surface_linearise(surface, samples.of[i].point, slopes);
        double *entry = sums.matrix;
        for (int column = 0; column < TVS_MOST_PARAMETERS; column++) {
            const double weighted = weight * slopes[column];
            for (int row = 0; row <= column; row++)
                *entry++ += weighted * slopes[row];
            sums.gradient[column] += weighted * distance;
        }
        sums.misfit += weight * distance * distance;
    }
    return sums;
}

/* The damped Gauss-Newton step, and the gain that the linear model predicts; NaN if there is none.
 * A parameter that changes nothing, such as the direction of a flat cylinder, stays as it is. */
static double solve(const normal_equations *sums, int count, double damping, double *step)
{
    normal_equations damped = *sums;
    for (int i = 0; i < count; i++) {
        double *diagonal = &damped.matrix[i * (i + 3) / 2];
        *diagonal += damping * *diagonal + 1e-6 * damping * sums->matrix[0];
        step[i] = -sums->gradient[i];
    }
    if (LAPACKE_dppsv_work(LAPACK_COL_MAJOR, 'U', count, 1, damped.matrix, step, count) != 0)
        return NAN;
    double gain = 0;
    for (int i = 0; i < count; i++)
        gain -= step[i] * sums->gradient[i];
    return gain;
}

tvs_fit tvs_fit_surface(const tvs_surface *start, tvs_samples samples, double bound)
{
    tvs_surface surface = *start;
    normal_equations sums = linearise(&surface, samples);
    double damping = LEAST_DAMPING;
    for (int steps = 0; steps < MOST_STEPS && damping < MOST_DAMPING; steps++) {
        double step[TVS_MOST_PARAMETERS];
        const double gain = solve(&sums, tvs_parameter_count(surface.kind), damping, step);
        if (isfinite(gain)) {
            if (gain < NEGLIGIBLE_GAIN || sums.misfit - OPTIMISM * gain > bound)
                break;
            const tvs_surface moved = tvs_surface_move(&surface, step);
            const normal_equations moved_sums = linearise(&moved, samples);
            if (moved_sums.misfit < sums.misfit) {
                surface = moved;
                sums = moved_sums;
                damping = fmax(LEAST_DAMPING, damping / 30);
                continue;
            }
        }
        damping = fmax(FIRST_DAMPING, 10 * damping);
    }
    return (tvs_fit){surface, sums.misfit};
}
