#include "tuning/beta.h"

/* Even a clean mesh gets this much, so that rounding does not split a face between two labels. */
static const double LEAST_NOISE = 0.001;

/* Extreme weights must not take beta out of the range that the drivers accept. */
static const double MOST_BETA = 1e9;

double tvs_beta_for_noise(tvs_noise noise, tvseg_model model, tvseg_cost cost)
{
    const double angle = fmax(noise.angle, LEAST_NOISE);
    const double gain = model == TVSEG_MODEL_ATV ? 0.39 : 1.4;
    const double slope = cost == TVSEG_COST_SQUARED_ANGLE ? 2 * (angle + 0.15) : 1;
    return fmin(gain * slope * angle * noise.size, MOST_BETA);
}

tvseg_status tvs_choose_beta(const tvs_problem *problem, tvseg_model model, double *beta,
                             tvseg_error *error)
{
    tvs_noise noise;
    TVS_TRY(tvs_estimate_noise(problem, &noise, error));
    *beta = tvs_beta_for_noise(noise, model, problem->cost);
    return TVSEG_OK;
}
