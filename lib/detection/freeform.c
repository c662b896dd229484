#include "detection/freeform.h"

#include "mesh/sets.h"

tvseg_status tvs_find_freeform(const tvs_layout *layout, uint32_t *labels, uint32_t *parents,
                               tvs_pool *scratch, tvseg_error *error)
{
    (void)scratch, (void)error;
    const tvs_scene *scene = layout->scene;
    for (size_t node = 0; node < scene->node_count; node++)
        labels[node] = layout->labels[node] == TVSEG_NO_LABEL && !tvs_scene_is_cloud(scene)
                           ? TVS_FREEFORM
                           : layout->labels[node];
    tvs_fill_identity(parents, scene->node_count);
    for (size_t edge = 0; edge < scene->graph->edge_count; edge++) {
        const uint32_t a = scene->graph->ends[edge][0], b = scene->graph->ends[edge][1];
        if (labels[a] == labels[b] &&
            (labels[a] != TVS_FREEFORM || tvs_scene_cosine(scene, a, b) > 0.85))
            tvs_sets_unite(parents, a, b);
    }
    return TVSEG_OK;
}
