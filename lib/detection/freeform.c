#include "detection/freeform.h"

#include "detection/tiles.h"
#include "mesh/sets.h"

/* The cosine of the sharpest fold within a piece: 30 degrees. */
static const double SMOOTH = 0.866;

/* Fewer tiles than this are rather facets, and fewer points than this without a shape are no piece.
 */
enum { LEAST_TILES = 6, LEAST_POINTS = 12 };

/* On an exact surface, a shape that gains under this many times its price may be a mere facet. */
static const double SLIGHT = 2.5;

/* A triangle this many times as large as its neighbour is no facet of the same piece. */
static const double MOST_AREA_RATIO = 20;

typedef struct patch {
    uint32_t tiles, loose; /* counts of shapes, and of nodes without one */
    uint32_t label;
} patch;

typedef struct quilt {
    const tvs_layout *layout;
    bool *tiles;       /* by shape */
    bool *pliable;     /* by node: it may be part of a free-form piece */
    uint32_t *patches; /* by node: first as disjoint sets, and then their numbers */
} quilt;

/* A shape's normal has less noise than a node's own. */
static vec3 normal_at(const tvs_layout *layout, uint32_t node)
{
    vec3 normal = layout->scene->problem->normals[node];
    if (layout->labels[node] != TVSEG_NO_LABEL)
        tvs_surface_project(&layout->shapes[layout->labels[node]].model.surface,
                            tvs_scene_centroid(layout->scene, node), &normal);
    return normal;
}

static bool is_smooth(const tvs_layout *layout, uint32_t a, uint32_t b)
{
    const tvs_scene *scene = layout->scene;
    const vec3 normal = normal_at(layout, a);
    if (fabs(vec3_dot(normal, normal_at(layout, b))) < SMOOTH)
        return false;
    if (!tvs_scene_is_cloud(scene)) {
        const double *areas = scene->problem->mesh->areas;
        const double ratio = areas[scene->graph->elements[a]] / areas[scene->graph->elements[b]];
        return tvs_scene_cosine(scene, a, b) > 0 && fmax(ratio, 1 / ratio) < MOST_AREA_RATIO;
    }
    const vec3 offset = vec3_sub(tvs_scene_centroid(scene, a), tvs_scene_centroid(scene, b));
    const double rise = vec3_dot(offset, normal);
    return 4 * rise * rise < (1 - SMOOTH * SMOOTH) * vec3_dot(offset, offset);
}

static bool is_pliable(const quilt *self, uint32_t node)
{
    const tvs_layout *layout = self->layout;
    const uint32_t label = layout->labels[node];
    if (label != TVSEG_NO_LABEL)
        return self->tiles[label] ||
               (layout->scene->exact &&
                layout->shapes[label].gain < SLIGHT * tvs_layout_price(layout, label));
    int balance = 0;
    TVS_EACH_ARC (arc, layout->scene->graph, node)
        balance += is_smooth(layout, node, arc->node) ? 1 : -1;
    return balance > 0;
}

static size_t find_patches(const quilt *self)
{
    const tvs_layout *layout = self->layout;
    const tvs_graph *graph = layout->scene->graph;
    for (uint32_t node = 0; node < graph->node_count; node++)
        self->pliable[node] = is_pliable(self, node);
    tvs_fill_identity(self->patches, graph->node_count);
    for (size_t edge = 0; edge < graph->edge_count; edge++) {
        const uint32_t a = graph->ends[edge][0], b = graph->ends[edge][1];
        const bool one_shape =
            layout->labels[a] == layout->labels[b] && layout->labels[a] != TVSEG_NO_LABEL;
        if (one_shape || (self->pliable[a] && self->pliable[b] && is_smooth(layout, a, b)))
            tvs_sets_unite(self->patches, a, b);
    }
    return tvs_sets_number(self->patches, graph->node_count);
}

static size_t label_patches(const quilt *self, patch *patches, size_t patch_count)
{
    const tvs_layout *layout = self->layout;
    for (size_t label = 0; label < layout->shape_count; label++)
        patches[self->patches[layout->shapes[label].members[0]]].tiles++;
    for (size_t node = 0; node < layout->scene->node_count; node++)
        patches[self->patches[node]].loose += layout->labels[node] == TVSEG_NO_LABEL ? 1 : 0;
    const tvs_scene *scene = layout->scene;
    const double least_loose = fmax((double)tvs_scene_nodes_for(scene, LEAST_POINTS),
                                    2 * scene->least_price / scene->none);
    size_t count = layout->shape_count;
    for (size_t i = 0; i < patch_count; i++) {
        const bool freeform = patches[i].tiles >= LEAST_TILES || patches[i].loose >= least_loose;
        patches[i].label = freeform ? (uint32_t)count++ : TVSEG_NO_LABEL;
    }
    return count;
}

tvseg_status tvs_label_freeform(const tvs_layout *layout, uint32_t *labels, size_t *count,
                                tvs_pool *scratch, tvseg_error *error)
{
    const size_t node_count = layout->scene->node_count;
    quilt self = {.layout = layout, .patches = labels};
    TVS_ALLOCATE(scratch, self.pliable, node_count);
    TVS_TRY(tvs_pool_check(scratch, error));
    TVS_TRY(tvs_find_tiles(layout, &self.tiles, scratch, error));
    const size_t patch_count = find_patches(&self);
    patch *patches;
    TVS_ALLOCATE(scratch, patches, patch_count);
    TVS_TRY(tvs_pool_check(scratch, error));
    *count = label_patches(&self, patches, patch_count);
    for (size_t node = 0; node < node_count; node++) {
        const uint32_t label = patches[self.patches[node]].label;
        labels[node] = label == TVSEG_NO_LABEL ? layout->labels[node] : label;
    }
    return TVSEG_OK;
}
