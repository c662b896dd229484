#include "detection/sampler.h"

void tvs_sampler_init(tvs_sampler *sampler, const tvs_scene *scene, tvs_pool *pool)
{
    *sampler = (tvs_sampler){.scene = scene};
    TVS_ALLOCATE(pool, sampler->samples, scene->point_count);
    TVS_ALLOCATE(pool, sampler->points, scene->point_count);
    TVS_ALLOCATE(pool, sampler->slots, scene->point_count);
}

static void add_corner(tvs_sampler *sampler, uint32_t node, size_t corner, double share)
{
    const tvs_scene *scene = sampler->scene;
    const uint32_t point = scene->corners[node * scene->corner_count + corner];
    uint32_t *slot = &sampler->slots[point];
    if (*slot >= sampler->count || sampler->points[*slot] != point) {
        *slot = (uint32_t)sampler->count++;
        sampler->points[*slot] = point;
        sampler->samples[*slot] = (tvs_sample){.point = scene->points[point]};
    }
    tvs_sample *sample = &sampler->samples[*slot];
    const vec3 normal = scene->problem->normals[node];
    sampler->weight += share * scene->weights[node];
    sample->weight += share * scene->weights[node] * scene->precisions[node];
    sample->normal =
        vec3_add_scaled(sample->normal, vec3_dot(sample->normal, normal) < 0 ? -1 : 1, normal);
}

tvs_samples tvs_sampler_add(tvs_sampler *sampler, tvs_nodes nodes, size_t most)
{
    const size_t corners = sampler->scene->corner_count;
    if (nodes.count <= most) {
        for (size_t i = 0; i < nodes.count; i++)
            for (size_t k = 0; k < corners; k++)
                add_corner(sampler, nodes.of[i], k, 1 / (double)corners);
    } else {
        const size_t share = tvs_scene_nodes_for(sampler->scene, 1), count = most / share;
        for (size_t i = 0; i < count; i++)
            add_corner(sampler, nodes.of[(uint64_t)i * nodes.count / count], i % corners,
                       (double)share);
    }
    for (size_t i = 0; i < sampler->count; i++)
        sampler->samples[i].normal = vec3_unit(sampler->samples[i].normal);
    return (tvs_samples){sampler->samples, sampler->count};
}

tvs_samples tvs_sampler_take(tvs_sampler *sampler, tvs_nodes nodes, size_t most)
{
    sampler->count = 0;
    sampler->weight = 0;
    return tvs_sampler_add(sampler, nodes, most);
}

static tvs_samples samples_of(const tvs_sampler *sampler)
{
    return (tvs_samples){sampler->samples, sampler->count};
}

static double score_of(const tvs_sampler *sampler, const tvs_model *model, double misfit)
{
    return misfit / model->variance + sampler->weight * model->surcharge +
           sampler->scene->prices[model->surface.kind];
}

double tvs_sampler_score(const tvs_sampler *sampler, const tvs_model *model)
{
    return score_of(sampler, model, tvs_misfit(&model->surface, samples_of(sampler)));
}

/* The likeliest variance makes the mean cost of the distances 1/2. */
static tvs_choice choose_variance(const tvs_sampler *sampler, tvs_fit fit, double most)
{
    const double mean_cost = fit.misfit / sampler->weight;
    const double variance = fmax(1, fmin(2 * mean_cost, most));
    const tvs_model model = {fit.surface, variance,
                             sampler->scene->surcharges[fit.surface.kind] + log(variance) / 2};
    return (tvs_choice){model, mean_cost, score_of(sampler, &model, fit.misfit)};
}

tvs_choice tvs_sampler_fit(const tvs_sampler *sampler, const tvs_model *hint)
{
    const tvs_scene *scene = sampler->scene;
    double prices[TVSEG_SHAPE_FREEFORM];
    for (int kind = 0; kind < TVSEG_SHAPE_FREEFORM; kind++)
        prices[kind] = (hint ? hint->variance : 1) *
                       (scene->prices[kind] + sampler->weight * scene->surcharges[kind]);
    const tvs_fit fit =
        tvs_fit_best_kind(samples_of(sampler), prices, hint ? &hint->surface : NULL);
    return choose_variance(sampler, fit, scene->most_variance);
}

tvs_choice tvs_sampler_adjust(const tvs_sampler *sampler, const tvs_model *model)
{
    const tvs_fit fit = tvs_fit_surface(&model->surface, samples_of(sampler), INFINITY);
    return choose_variance(sampler, fit, model->variance);
}

tvs_choice tvs_sampler_polish(const tvs_sampler *sampler, const tvs_model *model)
{
    const tvs_fit fit = tvs_fit_precisely(&model->surface, samples_of(sampler));
    return choose_variance(sampler, fit, sampler->scene->most_variance);
}
