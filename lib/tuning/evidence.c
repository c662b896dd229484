#include "tuning/evidence.h"

#include "noise/pyramid.h"
#include "tuning/beta.h"
#include "tuning/denoise.h"

enum {
    FEWEST_SAMPLES = 1024,
    MOST_SAMPLES = 8192,
    NODES_PER_SAMPLE = 4,
    SAMPLES_PER_LABEL = 8,
    FEWEST_PATCHES = 256,
    MOST_PATCHES = 32768,
    MOST_TRIAL_STEPS = 50,
};

/* These hold only for noise that is faint beside the shape's own bending. Where a slope is so
 * gentle that rounding has made terraces of it, their treads are no faces. */
static const double CLEAN_NOISE = 0.002, MOST_NOISE_WITH_FACES = 0.05;

/* The chord between two normals that shows a crease, and not a curve or noise. */
static const double CLEAN_CREASE = 0.2, CREASE_PER_NOISE = 4;

static const double PATCH_NOISE = 0.2;        /* that may be left in the mean of a patch */
static const double TRIAL_MARGIN = 1.5;       /* so that labels which noise barely keeps alive go */
static const double LEAST_SMOOTHNESS = 0.005; /* of A-TV, that is worth a trial */

static bool is_late(const tvs_lesson *lesson)
{
    return tvs_deadline_passed(&lesson->settings->deadline);
}

/* As much smoothing as the caller wants, and somewhat more than the noise needs. */
static double trial_beta(const tvs_lesson *lesson)
{
    const tvs_problem *given = lesson->problem;
    const double excess = given->beta / tvs_beta_for(lesson->survey, lesson->model, given->cost);
    return fmax(TRIAL_MARGIN, excess) * tvs_beta_for(lesson->survey, TVSEG_MODEL_ATV, given->cost);
}

/* None where smoothing changes nothing. Heavier smoothing has further to carry a label. */
static size_t count_trial_steps(const tvs_lesson *lesson, double smoothness)
{
    if (smoothness < LEAST_SMOOTHNESS || lesson->problem->graph->edge_count == 0 ||
        lesson->count > TVS_MOST_MERGED)
        return 0;
    return (size_t)fmin(2 + 10 * smoothness, MOST_TRIAL_STEPS);
}

/* In nodes: enough to cover a bump and to bound the work, while leaving enough patches. */
static double patch_size(const tvs_lesson *lesson)
{
    const double nodes = (double)lesson->problem->graph->node_count;
    const double needed = (double)(SAMPLES_PER_LABEL * lesson->count);
    const tvs_noise noise = lesson->survey->noise;
    const double bump =
        pow(noise.width, 2) * fmax(TVS_GROWTH, pow(noise.strength / PATCH_NOISE, 2));
    return fmin(fmax(bump, nodes / (MOST_PATCHES + needed)), nodes / (FEWEST_PATCHES + needed));
}

/* Whether the patches of the next level come nearer to the wanted size. */
static bool is_short_of(size_t size, double wanted)
{
    return (double)size * sqrt(TVS_GROWTH) < wanted;
}

/* A patch whose normals scatter may lie across a crease, where its mean is a direction that the
 * surface does not have. It counts for less. */
static tvseg_status distrust_creases(tvs_level *level, double usual_variance, tvs_pool *pool,
                                     tvseg_error *error)
{
    double *areas;
    if (!TVS_ALLOCATE(pool, areas, level->problem.graph->node_count))
        return TVS_OUT_OF_MEMORY(error);
    for (size_t p = 0; p < level->problem.graph->node_count; p++) {
        const double variance = 2 - 2 * tvs_level_coherence(level, p);
        const double trust = variance > usual_variance ? usual_variance / variance : 1;
        areas[p] = trust * trust * level->problem.areas[p];
    }
    level->problem.areas = areas;
    return TVSEG_OK;
}

/* Averaging over patches bounds the work and takes out noise. They avoid clear creases. */
static tvseg_status average(const tvs_lesson *lesson, tvs_pool *pool, tvs_evidence *evidence,
                            tvseg_error *error)
{
    const int threads = lesson->settings->threads;
    const tvs_noise noise = lesson->survey->noise;
    const double nodes = (double)lesson->problem->graph->node_count;
    const double mean_area = tvs_total_area(lesson->problem) / nodes, wanted = patch_size(lesson);
    const double chord = CLEAN_CREASE + CREASE_PER_NOISE * noise.strength;
    tvs_level level = tvs_level_of_nodes(lesson->problem), next;
    size_t size = 1;
    for (; is_short_of(size, wanted); level = next) {
        if (is_late(lesson) && level.problem.graph->node_count > MOST_PATCHES)
            return TVSEG_OK;
        size *= TVS_GROWTH;
        const tvs_joining joining = {mean_area * (double)size, chord};
        TVS_TRY(tvs_level_coarsen(&level, joining, threads, pool, &next, error));
    }
    TVS_TRY(tvs_level_sort(&level, threads, pool, &next, error));
    TVS_TRY(distrust_creases(&next, pow(chord / CREASE_PER_NOISE, 2), pool, error));
    next.problem.beta = evidence->problem.beta;
    next.problem.cost = evidence->problem.cost;
    evidence->problem = next.problem;
    evidence->noise_left /= fmax(1, sqrt((double)size) / noise.width);
    return TVSEG_OK;
}

tvseg_status tvs_gather_evidence(const tvs_lesson *lesson, tvs_pool *pool, tvs_evidence *evidence,
                                 tvseg_error *error)
{
    const double noise = lesson->survey->noise.strength;
    const bool is_faint = noise <= lesson->survey->bending * lesson->survey->size;
    *evidence = (tvs_evidence){.noise_left = noise,
                               .clean = is_faint && noise <= CLEAN_NOISE,
                               .may_have_faces =
                                   is_faint && noise <= MOST_NOISE_WITH_FACES && !lesson->fitted,
                               .problem = *lesson->problem};
    evidence->problem.beta = trial_beta(lesson);
    evidence->trial_steps =
        count_trial_steps(lesson, evidence->problem.beta / lesson->survey->size);
    if (evidence->trial_steps > 0 || (!evidence->clean && is_short_of(1, patch_size(lesson))))
        TVS_TRY(average(lesson, pool, evidence, error));

    tvs_problem denoised = evidence->problem;
    if (!evidence->clean)
        TVS_TRY(tvs_denoise(&denoised, &evidence->noise_left, lesson->settings, pool, error));
    const size_t share = lesson->problem->graph->node_count / NODES_PER_SAMPLE;
    const size_t most = tvs_clamp(share, FEWEST_SAMPLES, MOST_SAMPLES);
    const size_t more = is_late(lesson) ? 0 : SAMPLES_PER_LABEL * lesson->count;
    return tvs_draw_samples(&denoised, most + more, pool, &evidence->samples, error);
}
