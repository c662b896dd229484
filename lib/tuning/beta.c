/* A bump survives smoothing if its gain in the data term, area x angle, outweighs beta x its
 * perimeter. So beta follows the noise's width, and its strength up to the spacing of the labels,
 * beyond which a bump gains no more by taking a label of its own.
 */
#include "tuning/beta.h"

/* Even a clean mesh gets this much, so that rounding does not split a face between two labels. */
static const double LEAST_STRENGTH = 2e-4;

/* Extreme weights must not take beta out of the range that the drivers accept. */
static const double MOST_BETA = 1e9;

/* L-TV starts to swallow small faces here, however little the shape bends. */
static const double MOST_REACH = 2.2;

/* An estimated normal comes from a disc 1.4 h in radius, so no smaller region is real. These
 * remove such a disc if it is 50 degrees off, as those at corners can be. */
static const double BLURRED_ATV = 0.3, BLURRED_LTV = 0.5;

tvs_beta_law tvs_fitted_law(tvseg_model model)
{
    return model == TVSEG_MODEL_ATV ? (tvs_beta_law){0.31, 0.2, 0.08}
                                    : (tvs_beta_law){0.6, 0.09, 0.2};
}

double tvs_beta_by_law(const tvs_survey *survey, tvseg_model model, tvs_beta_law law)
{
    const double strength = fmax(survey->noise.strength, LEAST_STRENGTH);
    const double saturation = strength / (strength + law.half_strength);
    const double smoothness = law.per_width * survey->noise.width * saturation;
    if (model == TVSEG_MODEL_ATV) {
        const double roundness = survey->curvature * survey->size / law.of_shape;
        return survey->size * smoothness / (1 + roundness * roundness);
    }
    const double reach =
        law.of_shape * saturation * strength / (survey->bending * survey->size + 1e-3);
    return survey->size * fmax(smoothness, fmin(reach, MOST_REACH));
}

/* Of the cost, at a typical angle between a noisy normal and its label. */
static double cost_slope(tvseg_cost cost, double strength)
{
    return cost == TVSEG_COST_SQUARED_ANGLE ? 2 * (strength + 0.25) : 1;
}

double tvs_beta_for(const tvs_survey *survey, tvseg_model model, tvseg_cost cost)
{
    const double blurred = model == TVSEG_MODEL_ATV ? BLURRED_ATV : BLURRED_LTV;
    const double least = survey->blurred ? blurred * survey->size : 0;
    const double beta = fmax(least, tvs_beta_by_law(survey, model, tvs_fitted_law(model)));
    return fmin(beta * cost_slope(cost, survey->noise.strength), MOST_BETA);
}
