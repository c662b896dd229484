#include "detection/tolerance.h"

#include "mesh/box.h"
#include "mesh/sort.h"

enum { PROBES = 256, PROBE_POINTS = 20 };

static double probe(tvs_search *search, uint32_t seed)
{
    static const double prices[] = {0, 18, 27, 30, 40};
    const tvs_nodes patch =
        tvs_find_patch(search, seed, (size_t)20 * tvs_scene_nodes_per_point(&search->scene));
    const tvs_samples samples = tvs_sampler_take(&search->sampler, patch, SIZE_MAX);
    if (samples.count < 10)
        return NAN;
    for (size_t i = 0; i < samples.count; i++)
        search->sampler.samples[i].weight = 1;
    const double flat = tvs_fit_plane(samples).misfit / (double)samples.count;
    if (flat < 1e-20)
        return 0;
    const double weight = 4 / flat;
    for (size_t i = 0; i < samples.count; i++)
        search->sampler.samples[i].weight = weight;
    const tvs_fit fit = tvs_fit_best_kind(samples, prices, NULL);
    const double freedom = (double)samples.count - tvs_parameter_count(fit.surface.kind);
    const double root = 1 - 2 / (9 * freedom) - 0.674 * sqrt(2 / (9 * freedom));
    return sqrt(fit.misfit / weight / (freedom * root * root * root));
}

tvseg_status tvs_choose_tolerance(tvs_search *search, tvseg_error *error)
{
    (void)error;
    tvs_scene *scene = &search->scene;
    scene->none = 1;
    for (size_t node = 0; node < scene->node_count; node++)
        scene->tolerances[node] = 1;
    tvs_layout_clear(&search->layout);
    double found[PROBES];
    size_t count = 0;
    const size_t probes = scene->node_count / 4 < PROBES ? scene->node_count / 4 : PROBES;
    for (size_t i = 0; i < probes; i++) {
        found[count] = probe(search, (uint32_t)((uint64_t)i * scene->node_count / probes));
        count += isnan(found[count]) ? 0 : 1;
    }
    tvs_sort_doubles(found, count);
    const double sigma = 1 * fmax(1e-4, count ? found[count / 4] : 0);
    scene->none = fmax(4.5, 1.5 - log(sigma));
    scene->tolerance = sigma * sqrt(2 * scene->none);
    if (search->settings->shapes.tolerance > 0)
        scene->tolerance = search->settings->shapes.tolerance / scene->problem->mesh->scale;
    for (size_t node = 0; node < scene->node_count; node++) {
        scene->tolerances[node] = scene->tolerance;
        if (tvs_scene_is_cloud(scene)) {
            scene->leeways[node] = 1;
            continue;
        }
        double longest = 0;
        for (size_t k = 0; k < 3; k++)
            longest =
                fmax(longest, vec3_norm(vec3_sub(tvs_scene_corner(scene, node, k),
                                                 tvs_scene_corner(scene, node, (k + 1) % 3))));
        const double height = 2 * scene->problem->areas[node] / scene->weights[node] / longest;
        const double sine = 0.342 + 1 * scene->tolerance / (height + 1e-30);
        scene->leeways[node] = sine * sine;
    }
    static const double units[] = {1.5, 3.5, 4.5, 5, 6};
    for (int kind = 0; kind < TVSEG_SHAPE_FREEFORM; kind++)
        scene->prices[kind] = search->settings->shapes.kinds >> kind & 1
                                  ? 9 * units[kind] + (tvs_scene_is_cloud(scene) ? 20 : 0)
                                  : INFINITY;
    tvs_layout_clear(&search->layout);
    return TVSEG_OK;
}
