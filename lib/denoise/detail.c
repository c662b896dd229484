#include "denoise/detail.h"

#include <string.h>

enum { GRAIN = 1024 };

/* The gentle stiffness is Wiener's for a shape whose normals jump by this much at each edge. */
static const double DETAIL_JUMP = 0.21;

/* The first sign is the mean false jump at an edge, where much larger ones than FACET_JUMP are real
 * creases. At FACETING, and with the second sign at 1, half of the detail comes back. */
static const float FACET_JUMP = 0.45F;
static const float FACETING = 1e-3F;

/* The second is the growth of the log misfit over the last stages, beyond what white noise and
 * chance give. Its bounds keep a small feature from speaking for its surroundings. */
static const int GROWTH_STAGES = 4;
static const float USUAL_GROWTH = 0.07F;
static const float CLEAR_GROWTH = 0.07F;
static const float MOST_GROWTH = 0.2F;

/* The two fits err in different ways, so a mixture beats the gentle one even on a statue. */
static const float MOST_DETAIL = 0.8F;

/* Both signs are means over this many windows' widths. */
static const double WINDOWS = 1.7;

tvseg_status tvs_detail_create(tvs_detail *detail, const tvs_local_noise *noise, tvs_pool *pool,
                               tvseg_error *error)
{
    const size_t count = noise->fields->surface->triangle_count;
    *detail = (tvs_detail){.noise = noise};
    TVS_ALLOCATE(pool, detail->gentle, count);
    TVS_ALLOCATE(pool, detail->earlier_misfits, count);
    TVS_TRY(tvs_pool_check(pool, error));
    memcpy(detail->gentle, noise->fields->normals.now, count * sizeof *detail->gentle);
    return TVSEG_OK;
}

/* Leaves w as it is in `a`. */
static tvs_quad mix(tvs_quad a, tvs_quad b, float share)
{
    return (tvs_quad){a.x + share * (b.x - a.x), a.y + share * (b.y - a.y),
                      a.z + share * (b.z - a.z), a.w};
}

typedef struct noting {
    const tvs_detail *detail;
    float below, root; /* of the stiffness: of the stage before, or 0, and of this one */
} noting;

static void choose_stiffness(void *context, tvs_block block)
{
    const tvs_detail *detail = context;
    const float factor = (float)(detail->noise->plan->power / (DETAIL_JUMP * DETAIL_JUMP));
    for (size_t t = block.begin; t < block.end; t++)
        detail->gentle[t].w = sqrtf(factor * tvs_local_variance(detail->noise, t));
}

/* By the root of the stiffness, as the degrees of freedom go. */
static void interpolate(void *context, tvs_block block)
{
    const noting *job = context;
    const tvs_quad *normals = job->detail->noise->fields->normals.now;
    tvs_quad *gentle = job->detail->gentle;
    for (size_t t = block.begin; t < block.end; t++) {
        const float share = (gentle[t].w - job->below) / (job->root - job->below);
        if (share > 0)
            gentle[t] = mix(gentle[t], normals[t], tvs_clampf(share, 0, 1));
    }
}

void tvs_detail_note(const tvs_detail *detail, int stage, int threads)
{
    const tvs_fields *fields = detail->noise->fields;
    const tvs_plan *plan = detail->noise->plan;
    const size_t count = fields->surface->triangle_count;
    if (stage == 0)
        tvs_parallel_for(threads, count, GRAIN, choose_stiffness, (void *)detail);
    const double below = stage == 0 ? 0 : tvs_plan_stiffness(plan, stage - 1);
    tvs_parallel_for(threads, count, GRAIN, interpolate,
                     &(noting){detail, (float)sqrt(below), sqrtf(fields->stiffness)});
    if (stage == plan->stage_count - 1 - GROWTH_STAGES)
        memcpy(detail->earlier_misfits, fields->misfits, count * sizeof *fields->misfits);
}

static float false_jump(const tvs_detail *detail, size_t t, size_t k)
{
    const tvs_fields *fields = detail->noise->fields;
    const size_t other = tvs_surface_neighbour(fields->surface, t, k);
    const float jump = sqrtf(tvs_squared_chord(fields->normals.now[t], fields->normals.now[other]));
    const float excess = jump - sqrtf(tvs_squared_chord(detail->gentle[t], detail->gentle[other]));
    const float cut = 1 - tvs_fields_weight(fields, t, k), size = jump / FACET_JUMP;
    return excess > 0 ? cut * cut * excess * expf(-size * size) : 0;
}

static void read_signs(void *context, tvs_block block)
{
    const tvs_detail *detail = context;
    const tvs_fields *fields = detail->noise->fields;
    for (size_t t = block.begin; t < block.end; t++) {
        const float jumps =
            false_jump(detail, t, 0) + false_jump(detail, t, 1) + false_jump(detail, t, 2);
        const float growth = logf(fields->misfits[t] / detail->earlier_misfits[t]);
        fields->scratch.now[t] =
            (tvs_quad){.x = jumps / 3, .y = tvs_clampf(growth, -MOST_GROWTH, MOST_GROWTH)};
    }
}

static void put_back(void *context, tvs_block block)
{
    const tvs_detail *detail = context;
    const tvs_fields *fields = detail->noise->fields;
    for (size_t t = block.begin; t < block.end; t++) {
        const tvs_quad signs = fields->scratch.now[t];
        const float sign = signs.x / FACETING * fmaxf(signs.y - USUAL_GROWTH, 0) / CLEAR_GROWTH;
        const float share = MOST_DETAIL * sign * sign / (1 + sign * sign);
        const tvs_quad fitted = mix(fields->normals.now[t], detail->gentle[t], share);
        const tvs_quad own = tvs_quad_of(tvs_surface_normal(fields->surface, t));
        vec3 normal = vec3_of_quad(mix(fitted, own, tvs_local_cleanness(detail->noise, t)));
        if (vec3_normalise(&normal))
            fields->normals.now[t] = tvs_quad_of(normal);
    }
}

void tvs_detail_restore(const tvs_detail *detail, int threads)
{
    tvs_fields *fields = detail->noise->fields;
    const size_t count = fields->surface->triangle_count;
    const size_t steps = (size_t)(WINDOWS * (double)detail->noise->plan->window_steps);
    tvs_parallel_for(threads, count, GRAIN, read_signs, (void *)detail);
    tvs_fields_diffuse(fields, &fields->scratch, TVS_ACROSS_CREASES, steps, threads);
    tvs_parallel_for(threads, count, GRAIN, put_back, (void *)detail);
}
