#include "recipe.h"

#include <math.h>
#include <stdio.h>

/* The sizes at which the library changes its way: levels of the noise's pyramid, samples, threads,
 * patches, L-TV's domains and factors, and the patience of a team. */
static const size_t thresholds[] = {4,    32,    64,    200,   450,    1024,   2048,   4096,
                                    8192, 16384, 32768, 65536, 100000, 131072, 250000, 270000};

enum {
    RANGES = COUNT_OF(thresholds) - 1,
    SMALL_RANGES = 8,
    RUNS_FOR_ANY_SIZE = 8,
    LARGE = 16384, /* such a run stops after a few iterations, and gets few labels */
};

static bool one_in(shape_random *random, size_t count)
{
    return shape_random_below(random, count) == 0;
}

static double log_uniform(shape_random *random, double least, double most)
{
    return least * pow(most / least, shape_random_uniform(random));
}

/* Often right at a threshold, on either side. */
static size_t draw_size(uint64_t seed, shape_random *random)
{
    if (seed < RANGES)
        return thresholds[seed] + thresholds[seed] / 16 + 1;
    const bool may_be_large = seed >= 100 && one_in(random, RUNS_FOR_ANY_SIZE);
    const size_t range = shape_random_below(random, may_be_large ? RANGES : SMALL_RANGES);
    if (one_in(random, 2))
        return thresholds[range + 1] - 1 + shape_random_below(random, 3);
    return (size_t)log_uniform(random, (double)thresholds[range], (double)thresholds[range + 1]);
}

static void draw_surface(recipe *r, shape_random *random)
{
    r->size = draw_size(r->seed, random);
    r->is_cloud = r->seed >= RANGES && r->size > thresholds[1] && one_in(random, 4);
    r->is_turned = !one_in(random, 3);
    r->surface = (surface_kind)shape_random_below(random, SURFACE_KINDS);
    r->error = (error_kind)shape_random_below(random, ERROR_KINDS);
    r->level = log_uniform(random, 0.01, 0.6);
    r->defects = one_in(random, 5) ? 0 : (unsigned)shape_random_below(random, SOUP);
    r->defects |= one_in(random, 8) ? SOUP : 0;
    r->unit = one_in(random, 2) ? 1 : log_uniform(random, 1e-6, 1e6);
    r->offset = one_in(random, 4) ? 1e5 : 0;
}

static void draw_options(recipe *r, shape_random *random)
{
    r->model = one_in(random, 2) ? TVSEG_MODEL_LTV : TVSEG_MODEL_ATV;
    r->smoothness = -1;
    r->iteration_limit = r->size >= LARGE ? 2 : 0;
    if (r->seed < RANGES || one_in(random, 3)) /* the defaults, which most users take */
        return;
    r->denoised = !r->is_cloud && one_in(random, 4);
    r->speck_share = one_in(random, 4) ? 0.002 : 0;
    if (!r->denoised && one_in(random, 4)) {
        r->model = TVSEG_MODEL_SHAPES;
        return;
    }
    r->labels = (label_kind)shape_random_below(random, FIBONACCI + 1);
    r->label_count = (size_t)log_uniform(random, 1, r->size >= 2048 ? 64 : 400);
    r->smoothness = one_in(random, 2) ? -1 : one_in(random, 6) ? 0 : log_uniform(random, 0.01, 5);
    r->unoriented = one_in(random, 4);
    r->weighted = one_in(random, 5);
    r->pinned = one_in(random, 5);
}

recipe draw_recipe(uint64_t seed)
{
    shape_random random = {seed};
    recipe r = {.seed = seed};
    draw_surface(&r, &random);
    draw_options(&r, &random);
    return r;
}

void describe_recipe(const recipe *r, char *text, size_t room)
{
    snprintf(text, room,
             "seed %llu: %zu %s, surface %d, error %d at %.3g, defects %u, unit %.3g, offset %g; "
             "model %d, labels %d (%zu), smoothness %.3g%s%s%s%s%s",
             (unsigned long long)r->seed, r->size, r->is_cloud ? "points" : "triangles",
             (int)r->surface, (int)r->error, r->level, r->defects, r->unit, r->offset,
             (int)r->model, (int)r->labels, r->label_count, r->smoothness,
             r->denoised ? ", denoised" : "", r->unoriented ? ", unoriented" : "",
             r->weighted ? ", weighted" : "", r->pinned ? ", pinned" : "",
             r->speck_share > 0 ? ", specks merged" : "");
}
