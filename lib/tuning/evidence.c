#include "tuning/evidence.h"

#include "tuning/beta.h"
#include "tuning/coarse.h"
#include "tuning/denoise.h"

enum {
    FEWEST_SAMPLES = 1024,
    MOST_SAMPLES = 8192,
    NODES_PER_SAMPLE = 4,
    SAMPLES_PER_LABEL = 8,
    LEAST_PATCH = 4,
    FEWEST_PATCHES = 1024,
    MOST_PATCHES = 32768,
    MOST_TRIAL_STEPS = 50,
};

static const double CLEAN_NOISE = 0.002;
static const double LEAST_SMOOTHNESS = 0.005; /* of A-TV, that is worth a trial */

/* As much smoothing as the caller wants, and no less than the noise needs. */
static double trial_beta(const tvs_lesson *lesson, tvs_roughness noise)
{
    const tvs_problem *given = lesson->problem;
    const double excess = given->beta / tvs_beta_for_noise(given, noise, lesson->model);
    return fmax(1, excess) * tvs_beta_for_noise(given, noise, TVSEG_MODEL_ATV);
}

/* None where smoothing changes nothing. Heavier smoothing has further to carry a label. */
static size_t count_trial_steps(const tvs_lesson *lesson, double smoothness)
{
    if (smoothness < LEAST_SMOOTHNESS || lesson->problem->graph->edge_count == 0)
        return 0;
    return (size_t)fmin(2 + 10 * smoothness, MOST_TRIAL_STEPS);
}

/* Averaging over patches bounds the work and takes out noise. They stop at clear creases. */
static tvseg_status coarsen(const tvs_lesson *lesson, tvs_pool *pool, tvs_evidence *evidence,
                            tvseg_error *error)
{
    const tvs_problem fine = evidence->problem;
    const size_t nodes = fine.graph->node_count, needed = SAMPLES_PER_LABEL * lesson->count;
    const tvs_growth growth = {.chord = 0.2 + 5 * evidence->noise,
                               .size =
                                   tvs_clamp(nodes / (MOST_PATCHES + needed), LEAST_PATCH, nodes)};
    if (nodes / growth.size < FEWEST_PATCHES + needed)
        return TVSEG_OK;
    evidence->noise_left /= sqrt((double)growth.size);
    return tvs_coarsen(&fine, growth, pool, &evidence->problem, error);
}

tvseg_status tvs_gather_evidence(const tvs_lesson *lesson, tvs_pool *pool, tvs_evidence *evidence,
                                 tvseg_error *error)
{
    tvs_roughness noise;
    TVS_TRY(tvs_estimate_noise(lesson->problem, &noise, error));
    *evidence = (tvs_evidence){.noise = noise.angle,
                               .noise_left = noise.angle,
                               .clean = noise.angle <= CLEAN_NOISE,
                               .problem = *lesson->problem};
    evidence->problem.beta = trial_beta(lesson, noise);
    evidence->trial_steps = count_trial_steps(lesson, evidence->problem.beta / noise.size);
    if (evidence->trial_steps > 0 || !evidence->clean)
        TVS_TRY(coarsen(lesson, pool, evidence, error));

    tvs_problem denoised = evidence->problem;
    if (!evidence->clean)
        TVS_TRY(
            tvs_denoise(&denoised, &evidence->noise_left, lesson->settings->threads, pool, error));
    const size_t share = lesson->problem->graph->node_count / NODES_PER_SAMPLE;
    const size_t most = tvs_clamp(share, FEWEST_SAMPLES, MOST_SAMPLES);
    return tvs_draw_samples(&denoised, most + SAMPLES_PER_LABEL * lesson->count, pool,
                            &evidence->samples, error);
}
