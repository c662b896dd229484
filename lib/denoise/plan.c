#include "denoise/plan.h"

/* Noise below this angle changes no label and shows in no picture. */
static const double LEAST_NOISE = 2e-3;

/* The first stage hardly smooths. Under white noise, the last one averages over 100 vertices. */
static const int STAGE_COUNT = 11;
static const double FIRST_STIFFNESS = 0.25;
static const double LAST_STIFFNESS = 256;

/* A fit of stiffness s has one degree of freedom for each 1 + STIFF_VERTICES sqrt(s) vertices. */
static const double STIFF_VERTICES = 6;

/* Under bumps of more vertices than this, all lengths grow with them, up to a limit. */
static const double NARROW_BUMP = 12;
static const double MOST_STRETCH = 4;

/* Information crosses one triangle in a step, so these are lengths too. */
static const double DESCENT_STEPS = 15;
static const double CURVATURE_STEPS = 9;
static const double WINDOW_STEPS = 14;

/* Ties that grow as the root of the stiffness keep the normals on the surface at the least cost in
 * steps. The floor does so in the soft stages. */
static const double LEAST_TIE = 5;
static const double TIE_GROWTH = 7;

/* A crease is a jump of this many deviations of those that the noise leaves, and at least a jump of
 * this many deviations of the vertices, so that a change of curvature is none. */
static const double CREASE_DEVIATIONS = 5.5;
static const double LEAST_CREASE = 0.3;

/* The jumps of the raw normals, in deviations of the vertices. */
static const double RAW_JUMP = 2.6;

/* Bumps are smooth, so a stage that follows them has the jumps of one that averages this many. */
static const double FEWEST_BUMPS = 1.5;

/* A turn of less than this many deviations of the vertices across a triangle is shrunk away. */
static const double FLAT_TURN = 0.1;

/* A bump of width w has 1 + BUMP_AREA (w - 1)^2 vertices. That is a third too many for Gaussian
 * bumps alone, since any white noise beside them makes them read narrower. */
static const double BUMP_AREA = 12;

static double square(double x)
{
    return x * x;
}

/* Lengths are stretched or shrunk, and a length goes as the fourth root of the stiffness. */
bool tvs_plan_for(const tvs_survey *survey, double strength, tvs_plan *plan)
{
    if (strength * survey->noise.strength < LEAST_NOISE || survey->height <= 0)
        return false;
    const double bump = 1 + BUMP_AREA * square(survey->noise.width - 1), power = square(strength);
    const double wide = sqrt(fmax(1, strength) * fmax(1, bump / NARROW_BUMP));
    const double stretch = fmin(wide, MOST_STRETCH), shrink = fmin(strength, 1);
    *plan = (tvs_plan){
        .variance = square(survey->height / survey->size),
        .strength = survey->noise.strength,
        .bump = bump,
        .power = power,
        .stage_count = STAGE_COUNT,
        .first_stiffness = FIRST_STIFFNESS * pow(shrink, 4),
        .growth = pow(LAST_STIFFNESS / FIRST_STIFFNESS * pow(stretch, 4), 1.0 / (STAGE_COUNT - 1)),
        .descent_steps = (size_t)lround(DESCENT_STEPS * stretch),
        .curvature_steps = (size_t)lround(CURVATURE_STEPS * stretch),
        .window_steps = (size_t)lround(WINDOW_STEPS * stretch)};
    return true;
}

double tvs_plan_stiffness(const tvs_plan *plan, int stage)
{
    return plan->first_stiffness * pow(plan->growth, stage);
}

double tvs_plan_tie(const tvs_plan *plan, int stage)
{
    return LEAST_TIE + TIE_GROWTH * sqrt(tvs_plan_stiffness(plan, stage));
}

/* How many bumps a stage averages over. */
static double bumps_averaged(const tvs_plan *plan, int stage)
{
    return STIFF_VERTICES * sqrt(tvs_plan_stiffness(plan, stage)) / plan->bump;
}

double tvs_plan_freedom(const tvs_plan *plan, int stage)
{
    return 1 / (1 + bumps_averaged(plan, stage));
}

double tvs_plan_noise_left(const tvs_plan *plan, int stage)
{
    return square(1 - tvs_plan_freedom(plan, stage));
}

/* The stage before has balanced stiffness x jump^2 against the misfit over the bumps averaged. */
static double crease_factor_for_noise(const tvs_plan *plan, int stage)
{
    if (stage == 0)
        return square(CREASE_DEVIATIONS * RAW_JUMP) / plan->bump;
    const double squared_jump = 1 / (tvs_plan_stiffness(plan, stage - 1) *
                                     (bumps_averaged(plan, stage - 1) + FEWEST_BUMPS));
    return square(CREASE_DEVIATIONS) * squared_jump + square(LEAST_CREASE) / plan->bump;
}

/* Less strength leaves it alone: a lower threshold would keep the noise itself as creases. */
double tvs_plan_crease_factor(const tvs_plan *plan, int stage)
{
    return crease_factor_for_noise(plan, stage) * sqrt(fmax(1, plan->power));
}

double tvs_plan_flat_factor(const tvs_plan *plan, int stage)
{
    return square(FLAT_TURN * (1 + 1 / bumps_averaged(plan, stage - 1)));
}
