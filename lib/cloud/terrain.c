/* Telling a terrain, which has one height at each place of the map, from an object. */
#include "cloud/builder.h"
#include "cloud/nearest.h"

enum { SAMPLES = 2048 };

/* Walls say nothing, and their neighbours on the map do lie above them. */
static const double least_level_cosine = 0.5;

/* Two level places are in different layers if the slope between them is steeper than this. */
static const double steepest_slope = 3;

/* On a closed object, every other sample has its nearest on the map in another layer. */
static const double most_layered_share = 0.1;

/* The area on the map of a site that is fairly level, and otherwise 0. */
static double footprint(const tvs_cloud_builder *builder, size_t site)
{
    const tvs_tangent *tangent = &builder->tangents[site];
    const double cosine = fabs(tangent->normal.z);
    return !tvs_is_stray(tangent) && cosine >= least_level_cosine ? cosine * builder->areas[site]
                                                                  : 0;
}

/* Draws sites by their footprint, so that a sparse layer counts as much as a dense one. */
static void draw_map(const tvs_cloud_builder *builder, tvs_kd_tree *map)
{
    double total = 0, passed = 0;
    for (size_t i = 0; i < builder->tree.count; i++)
        total += footprint(builder, i);
    map->count = 0;
    for (uint32_t i = 0; i < builder->tree.count && map->count < SAMPLES; i++) {
        passed += footprint(builder, i);
        if (passed > total / SAMPLES) {
            const vec3 p = builder->tree.sites[i].position;
            map->sites[map->count++] = (tvs_site){{p.x, p.y, 0}, i};
            passed = fmod(passed, total / SAMPLES);
        }
    }
    tvs_kd_tree_build(map, 1);
}

static size_t count_layered(const tvs_cloud_builder *builder, const tvs_kd_tree *map)
{
    tvs_nearest_search search;
    tvs_nearest_start(&search, map, 2);
    size_t count = 0;
    for (size_t i = 0; i < map->count; i++) {
        uint32_t pair[2];
        tvs_nearest_find(&search, map->sites[i].position, pair);
        const tvs_site a = map->sites[pair[0]], b = map->sites[pair[1]];
        const double run = vec3_norm(vec3_sub(a.position, b.position));
        const double rise =
            builder->tree.sites[a.item].position.z - builder->tree.sites[b.item].position.z;
        count += fabs(rise) > steepest_slope * run + 2 * builder->tangents[a.item].tolerance;
    }
    return count;
}

tvseg_status tvs_cloud_is_terrain(tvs_cloud_builder *builder, bool *terrain)
{
    tvs_kd_tree map;
    tvs_kd_tree_allocate(&map, &builder->scratch, SAMPLES);
    TVS_TRY(tvs_cloud_check(builder));
    draw_map(builder, &map);
    *terrain = map.count >= 2 &&
               (double)count_layered(builder, &map) <= most_layered_share * (double)map.count;
    return TVSEG_OK;
}
