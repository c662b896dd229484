#include "denoise/average.h"

#include "denoise/kernels.h"

enum { GRAIN = 1024 };

/* score = log misfit - PENALTY log(1 - freedom), and a stage weighs exp(-score / TEMPERATURE).
 * Cross-validation's own penalty is 2. That suits positions, and normals suffer more from noise. */
static const double PENALTY = 5;
static const float TEMPERATURE = 0.02F;

/* The misfits tell the local noise, but would take wide terraces for shape. So a place has at least
 * this part of the surface's variance if the survey finds NOISY_PLACE of the overall strength
 * there. With less, the least deviation falls in proportion, down to CLEAN_PLACE of itself. */
static const float LEAST_VARIANCE = 0.25F;
static const float NOISY_PLACE = 0.1F;
static const float CLEAN_PLACE = 0.1F;

/* Up to these parts of the whole surface's noise a place is clean, and from twice as much noisy. */
static const float CLEAN_STRENGTH = 0.03F;
static const float CLEAN_VARIANCE = 0.05F;

typedef struct addition {
    const tvs_average *average;
    float freedom, penalty;
    float left; /* the misfit for each unit of the noise's variance */
} addition;

tvseg_status tvs_average_create(tvs_average *average, tvs_fields *fields, const tvs_plan *plan,
                                const tvs_noise *places, int threads, tvs_pool *pool,
                                tvseg_error *error)
{
    const size_t count = fields->surface->triangle_count;
    *average = (tvs_average){.fields = fields, .plan = plan};
    TVS_ALLOCATE(pool, average->estimates, count);
    TVS_TRY(tvs_pool_check(pool, error));
    for (size_t t = 0; t < count; t++)
        fields->scratch.now[t].x = (float)(places[t].strength / plan->strength);
    tvs_fields_diffuse(fields, &fields->scratch, TVS_ACROSS_CREASES, plan->window_steps, threads);
    for (size_t t = 0; t < count; t++)
        average->estimates[t] =
            (tvs_estimate){.surveyed = fields->scratch.now[t].x, .best_score = INFINITY};
    return TVSEG_OK;
}

static float least_variance(const tvs_plan *plan, const tvs_estimate *estimate)
{
    const float share = tvs_clamp(estimate->surveyed / NOISY_PLACE, CLEAN_PLACE, 1);
    return LEAST_VARIANCE * share * share * (float)plan->variance;
}

/* The new stage's part of the weights so far. They are kept relative to the best stage's. */
static float share_for(tvs_estimate *estimate, float score)
{
    const float odds = expf(-tvs_clamp(fabsf(score - estimate->best_score) / TEMPERATURE, 0, 20));
    if (score >= estimate->best_score) {
        estimate->total_weight += odds;
        return odds / estimate->total_weight;
    }
    estimate->best_score = score;
    estimate->total_weight = 1 + odds * estimate->total_weight;
    return 1 / estimate->total_weight;
}

/* Until add_stage() replaces them with those of the window. */
static void keep_own_misfits(void *context, tvs_block block)
{
    const tvs_fields *fields = context;
    for (size_t t = block.begin; t < block.end; t++)
        fields->misfits[t] = fields->scratch.now[t].x;
}

static void add_stage(void *context, tvs_block block)
{
    const addition *job = context;
    const tvs_fields *fields = job->average->fields;
    for (size_t t = block.begin; t < block.end; t++) {
        const tvs_quad window = fields->scratch.now[t];
        tvs_estimate *estimate = &job->average->estimates[t];
        const float misfit = tvs_clamp(window.x / tvs_clamp(window.y, 1e-6F, 2),
                                       job->left * least_variance(job->average->plan, estimate), 1);
        const float share = share_for(estimate, logf(misfit) + job->penalty);
        estimate->normal = tvs_mix_normals(estimate->normal, fields->normals.now[t], share);
        estimate->own_misfit = tvs_mix(estimate->own_misfit, fields->misfits[t], share);
        estimate->variance = tvs_mix(estimate->variance, misfit / job->left, share);
        estimate->freedom = tvs_mix(estimate->freedom, job->freedom, share);
        fields->misfits[t] = misfit;
    }
}

void tvs_average_add(const tvs_average *average, int stage, int threads)
{
    tvs_fields *fields = average->fields;
    const size_t count = fields->surface->triangle_count;
    const double freedom = tvs_plan_freedom(average->plan, stage);
    addition job = {.average = average,
                    .freedom = (float)freedom,
                    .penalty = (float)(-PENALTY * log(1 - freedom)),
                    .left = (float)tvs_plan_noise_left(average->plan, stage)};
    tvs_fields_on_triangles(fields, fields->descent->measure, threads);
    tvs_parallel_for(threads, count, GRAIN, keep_own_misfits, fields);
    tvs_fields_diffuse(fields, &fields->scratch, TVS_ACROSS_CREASES, average->plan->window_steps,
                       threads);
    tvs_parallel_for(threads, count, GRAIN, add_stage, &job);
}

float tvs_average_cleanness(const tvs_average *average, size_t triangle)
{
    const tvs_estimate *estimate = &average->estimates[triangle];
    const float variance = estimate->variance / (float)average->plan->variance;
    return tvs_clamp(2 - fmaxf(estimate->surveyed / CLEAN_STRENGTH, variance / CLEAN_VARIANCE), 0,
                     1);
}
