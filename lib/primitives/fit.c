#include "primitives/fit.h"

#include <lapacke.h>

enum { MOST_STEPS = 30, TRIANGLE = TVS_MOST_PARAMETERS * (TVS_MOST_PARAMETERS + 1) / 2 };

/* A fit ends with a step that gains less than this: enough to compare fits, or all that matters. */
static const double ROUGH_GAIN = 0.1, PRECISE_GAIN = 1e-9;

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

/* Summed in a tree, which leaves the products independent of each other. */
static inline double dot(const double *a, const double *b)
{
    double halves[2];
    for (int i = 0; i < 2; i++)
        halves[i] =
            (a[i] * b[i] + a[i + 2] * b[i + 2]) + (a[i + 4] * b[i + 4] + a[i + 6] * b[i + 6]);
    return halves[0] + halves[1];
}

static void add_batch(normal_equations *sums, const tvs_batch *batch, const double *weights,
                      int count)
{
    double weighted[TVS_BATCH], *entry = sums->matrix;
    for (int column = 0; column < count; column++) {
        for (int i = 0; i < TVS_BATCH; i++)
            weighted[i] = weights[i] * batch->slopes[column][i];
        for (int row = 0; row <= column; row++)
            *entry++ += dot(weighted, batch->slopes[row]);
        sums->gradient[column] += dot(weighted, batch->distances);
    }
    for (int i = 0; i < TVS_BATCH; i++)
        weighted[i] = weights[i] * batch->distances[i];
    sums->misfit += dot(weighted, batch->distances);
}

static normal_equations linearise(const tvs_surface *surface, tvs_samples samples)
{
    normal_equations sums = {0};
    for (size_t first = 0; first < samples.count; first += TVS_BATCH) {
        tvs_batch batch;
        double weights[TVS_BATCH];
        for (size_t i = 0; i < TVS_BATCH; i++) {
            const bool padding = first + i >= samples.count;
            const tvs_sample *sample = &samples.of[padding ? first : first + i];
            batch.x[i] = sample->point.x, batch.y[i] = sample->point.y,
            batch.z[i] = sample->point.z;
            weights[i] = padding ? 0 : sample->weight;
        }
        tvs_surface_linearise(surface, &batch);
        add_batch(&sums, &batch, weights, tvs_parameter_count(surface->kind));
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

static tvs_fit descend(const tvs_surface *start, tvs_samples samples, double bound,
                       double negligible)
{
    tvs_surface surface = *start;
    normal_equations sums = linearise(&surface, samples);
    double damping = LEAST_DAMPING;
    for (int steps = 0; steps < MOST_STEPS && damping < MOST_DAMPING; steps++) {
        double step[TVS_MOST_PARAMETERS];
        const double gain = solve(&sums, tvs_parameter_count(surface.kind), damping, step);
        if (isfinite(gain)) {
            if (gain < negligible || sums.misfit - OPTIMISM * gain > bound)
                break;
            const tvs_surface moved = tvs_surface_move(&surface, step);
            const normal_equations moved_sums = linearise(&moved, samples);
            if (moved_sums.misfit < sums.misfit) {
                if (moved_sums.misfit > sums.misfit - negligible)
                    return (tvs_fit){moved, moved_sums.misfit};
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

tvs_fit tvs_fit_surface(const tvs_surface *start, tvs_samples samples, double bound)
{
    return descend(start, samples, bound, ROUGH_GAIN);
}

tvs_fit tvs_fit_precisely(const tvs_surface *start, tvs_samples samples)
{
    return descend(start, samples, INFINITY, PRECISE_GAIN);
}
