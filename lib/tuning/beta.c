/* A bump survives smoothing if its gain in the data term, area x angle, outweighs beta x its
 * perimeter. So beta follows the noise's width, and its strength up to the spacing of the labels,
 * beyond which a bump gains no more by taking a label of its own. A-TV also pays for the borders
 * between the strips of a round surface, and drops some of them, so there it takes
 * stronger noise to be worth as much smoothing.
 */
#include "tuning/beta.h"

/* Even a clean mesh gets this much, so that rounding does not split a face between two labels. */
static const double LEAST_STRENGTH = 2e-4;

/* Extreme weights must not take beta out of the range that the drivers accept. */
static const double MOST_BETA = 1e9;

/* That of the paper's sphere, the roundest surface that the law was fitted to. */
static const double MOST_ROUNDNESS = 5;

/* Most of a terraced slope is tread, and L-TV leans towards the treads' normal unless it smooths
 * far. It may where the shape bends little: in proportion to strength^2 / bending, up to the
 * smoothness at which it starts to swallow small faces. */
static const double REACH_FACTOR = 0.45, MOST_REACH = 2.2;

/* An estimated normal comes from a disc 1.4 h in radius, so no smaller region is real. These
 * remove such a disc if it is 50 degrees off, as those at corners can be. */
static const double BLURRED_ATV = 0.3, BLURRED_LTV = 0.5;

tvs_beta_law tvs_fitted_law(tvseg_model model)
{
    return model == TVSEG_MODEL_ATV ? (tvs_beta_law){0.305, 0.2, 0.053}
                                    : (tvs_beta_law){0.6, 0.09, INFINITY};
}

static double reach(const tvs_survey *survey)
{
    const double wanted = REACH_FACTOR * survey->noise.strength * survey->noise.strength;
    const double bending = survey->bending * survey->size;
    return wanted < MOST_REACH * bending ? wanted / bending : MOST_REACH;
}

double tvs_beta_by_law(const tvs_survey *survey, tvseg_model model, tvs_beta_law law)
{
    const double strength = fmax(survey->noise.strength, LEAST_STRENGTH);
    const double roundness =
        fmin(pow(survey->curvature * survey->size / law.round_curvature, 4), MOST_ROUNDNESS);
    const double smoothness = law.per_width * survey->noise.width * strength /
                              (strength + law.half_strength * (1 + roundness));
    const bool must_reach = model == TVSEG_MODEL_LTV && survey->terraced;
    return survey->size * fmax(smoothness, must_reach ? reach(survey) : 0);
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
