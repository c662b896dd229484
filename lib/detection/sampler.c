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
    const double tolerance = scene->tolerances[node];
    const vec3 normal = scene->problem->normals[node];
    sample->weight += share * tvs_scene_none_cost(scene, node) / (tolerance * tolerance);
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
        const size_t share = tvs_scene_nodes_per_point(sampler->scene), count = most / share;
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
    return tvs_sampler_add(sampler, nodes, most);
}
