#include "denoise/average.h"

#include "denoise/kernels.h"

enum { GRAIN = 1024 };

/* score = log misfit - PENALTY log(1 - freedom), and a stage weighs exp(-score / TEMPERATURE).
 * Cross-validation's own penalty is 2. That suits positions, and normals suffer more from noise. */
static const double PENALTY = 5;
static const float TEMPERATURE = 0.02F;

/* No place counts as cleaner than this part of the surface's variance. */
static const double LEAST_VARIANCE = 0.01;

typedef struct addition {
    const tvs_average *average;
    float freedom, penalty;
    float left; /* the misfit for each unit of the noise's variance */
} addition;

tvseg_status tvs_average_create(tvs_average *average, tvs_fields *fields, const tvs_plan *plan,
                                tvs_pool *pool, tvseg_error *error)
{
    *average = (tvs_average){.fields = fields, .plan = plan};
    TVS_ALLOCATE(pool, average->estimates, fields->surface->triangle_count);
    TVS_TRY(tvs_pool_check(pool, error));
    for (size_t t = 0; t < fields->surface->triangle_count; t++)
        average->estimates[t].best_score = INFINITY;
    return TVSEG_OK;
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
    const float least = job->left * (float)(LEAST_VARIANCE * job->average->plan->variance);
    for (size_t t = block.begin; t < block.end; t++) {
        const tvs_quad window = fields->scratch.now[t];
        const float misfit = tvs_clamp(window.x / tvs_clamp(window.y, 1e-6F, 2), least, 1);
        tvs_estimate *estimate = &job->average->estimates[t];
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
