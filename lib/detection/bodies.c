/* A scan's far wall is noisier than the table before it, so each body is measured by itself. A body
 * is a large connected part of the surface, or all the small parts together. */
#include "detection/roughness.h"
#include "mesh/sets.h"

enum { MOST_BODIES = 32, LEAST_POINTS = 4096 };

typedef struct bodies {
    uint32_t *of; /* by node: 0 for the small parts */
    size_t sizes[MOST_BODIES + 1], count;
    size_t largest;
} bodies;

/* `parts` has a zero for each node. */
static void find_bodies(bodies *found, const tvs_scene *scene, uint32_t *parts)
{
    const tvs_graph *graph = scene->graph;
    tvs_fill_identity(found->of, graph->node_count);
    for (size_t edge = 0; edge < graph->edge_count; edge++)
        tvs_sets_unite(found->of, graph->ends[edge][0], graph->ends[edge][1]);
    const size_t part_count = tvs_sets_number(found->of, graph->node_count);
    for (size_t node = 0; node < graph->node_count; node++)
        parts[found->of[node]]++;

    const size_t least = tvs_scene_nodes_for(scene, LEAST_POINTS);
    found->count = 1;
    for (size_t part = 0; part < part_count; part++) {
        const bool large = parts[part] >= least && parts[part] > graph->node_count / MOST_BODIES;
        const size_t body = large ? found->count++ : 0;
        found->sizes[body] += parts[part];
        found->largest = found->sizes[body] > found->sizes[found->largest] ? body : found->largest;
        parts[part] = (uint32_t)body;
    }
    for (size_t node = 0; node < graph->node_count; node++)
        found->of[node] = parts[found->of[node]];
}

static tvseg_status measure_body(tvs_search *search, const bodies *found, size_t body, bool wide,
                                 tvs_roughness *roughness, tvseg_error *error)
{
    tvs_walk_restart(&search->flood);
    for (uint32_t node = 0; node < search->scene.node_count; node++)
        if (found->of[node] == body)
            tvs_walk_push(&search->flood, node);
    return tvs_measure_roughness(search, tvs_walk_nodes(&search->flood), wide, roughness, error);
}

static tvseg_status measure(tvs_search *search, tvs_roughness *largest, double *deviations,
                            tvs_pool *scratch, tvseg_error *error)
{
    const tvs_scene *scene = &search->scene;
    bodies found = {0};
    uint32_t *parts;
    TVS_ALLOCATE(scratch, found.of, scene->node_count);
    TVS_ALLOCATE(scratch, parts, scene->node_count);
    TVS_TRY(tvs_pool_check(scratch, error));
    find_bodies(&found, scene, parts);
    TVS_TRY(measure_body(search, &found, found.largest, false, largest, error));
    double by_body[MOST_BODIES + 1] = {0};
    for (size_t body = 0; body < found.count; body++) {
        tvs_roughness own = *largest;
        if (body != found.largest && found.sizes[body] >= tvs_scene_nodes_for(scene, LEAST_POINTS))
            TVS_TRY(measure_body(search, &found, body, largest->wide > 0, &own, error));
        by_body[body] = own.deviation;
    }
    for (size_t node = 0; node < scene->node_count; node++)
        deviations[node] = by_body[found.of[node]];
    return TVSEG_OK;
}

tvseg_status tvs_measure_bodies(tvs_search *search, tvs_roughness *largest, double *deviations,
                                tvseg_error *error)
{
    tvs_pool scratch = {0};
    const tvseg_status status = measure(search, largest, deviations, &scratch, error);
    tvs_pool_release(&scratch);
    return status;
}
