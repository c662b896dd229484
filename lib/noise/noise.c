/* The overhangs of the levels form a spectrum. This decides how much of it is noise. */
#include "noise/noise.h"

#include "noise/overhang.h"
#include "noise/relief.h"

enum {
    GROWTH = 3,          /* of a patch's area, from one level to the next */
    FINE_LEVELS = 2,     /* whose overhang is always noise: no shape is meshed so coarsely */
    NARROW_LEVELS = 4,   /* patches of up to 27 elements, over which sensors smear their errors */
    MOST_LEVELS = 7,     /* and of up to 729, for noise that was meshed more finely than scanned */
    FEWEST_PATCHES = 64, /* a level with fewer is a polyhedron, however it is folded */
    FEWEST_SHAPE_PATCHES = 16,
    QUICK_PATCHES = 1 << 16,
    PYRAMID_LEVELS = MOST_LEVELS + TVS_LEVELS_TO_PLACE,
};

/* Noise shows at several levels, and swells from one to the next by no more than this. */
static const double MOST_RISE = 2;

/* Beyond its width it averages out. Its overhang falls to 0.45 a level, and its variance to 0.2. */
static const double FALLEN_OVERHANG = 0.65, FALLEN_VARIANCE = 0.35;

/* From overhangs to true errors, under white noise on the vertices. tvseg-calibrate fits them. */
static const double STRENGTH_PER_OVERHANG = 2.3, HEIGHT_PER_OVERHANG = 7;
static const double WHITE_HEIGHT_PER_STRENGTH = 0.6;

static const double DEPTH_OF_ELEMENT = 0.14433756729740644; /* 1 / (4 sqrt 3), as h is defined */

typedef struct spectrum {
    const tvs_settings *settings;
    tvs_pool pool;
    size_t built, read; /* the levels that exist, and those that have overhangs */
    tvs_level levels[PYRAMID_LEVELS];
    tvs_relief reliefs[PYRAMID_LEVELS];
    tvs_overhangs overhangs[MOST_LEVELS];
} spectrum;

/* Small levels take only a moment, so they are always finished. */
static bool is_late(const spectrum *job)
{
    return job->levels[job->read].problem.graph->node_count > QUICK_PATCHES &&
           tvs_deadline_passed(&job->settings->deadline);
}

static tvseg_status add_level(spectrum *job, tvseg_error *error)
{
    const size_t j = job->built++;
    const double mean_area = job->reliefs[0].area / (double)job->reliefs[0].count;
    const tvs_joining joining = {.area = mean_area * pow(GROWTH, (double)j), .chord = INFINITY};
    TVS_TRY(tvs_level_coarsen(&job->levels[j - 1], joining, job->settings->threads, &job->pool,
                              &job->levels[j], error));
    job->reliefs[j] = tvs_measure_relief(&job->levels[j], job->settings->threads);
    return TVSEG_OK;
}

static bool can_read(const spectrum *job, size_t j)
{
    return j < MOST_LEVELS && job->reliefs[j].count >= FEWEST_PATCHES && job->reliefs[j].depth > 0;
}

static tvseg_status read_levels(spectrum *job, tvseg_error *error)
{
    while (can_read(job, job->read) && !is_late(job)) {
        const size_t j = job->read;
        if (job->built <= j + TVS_LEVELS_TO_PLACE)
            TVS_TRY(add_level(job, error));
        else
            TVS_TRY(tvs_measure_overhangs(&job->levels[j], job->settings->threads, &job->pool,
                                          &job->overhangs[job->read++], error));
    }
    return TVSEG_OK;
}

/* The levels that may show noise. Wide noise is told from shape only by its averaging out. */
static size_t count_noisy_levels(const spectrum *job)
{
    size_t count = job->read < NARROW_LEVELS ? job->read : NARROW_LEVELS;
    for (size_t j = NARROW_LEVELS; j + 1 < job->read; j++)
        if (job->overhangs[j + 1].mean < FALLEN_OVERHANG * job->overhangs[j].mean)
            count = j + 1;
    return count;
}

/* Whether next to nothing bends at the scale above a level's, as where a slope has terraces. */
static bool ends_in_gap(const spectrum *job, size_t j)
{
    const tvs_relief *from = &job->reliefs[j];
    return from[1].coherence - from[2].coherence <
           FALLEN_VARIANCE * (from[0].coherence - from[1].coherence);
}

/* The variances of the levels add up to the strength. The height is that of the level at which
 * noise pulls hardest against a border: the largest overhang x area / perimeter. */
static tvs_noise noise_of(const spectrum *job, const double *overhangs, size_t count,
                          double *height)
{
    double variance = 0, noise = 0, pull = 0;
    for (size_t j = 0; j < count; j++) {
        const bool stands_alone = j < FINE_LEVELS || ends_in_gap(job, j);
        noise = stands_alone ? overhangs[j] : fmin(overhangs[j], MOST_RISE * noise);
        variance += noise * noise;
        pull = fmax(pull, noise * job->reliefs[j].depth);
    }
    *height = HEIGHT_PER_OVERHANG * pull;
    if (variance == 0)
        return (tvs_noise){0, 1};
    const double strength = STRENGTH_PER_OVERHANG * sqrt(variance);
    const double size = job->reliefs[0].depth / DEPTH_OF_ELEMENT;
    return (tvs_noise){strength, fmax(1, *height / (WHITE_HEIGHT_PER_STRENGTH * strength * size))};
}

/* The first level above the noise shows the shape, if the surface is large enough to have one. */
static const tvs_relief *shape_relief(const spectrum *job, size_t noisy_levels)
{
    size_t j = noisy_levels;
    while (j > 0 && job->reliefs[j].count < FEWEST_SHAPE_PATCHES)
        j--;
    return &job->reliefs[j];
}

static tvs_survey summarise(const spectrum *job, size_t noisy_levels)
{
    const tvs_relief *shape = shape_relief(job, noisy_levels);
    const double depth = job->reliefs[0].depth;
    tvs_survey survey = {.size = depth > 0 ? depth / DEPTH_OF_ELEMENT : 1,
                         .bending = shape->bending,
                         .curvature = shape->curvature};
    double overhangs[MOST_LEVELS];
    for (size_t j = 0; j < noisy_levels; j++)
        overhangs[j] = job->overhangs[j].strong;
    survey.noise = noise_of(job, overhangs, noisy_levels, &survey.height);
    return survey;
}

static tvs_noise noise_at(const spectrum *job, size_t noisy_levels, uint32_t place)
{
    double overhangs[MOST_LEVELS], height;
    for (size_t j = 0; j < noisy_levels; j++)
        overhangs[j] =
            job->overhangs[j]
                .by_place[tvs_level_ancestor(&job->levels[TVS_LEVELS_TO_PLACE], place, j)];
    return noise_of(job, overhangs, noisy_levels, &height);
}

static tvseg_status map_noise(spectrum *job, size_t noisy_levels, tvs_noise *by_node,
                              tvseg_error *error)
{
    const size_t up = noisy_levels > 0 ? TVS_LEVELS_TO_PLACE : 0;
    const size_t places = job->levels[up].problem.graph->node_count;
    tvs_noise *by_place = by_node;
    if (up > 0 && !TVS_ALLOCATE(&job->pool, by_place, places))
        return TVS_OUT_OF_MEMORY(error);
    for (uint32_t p = 0; p < places; p++)
        by_place[p] = noise_at(job, noisy_levels, p);
    for (uint32_t n = 0; n < job->levels[0].problem.graph->node_count; n++)
        by_node[n] = by_place[tvs_level_ancestor(job->levels, n, up)];
    return TVSEG_OK;
}

static tvseg_status measure(spectrum *job, tvs_survey *survey, tvs_noise *by_node,
                            tvseg_error *error)
{
    job->reliefs[0] = tvs_measure_relief(&job->levels[0], job->settings->threads);
    TVS_TRY(read_levels(job, error));
    const bool finished = !can_read(job, job->read);
    const size_t noisy_levels = finished ? count_noisy_levels(job) : 0;
    *survey = summarise(job, noisy_levels);
    survey->finished = finished;
    return by_node ? map_noise(job, noisy_levels, by_node, error) : TVSEG_OK;
}

tvseg_status tvs_measure_noise(const tvs_problem *problem, const tvs_settings *settings,
                               tvs_survey *survey, tvs_noise *by_node, tvseg_error *error)
{
    spectrum job = {.settings = settings, .built = 1, .levels = {tvs_level_of_nodes(problem)}};
    const tvseg_status status = measure(&job, survey, by_node, error);
    tvs_pool_release(&job.pool);
    return status;
}
