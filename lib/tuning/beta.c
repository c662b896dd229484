#include "tuning/beta.h"

/* Even a clean mesh gets this much, so that rounding does not split a face between two labels. */
static const double LEAST_NOISE = 0.0003;

/* Extreme weights must not take beta out of the range that the drivers accept. */
static const double MOST_BETA = 1e9;

/* On a fine mesh, regions are many triangles wide and survive more of A-TV's smoothing. */
static double fineness(size_t triangles)
{
    return fmax(0.85, fmin(pow((double)triangles / 10000, 0.2), 1.3));
}

/* Fitted to the smoothness that best restores the labels of noisy spheres, tori and machine parts.
 * A-TV breaks a round surface into steps, so that gets less. L-TV's levels off where there are
 * creases, since more of it starts to round them. */
static double best_smoothness(tvseg_model model, double noise, double roundness, size_t triangles)
{
    if (model == TVSEG_MODEL_ATV)
        return 0.37 * (1 - 0.12 * roundness) * fineness(triangles) * noise;
    return 4.2 * noise / (1 + 5.3 * (1 - 0.6 * roundness) * noise);
}

/* Of the cost, at a typical angle between a noisy normal and its label. */
static double cost_slope(tvseg_cost cost, double noise)
{
    return cost == TVSEG_COST_SQUARED_ANGLE ? 2 * (noise + 0.25) : 1;
}

double tvs_beta_for_noise(const tvs_problem *problem, tvs_roughness noise, tvseg_model model)
{
    const double angle = fmax(noise.angle, LEAST_NOISE);
    const double smoothness =
        best_smoothness(model, angle, noise.roundness, problem->graph->node_count);
    return fmin(smoothness * cost_slope(problem->cost, angle) * noise.size, MOST_BETA);
}

/* Even a clean mesh gets this much, so that rounding does not split a face between two labels. */
static const double LEAST_ATV = 1e-4, LEAST_LTV = 1e-3;

static double atv_beta(const tvs_survey *survey)
{
    return survey->height / (1.1 + 15 * survey->curvature * survey->height);
}

static double ltv_beta(const tvs_survey *survey)
{
    const double strength = survey->noise.strength;
    return 0.6 * sqrt(survey->height / (survey->bending + 1e-3 / survey->size)) * strength /
           (strength + 0.05);
}

double tvs_beta_for(const tvs_survey *survey, tvseg_model model, tvseg_cost cost)
{
    const double beta = model == TVSEG_MODEL_ATV ? fmax(atv_beta(survey), LEAST_ATV * survey->size)
                                                 : fmax(ltv_beta(survey), LEAST_LTV * survey->size);
    return fmin(beta * cost_slope(cost, survey->noise.strength), MOST_BETA);
}

tvseg_status tvs_choose_beta(const tvs_problem *problem, tvseg_model model, double *beta,
                             tvseg_error *error)
{
    tvs_roughness noise;
    TVS_TRY(tvs_estimate_noise(problem, &noise, error));
    *beta = tvs_beta_for_noise(problem, noise, model);
    return TVSEG_OK;
}
