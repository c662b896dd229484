#include "calibrate/curves.h"

#include <stdio.h>
#include <stdlib.h>
#include <tvseg/result.h>

#include "solver/solver.h"
#include "tuning/beta.h"

enum { TURNS = 3, LABELS = 50, EQUATOR_LABELS = 20 };

static const double ATV_TOLERANCE = 4e-3; /* the labels are all but final by then */

static tvseg_error error;

static void require(tvseg_status status)
{
    if (status == TVSEG_OK)
        return;
    fprintf(stderr, "tvseg-calibrate: %s\n", error.message);
    exit(EXIT_FAILURE);
}

/* A flat face near the border of two labels goes to either as a whole, so they are turned. */
static void use_labels(tvseg_solver *solver, const scan *s, uint64_t seed)
{
    tvseg_labelset *labels;
    require(s->has_equator_labels ? tvseg_labelset_create_equator(EQUATOR_LABELS, &labels, &error)
                                  : tvseg_labelset_create_fibonacci(LABELS, &labels, &error));
    for (size_t l = 0; l < labels->count; l++)
        shape_turn_vector(((double(*)[3])labels->directions)[l], seed);
    require(tvseg_solver_set_labelset(solver, labels, &error));
    tvseg_labelset_free(labels);
}

static bool is_nearest(const tvseg_labelset *labels, uint32_t label, vec3 normal)
{
    const double own = vec3_dot(labels->directions[label], normal);
    for (size_t l = 0; l < labels->count; l++)
        if (vec3_dot(labels->directions[l], normal) > own)
            return false;
    return true;
}

static double percent_correct(tvseg_solver *solver, const tvseg_mesh *truth)
{
    tvseg_result *result;
    require(tvseg_solver_run(solver, NULL, NULL, &error));
    require(tvseg_solver_get_result(solver, &result, &error));
    const uint32_t *labels = tvseg_result_labels(result);
    double area = 0;
    for (size_t t = 0; t < truth->triangle_count; t++)
        area += truth->areas[t] * is_nearest(solver->labelset, labels[t], truth->normals[t]);
    tvseg_result_free(result);
    return 100 * area / truth->area;
}

curve measure_curve(const scan *s, tvseg_model model)
{
    tvseg_solver *solver;
    double strength, width;
    require(tvseg_solver_create(s->noisy, &solver, &error));
    require(tvseg_solver_set_model(solver, model, &error));
    require(
        tvseg_solver_set_tolerance(solver, model == TVSEG_MODEL_ATV ? ATV_TOLERANCE : 0, &error));
    require(tvseg_solver_measure_noise(solver, &strength, &width, &error));
    const double own = tvs_beta_for(&solver->survey, model, TVSEG_COST_ANGLE);
    curve c = {.survey = solver->survey,
               .least_beta = own / pow(CURVE_RATIO, (CURVE_POINTS - 1) / 2.0)};
    for (uint64_t turn = 0; turn < TURNS; turn++)
        for (int k = 0; k < CURVE_POINTS; k++) {
            use_labels(solver, s, turn); /* which also makes the solver start afresh */
            require(
                tvseg_solver_set_smoothness(solver, c.least_beta * pow(CURVE_RATIO, k), &error));
            c.percents[k] += percent_correct(solver, s->truth) / TURNS;
        }
    tvseg_solver_free(solver);
    return c;
}

double curve_loss(const curve *c, double beta)
{
    const double place = log(beta / c->least_beta) / log(CURVE_RATIO);
    const double within = fmax(0, fmin(place, CURVE_POINTS - 1));
    const size_t below = (size_t)fmin(within, CURVE_POINTS - 2);
    const double rise = c->percents[below + 1] - c->percents[below];
    double best = 0;
    for (size_t k = 0; k < CURVE_POINTS; k++)
        best = fmax(best, c->percents[k]);
    return best - (c->percents[below] + (within - (double)below) * rise);
}
