#include "denoise/local.h"

#include "denoise/kernels.h"

enum { GRAIN = 1024 };

/* The misfits alone would take wide terraces for shape. So a place has at least this part of the
 * surface's variance if the survey finds NOISY_PLACE of the overall strength there. With less, the
 * least deviation falls in proportion, down to QUIET_PLACE of itself. */
static const float LEAST_VARIANCE = 0.25F;
static const float NOISY_PLACE = 0.1F;
static const float QUIET_PLACE = 0.1F;

/* Up to these parts of the whole surface's noise a place is clean, and from twice as much noisy. */
static const float CLEAN_STRENGTH = 0.03F;
static const float CLEAN_VARIANCE = 0.05F;

/* CAD programs leave at least these shares of coplanar triangles, and of coplanar slivers. */
static const float DRAWN_COPLANAR = 0.8F, DRAWN_SLIVERS = 0.2F;
static const double COPLANAR_CHORD = 1e-4;
static const double SLIVER_RATIO = 10; /* squared size over area: 2.3 if equilateral */

static bool has_coplanar_neighbour(const tvs_fields *fields, size_t t)
{
    bool found = false;
    for (size_t k = 0; k < 3; k++) {
        const size_t other = tvs_surface_neighbour(fields->surface, t, k);
        found |=
            other != t && tvs_squared_chord(fields->normals.now[t], fields->normals.now[other]) <
                              COPLANAR_CHORD * COPLANAR_CHORD;
    }
    return found;
}

static bool is_sliver(const tvs_surface *surface, size_t t)
{
    const double area = surface->mesh->areas[tvs_surface_element(surface, t)];
    const double unit = surface->mesh->scale * surface->mesh->scale;
    return tvs_surface_squared_size(surface, t) * unit > SLIVER_RATIO * area;
}

typedef struct inquiry {
    const tvs_local_noise *noise;
    const tvs_noise *places;
} inquiry;

static void gather_signs(void *context, tvs_block block)
{
    const inquiry *job = context;
    const tvs_fields *fields = job->noise->fields;
    for (size_t t = block.begin; t < block.end; t++) {
        const double strength = job->places[fields->surface->nodes[t]].strength;
        const bool coplanar = has_coplanar_neighbour(fields, t);
        const bool sliver = coplanar && is_sliver(fields->surface, t);
        fields->scratch.now[t] = (tvs_quad){
            .x = (float)(strength / job->noise->plan->strength), .y = coplanar, .z = sliver};
    }
}

static bool looks_drawn(tvs_quad signs)
{
    return signs.y > DRAWN_COPLANAR && signs.z > DRAWN_SLIVERS;
}

/* The creases of a drawn part would pass for noise. A rounded or subdivided scan with long cells
 * looks drawn too, but then most of the noise lies in such places. */
static void judge_signs(const tvs_local_noise *noise)
{
    const size_t count = noise->fields->surface->triangle_count;
    const tvs_quad *signs = noise->fields->scratch.now;
    double excess_elsewhere = 0;
    for (size_t t = 0; t < count; t++)
        excess_elsewhere += looks_drawn(signs[t]) ? -signs[t].x : signs[t].x;
    for (size_t t = 0; t < count; t++) {
        const bool drawn = excess_elsewhere > 0 && looks_drawn(signs[t]);
        noise->surveyed[t] = drawn ? 0 : signs[t].x;
        noise->lowest[t] = drawn ? 0 : 1;
    }
}

tvseg_status tvs_local_create(tvs_local_noise *noise, tvs_fields *fields, const tvs_plan *plan,
                              const tvs_noise *places, int threads, tvs_pool *pool,
                              tvseg_error *error)
{
    const size_t count = fields->surface->triangle_count;
    *noise = (tvs_local_noise){.fields = fields, .plan = plan, .left = 1};
    TVS_ALLOCATE(pool, noise->surveyed, count);
    TVS_ALLOCATE(pool, noise->lowest, count);
    TVS_TRY(tvs_pool_check(pool, error));
    for (size_t t = 0; t < fields->surface->padded_triangles; t++)
        fields->misfits[t] = (float)plan->variance;
    tvs_parallel_for(threads, count, GRAIN, gather_signs, &(inquiry){noise, places});
    tvs_fields_diffuse(fields, &fields->scratch, TVS_ACROSS_CREASES, plan->window_steps, threads);
    judge_signs(noise);
    return TVSEG_OK;
}

static void read_windows(void *context, tvs_block block)
{
    const tvs_local_noise *noise = context;
    const tvs_fields *fields = noise->fields;
    const float usual = noise->left * (float)noise->plan->variance;
    for (size_t t = block.begin; t < block.end; t++) {
        const tvs_quad window = fields->scratch.now[t];
        const float share = tvs_clampf(noise->surveyed[t] / NOISY_PLACE, QUIET_PLACE, 1);
        fields->misfits[t] = tvs_clampf(window.x / tvs_clampf(window.y, 1e-6F, 2),
                                        LEAST_VARIANCE * share * share * usual, 1);
        noise->lowest[t] = tvs_clampf(fields->misfits[t] / usual, 0, noise->lowest[t]);
    }
}

void tvs_local_measure(tvs_local_noise *noise, int stage, int threads)
{
    tvs_fields *fields = noise->fields;
    noise->left = (float)tvs_plan_noise_left(noise->plan, stage);
    tvs_fields_on_triangles(fields, fields->descent->measure, threads);
    tvs_fields_diffuse(fields, &fields->scratch, TVS_ACROSS_CREASES, noise->plan->window_steps,
                       threads);
    tvs_parallel_for(threads, fields->surface->triangle_count, GRAIN, read_windows, noise);
}

float tvs_local_cleanness(const tvs_local_noise *noise, size_t triangle)
{
    const float most =
        fmaxf(noise->surveyed[triangle] / CLEAN_STRENGTH, noise->lowest[triangle] / CLEAN_VARIANCE);
    return tvs_clampf(2 - most, 0, 1);
}
