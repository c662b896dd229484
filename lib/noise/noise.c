/* Deciding how much of the spectrum is noise. */
#include "noise/noise.h"

#include "noise/spectrum.h"

enum {
    BLURRED_LEVELS = 3,  /* patches that are smaller than those from which normals are estimated */
    NARROW_LEVELS = 4,   /* patches of up to 27 elements, over which sensors smear their errors */
    FEWEST_PATCHES = 64, /* a level with fewer is a polyhedron, however it is folded */
    FEWEST_SHAPE_PATCHES = 16,
};

/* Noise shows at several levels, and changes from one to the next by no more than this factor. */
static const double MOST_CHANGE = 2;

/* The overhang of a detailed shape rises by about this factor a level. */
static const double SHAPE_RISE = 1.5;

/* Bumps on a flat face show as an overhang that fades at the next level, with much flat area. */
static const double FADED = 0.9, LEAST_FLAT_SHARE = 0.16;

/* No sensor is off by much more than the spacing of its samples. Wide bumps count up to the first
 * of these heights, and beyond the second they are shape, such as a flight of steps. */
static const double MOST_WIDE_HEIGHT = 0.75, SHAPE_HEIGHT = 1.5;

/* On terraces, single elements have less than this share of the overhang that patches have. */
static const double TERRACED = 0.1;

/* From overhangs to true errors. tvseg-calibrate fits them. */
static const double STRENGTH_PER_OVERHANG = 2.3, HEIGHT_PER_PULL = 7;
static const double WHITE_HEIGHT_PER_STRENGTH = 0.6;

/* A strength that comes from rounded coordinates, and has no width to speak of. */
static const double ROUNDING = 1e-3;

static const double DEPTH_OF_ELEMENT = 0.14433756729740644; /* 1 / (4 sqrt 3), as h is defined */

typedef struct verdict {
    const tvs_spectrum *spectrum;
    size_t sure;  /* the levels whose overhang is all noise */
    size_t noisy; /* and those where shape may have a part in it */
    double size;  /* of an element */
} verdict;

/* A normal that was estimated from some 20 points shares its error with all of them. */
static bool is_blurred(const tvs_spectrum *spectrum)
{
    const tvseg_mesh *mesh = spectrum->levels[0].problem.mesh;
    return mesh && 2 * mesh->findings[TVSEG_FINDING_ESTIMATED_NORMALS] > spectrum->reliefs->count;
}

/* The overhang that noise of this height, in elements, has at a level. */
static double overhang_at(const verdict *judged, size_t j, double height)
{
    return height * judged->size / (HEIGHT_PER_PULL * judged->spectrum->reliefs[j].depth);
}

/* Bumps of a few elements are noise whatever follows: no shape is meshed so coarsely. */
static bool shows_bumps(const verdict *judged, size_t j)
{
    const tvs_overhangs *own = &judged->spectrum->overhangs[j];
    const bool fades = j + 1 < judged->spectrum->count && own[1].mean < FADED * own->mean;
    return (j == 1 || fades) && own->flat_share >= LEAST_FLAT_SHARE &&
           own->strong < overhang_at(judged, j, SHAPE_HEIGHT);
}

static verdict judge(const tvs_spectrum *spectrum)
{
    const double depth = spectrum->reliefs[0].depth;
    verdict judged = {.spectrum = spectrum, .size = depth > 0 ? depth / DEPTH_OF_ELEMENT : 1};
    const size_t fine = is_blurred(spectrum) ? BLURRED_LEVELS : 1;
    const size_t count = spectrum->finished ? spectrum->count : 0;
    for (size_t j = 0; j < count && spectrum->reliefs[j].count >= FEWEST_PATCHES; j++)
        if (j < fine || shows_bumps(&judged, j))
            judged.sure = judged.noisy = j + 1;
        else if (j < NARROW_LEVELS)
            judged.noisy = j + 1;
    return judged;
}

/* Where little is flat, the shape's details have a part in the overhang. The first level that is
 * too wide for most noise tells how much. */
static double shape_overhang(const tvs_spectrum *spectrum, size_t j)
{
    if (spectrum->overhangs[j].flat_share >= LEAST_FLAT_SHARE)
        return 0;
    return spectrum->overhangs[NARROW_LEVELS].strong / pow(SHAPE_RISE, (double)(NARROW_LEVELS - j));
}

/* Leaves of each overhang what is noise. */
static void keep_noise(const verdict *judged, double *overhangs)
{
    if (judged->noisy > 1) /* the facets of a smooth surface stick out too, but only at level 0 */
        overhangs[0] = fmin(overhangs[0], MOST_CHANGE * overhangs[1]);
    for (size_t j = judged->sure; j < judged->noisy; j++) {
        const double shape = shape_overhang(judged->spectrum, j);
        const double rest = sqrt(fmax(0, overhangs[j] * overhangs[j] - shape * shape));
        overhangs[j] = fmin(rest, MOST_CHANGE * overhangs[j - 1]);
    }
    for (size_t j = NARROW_LEVELS; j < judged->noisy; j++)
        overhangs[j] = fmin(overhangs[j], overhang_at(judged, j, MOST_WIDE_HEIGHT));
}

/* The variances of the levels add up to the strength. The height comes from the level at which
 * noise pulls hardest against a border: the largest overhang x area / perimeter. */
static tvs_noise noise_of(const verdict *judged, double *overhangs, double *height)
{
    double variance = 0, pull = 0;
    keep_noise(judged, overhangs);
    for (size_t j = 0; j < judged->noisy; j++) {
        variance += overhangs[j] * overhangs[j];
        pull = fmax(pull, overhangs[j] * judged->spectrum->reliefs[j].depth);
    }
    const double strength = STRENGTH_PER_OVERHANG * sqrt(variance);
    const double white_height = WHITE_HEIGHT_PER_STRENGTH * (strength + ROUNDING) * judged->size;
    *height = HEIGHT_PER_PULL * pull;
    return (tvs_noise){strength, fmax(1, *height / white_height)};
}

/* The first level above the noise shows the shape, if the surface is large enough to have one. */
static const tvs_relief *shape_relief(const verdict *judged)
{
    size_t j = judged->noisy;
    while (j > 0 && judged->spectrum->reliefs[j].count < FEWEST_SHAPE_PATCHES)
        j--;
    return &judged->spectrum->reliefs[j];
}

static bool is_terraced(const verdict *judged)
{
    const tvs_overhangs *levels = judged->spectrum->overhangs;
    return judged->sure > 1 && levels[0].strong < TERRACED * levels[judged->sure - 1].strong;
}

static tvs_survey summarise(const verdict *judged)
{
    const tvs_spectrum *spectrum = judged->spectrum;
    const tvs_relief *shape = shape_relief(judged);
    tvs_survey survey = {.size = judged->size,
                         .terraced = is_terraced(judged),
                         .blurred = is_blurred(spectrum),
                         .bending = shape->bending,
                         .curvature = shape->curvature,
                         .finished = spectrum->finished};
    double overhangs[TVS_MOST_LEVELS] = {0};
    for (size_t j = 0; j < judged->noisy; j++)
        overhangs[j] = spectrum->overhangs[j].strong;
    survey.noise = noise_of(judged, overhangs, &survey.height);
    return survey;
}

/* `place` is one of the finest. */
static tvs_noise noise_at(const verdict *judged, uint32_t place)
{
    const tvs_level *places = &judged->spectrum->levels[TVS_LEVELS_TO_PLACE];
    double overhangs[TVS_MOST_LEVELS] = {0}, height;
    for (size_t j = 0; j < judged->noisy; j++)
        overhangs[j] =
            judged->spectrum->overhangs[j].by_place[tvs_level_ancestor(places, place, j)];
    return noise_of(judged, overhangs, &height);
}

/* No place comes after its nodes, so the figures by place can be spread out where they lie. */
static void map_noise(const verdict *judged, tvs_noise *by_node)
{
    const tvs_level *levels = judged->spectrum->levels;
    const size_t up = judged->noisy > 0 ? TVS_LEVELS_TO_PLACE : 0;
    for (uint32_t p = 0; p < levels[up].problem.graph->node_count; p++)
        by_node[p] = noise_at(judged, p);
    for (uint32_t n = (uint32_t)levels->problem.graph->node_count; n-- > 0;)
        by_node[n] = by_node[tvs_level_ancestor(levels, n, up)];
}

tvseg_status tvs_measure_noise(const tvs_problem *problem, const tvs_settings *settings,
                               tvs_survey *survey, tvs_noise *by_node, tvseg_error *error)
{
    tvs_pool pool = {0};
    tvs_spectrum spectrum;
    const tvseg_status status = tvs_measure_spectrum(problem, settings, &pool, &spectrum, error);
    if (status == TVSEG_OK) {
        const verdict judged = judge(&spectrum);
        *survey = summarise(&judged);
        if (by_node)
            map_noise(&judged, by_node);
    }
    tvs_pool_release(&pool);
    return status;
}
