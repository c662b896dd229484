/* The residual of a patch grows with its size. Under white noise it stays level, under wide noise
 * it grows more slowly than the patch's width, and once shapes are missed it grows faster. */
#include "detection/roughness.h"

#include "mesh/sort.h"
#include "noise/noise.h"

enum { MOST_PROBES = 256, LEAST_PROBES = 32, FIT_NODES = 256, MOST_SCALES = 8 };

/* The points of the smallest probes. Each scale has four times as many, and so twice the width. */
enum { FIRST_POINTS = 16 };

/* With fewer points a probe can show only that it is an exact plane. */
enum { LEAST_SAMPLES = 10 };

/* Residuals that grow by less from one scale to the next are level, and by more are of the shape.
 */
static const double LEVEL = 1.15, STEEP = 1.7;

/* In h. After a steep start, their growth must slow below this height. */
static const double HIGHEST_BUMP = 0.5;

/* A probe agrees with the best ones if its residual is at most this many times theirs. */
static const double AGREEMENT = 1.5;

/* In h. No sensor is this good, so a fit this close is to an exact surface. */
#define EXACT 2e-4
static const tvs_roughness EXACT_SURFACE = {.exact = true, .deviation = EXACT};

/* One exact probe in so many shows that the rest only miss their shapes. */
enum { EXACT_ONE_IN = 20 };

/* In radians. Exact patches among normals this noisy are terraces, or a clean base. */
static const double PLAINLY_NOISY = 0.1;

/* The residuals of the probes of one size, in ascending order. */
typedef struct scale {
    double residuals[MOST_PROBES];
    size_t count, exact; /* the exact ones are not among them */
    double freedom;      /* the mean degrees of freedom */
} scale;

static tvs_samples weigh_evenly(tvs_sampler *sampler, double weight)
{
    for (size_t i = 0; i < sampler->count; i++)
        sampler->samples[i].weight = weight;
    return (tvs_samples){sampler->samples, sampler->count};
}

/* Prices are in units of the noise, which is not known yet. So each fit takes it from the last. */
static void probe(tvs_sampler *sampler, scale *found)
{
    static const double prices[] = {0, 6, 9, 9, 12};
    if (sampler->count < 4)
        return;
    const double count = (double)sampler->count;
    tvs_fit fit = tvs_fit_plane(weigh_evenly(sampler, 1));
    double variance = fit.misfit / (count - 3), freedom = count - 3;
    if (variance > EXACT * EXACT && sampler->count < LEAST_SAMPLES)
        return;
    for (double before = INFINITY; variance > EXACT * EXACT && variance < before / 4;) {
        before = variance;
        fit = tvs_fit_best_kind(weigh_evenly(sampler, 1 / before), prices, &fit.surface);
        freedom = count - tvs_parameter_count(fit.surface.kind);
        variance = fit.misfit * before / freedom;
    }
    if (variance <= EXACT * EXACT) {
        found->exact++;
    } else {
        found->residuals[found->count++] = sqrt(variance);
        found->freedom += (freedom - found->freedom) / (double)found->count;
    }
}

static void probe_scale(tvs_search *search, tvs_nodes nodes, size_t size, double crease,
                        scale *found)
{
    const size_t count = tvs_fewer(MOST_PROBES, LEAST_PROBES + nodes.count / (size / 2));
    *found = (scale){0};
    for (size_t i = 0; i < count && !tvs_search_is_late(search); i++) {
        const uint32_t seed = nodes.of[(uint64_t)i * nodes.count / count];
        const tvs_nodes patch = tvs_search_patch(search, seed, size, crease, true);
        tvs_sampler_take(&search->sampler, patch, FIT_NODES);
        probe(&search->sampler, found);
    }
    tvs_sort_doubles(found->residuals, found->count);
}

/* The deviation by the best tenth of the probes, which lie on one shape if any do. The divisor is
 * Wilson and Hilferty's for the same quantile of chi-squared. */
static double least_deviation(const scale *found)
{
    const double spread = 2 / (9 * found->freedom);
    return found->residuals[found->count / 10] / pow(1 - spread - 1.28 * sqrt(spread), 1.5);
}

/* The median of the probes that agree with the best. */
static double typical_deviation(const scale *found)
{
    const double most = AGREEMENT * least_deviation(found);
    size_t count = 0;
    while (count < found->count && found->residuals[count] <= most)
        count++;
    return found->residuals[count / 2];
}

/* `least` has the deviations of the scales that were climbed. Whole shapes are larger than the last
 * probes, so the deviation goes on by one more step. A shape of n nodes whose residual is s in
 * place of sigma gains n (1 - s^2 / sigma^2) / 2. */
static tvs_roughness sum_up(const double *least, size_t count, size_t first_size, double typical)
{
    const double last = least[count - 1], growth = last / least[0];
    const double next_step = count > 1 ? last / least[count - 2] : 1;
    tvs_roughness roughness = {
        .deviation = typical * next_step,
        .wide = fmax(0, 1 - 1 / (growth * growth)),
    };
    for (size_t k = 0, size = first_size; k < count; k++, size *= 4) {
        const double share = least[k] / last;
        roughness.lure = fmax(roughness.lure, (double)size * (1 - share * share) / 2);
    }
    return roughness;
}

/* Smooth bumps, as a reconstruction leaves, grow steeply at first. They are noise if they slow down
 * at a low height, so a climb that starts steeply is only on trial. */
static tvs_roughness climb_scales(tvs_search *search, tvs_nodes nodes, bool wide)
{
    const size_t first_size = tvs_scene_nodes_for(&search->scene, FIRST_POINTS);
    double least[MOST_SCALES], typical[MOST_SCALES];
    size_t taken = 0;
    bool on_trial = false;
    for (size_t k = 0, size = first_size; k < MOST_SCALES; k++, size *= 4) {
        scale found;
        probe_scale(search, nodes, size, -INFINITY, &found);
        if (found.count == 0)
            break;
        least[k] = least_deviation(&found);
        typical[k] = typical_deviation(&found);
        const double growth = k > 0 ? least[k] / least[k - 1] : 1;
        const bool level = k > 0 && !wide && typical[k] < LEVEL * typical[k - 1];
        if (!on_trial && (level || (k > 1 && growth > STEEP)))
            break;
        if (on_trial && typical[k] > HIGHEST_BUMP)
            break;
        on_trial = growth > STEEP;
        taken = on_trial ? taken : k + 1;
        if (size > nodes.count / 32)
            break;
    }
    if (taken == 0)
        return EXACT_SURFACE;
    tvs_roughness roughness = sum_up(least, taken, first_size, typical[taken - 1]);
    roughness.steep = on_trial;
    return roughness;
}

/* A coarse export has few patches that cross no crease, so these probes keep between creases. */
static tvseg_status check_exact(tvs_search *search, tvs_nodes nodes, bool *exact,
                                tvseg_error *error)
{
    scale found;
    probe_scale(search, nodes, tvs_scene_nodes_for(&search->scene, FIRST_POINTS), TVS_CREASE,
                &found);
    *exact = found.exact > found.count / EXACT_ONE_IN;
    if (!*exact || found.count <= found.exact / EXACT_ONE_IN)
        return TVSEG_OK;
    tvs_survey survey;
    TVS_TRY(tvs_measure_noise(search->scene.problem, search->settings, &survey, NULL, error));
    *exact = survey.noise.strength < PLAINLY_NOISY;
    return TVSEG_OK;
}

tvseg_status tvs_measure_roughness(tvs_search *search, tvs_nodes nodes, bool wide,
                                   tvs_roughness *roughness, tvseg_error *error)
{
    bool exact;
    TVS_TRY(check_exact(search, nodes, &exact, error));
    *roughness = exact ? EXACT_SURFACE : climb_scales(search, nodes, wide);
    return TVSEG_OK;
}
