#include "detection/tiles.h"

/* The share of a tile that other tiles cover. White noise blurs the ends of true shapes too, so
 * there it is high. It falls as a shape's residuals turn out to be bumps. */
static const double WHITE_COVER = 0.6, COVER_PER_BUMP = 1.5, BUMPY_COVER = 0.15, EXACT_COVER = 0.1;

/* True planes meet at creases, which noise hardly blurs. This holds where they are the only kind.
 */
static const double PLANES_COVER = 0.2;

/* Without noise, tiles are only a few nodes wide, so they cover at up to this many times the cost.
 * Where that is in doubt, it goes for the shapes whose variance is above this. */
static const double NARROW_LENIENCE = 16, POOR_FIT = 1.5;

/* A shape is followed into others for at most this many times its own size. */
enum { REACH = 3 };

/* A shape is a tile too if half of its outline runs along tiles of about its own size, or a third
 * where there may be no noise, or planes are the only kind. */
enum { LIKE_SIZE = 3, SPREADS = 6 };

/* A plane this many times as large as the mean shape is no tile, even if it is a warped wall. */
enum { WALL_SIZE = 3 };

typedef struct census {
    const tvs_layout *layout;
    tvs_walk walk;
    bool *tiles;
    double *surplus;   /* by shape: its nodes, each as often as a tile fits it, less those needed */
    uint32_t *doubted; /* the shapes that are no tiles, but still count as cover */
    size_t doubted_count;
} census;

static void reach_around(census *self, uint32_t node, uint32_t label)
{
    const tvs_layout *layout = self->layout;
    const tvs_scene *scene = layout->scene;
    const bool narrow =
        scene->exact || (scene->steep && layout->shapes[label].model.variance > POOR_FIT);
    const double lenience = narrow ? NARROW_LENIENCE : 1;
    TVS_EACH_ARC (arc, scene->graph, node)
        if (layout->labels[arc->node] != label && tvs_walk_discover(&self->walk, arc->node) &&
            tvs_layout_cost(layout, arc->node, label) <
                lenience * tvs_scene_none_cost(scene, arc->node))
            tvs_walk_push(&self->walk, arc->node);
}

/* The nodes around a shape that it fits, though they are not its own. */
static tvs_nodes find_cover(census *self, uint32_t label)
{
    const tvs_shape *shape = &self->layout->shapes[label];
    tvs_walk_restart(&self->walk);
    for (size_t i = 0; i < shape->member_count; i++)
        reach_around(self, shape->members[i], label);
    for (size_t i = 0; i < self->walk.count && i < REACH * shape->size; i++)
        reach_around(self, self->walk.queue[i], label);
    return tvs_walk_nodes(&self->walk);
}

/* The mean product of the distances of neighbouring points, over the variance of the noise: 0 if
 * they are white noise, and more if the surface leaves the shape. */
static double measure_bumps(const tvs_layout *layout, const tvs_shape *shape)
{
    const tvs_scene *scene = layout->scene;
    double sum = 0;
    for (size_t i = 0; i < shape->member_count; i++) {
        const uint32_t node = shape->members[i];
        vec3 partner = tvs_scene_corner(scene, node, scene->corner_count - 1);
        if (tvs_scene_is_cloud(scene))
            TVS_EACH_ARC (arc, scene->graph, node)
                if (layout->labels[arc->node] == layout->labels[node])
                    partner = tvs_scene_corner(scene, arc->node, 0);
        sum += tvs_surface_distance(&shape->model.surface, tvs_scene_corner(scene, node, 0)) *
               tvs_surface_distance(&shape->model.surface, partner) * scene->precisions[node];
    }
    return 2 * sum / (double)shape->member_count;
}

static bool has_curves(const tvs_scene *scene)
{
    for (int kind = TVSEG_SHAPE_CYLINDER; kind < TVSEG_SHAPE_FREEFORM; kind++)
        if (isfinite(scene->prices[kind]))
            return true;
    return false;
}

static bool is_wall(const tvs_layout *layout, const tvs_shape *shape)
{
    return shape->model.surface.kind == TVSEG_SHAPE_PLANE &&
           shape->size / WALL_SIZE > layout->scene->node_count / layout->shape_count;
}

static double needed_cover(const tvs_layout *layout, const tvs_shape *shape)
{
    if (is_wall(layout, shape))
        return INFINITY;
    if (layout->scene->exact)
        return EXACT_COVER;
    const double white = has_curves(layout->scene) ? WHITE_COVER : PLANES_COVER;
    return fmax(BUMPY_COVER, white - COVER_PER_BUMP * measure_bumps(layout, shape));
}

/* Every shape starts as a tile. Where it runs on over nodes with no shape, it covers itself. */
static void count_cover(census *self)
{
    const tvs_layout *layout = self->layout;
    for (uint32_t label = 0; label < layout->shape_count; label++) {
        const tvs_shape *shape = &layout->shapes[label];
        const tvs_nodes cover = find_cover(self, label);
        for (size_t i = 0; i < cover.count; i++) {
            const uint32_t other = layout->labels[cover.of[i]];
            self->surplus[other == TVSEG_NO_LABEL ? label : other]++;
        }
        self->surplus[label] -= ceil(needed_cover(layout, shape) * (double)shape->size);
        self->tiles[label] = true;
    }
}

static void review(census *self, uint32_t label)
{
    if (self->tiles[label] && self->surplus[label] < 0) {
        self->tiles[label] = false;
        self->doubted[self->doubted_count++] = label;
    }
}

/* A shape with too little cover stops being a tile, and then covers no others. */
static void peel(census *self)
{
    for (uint32_t label = 0; label < self->layout->shape_count; label++)
        review(self, label);
    while (self->doubted_count > 0) {
        const tvs_nodes cover = find_cover(self, self->doubted[--self->doubted_count]);
        for (size_t i = 0; i < cover.count; i++) {
            const uint32_t other = self->layout->labels[cover.of[i]];
            if (other != TVSEG_NO_LABEL) {
                self->surplus[other]--;
                review(self, other);
            }
        }
    }
}

static bool is_among_tiles(const census *self, uint32_t label)
{
    const tvs_layout *layout = self->layout;
    const tvs_shape *shape = &layout->shapes[label];
    const int weight = layout->scene->steep || !has_curves(layout->scene) ? 2 : 1;
    if (is_wall(layout, shape))
        return false;
    ptrdiff_t balance = 0;
    for (size_t i = 0; i < shape->member_count; i++) {
        TVS_EACH_ARC (arc, layout->scene->graph, shape->members[i]) {
            const uint32_t other = layout->labels[arc->node];
            if (other != label && other != TVSEG_NO_LABEL)
                balance +=
                    self->tiles[other] && layout->shapes[other].size >= shape->size / LIKE_SIZE
                        ? weight
                        : -1;
        }
    }
    return balance > 0;
}

/* Peeling also eats into a mosaic from its rim. An exact shape is never in doubt. */
static void spread(census *self)
{
    for (int pass = 0; pass < SPREADS && !self->layout->scene->exact; pass++)
        for (uint32_t label = 0; label < self->layout->shape_count; label++)
            self->tiles[label] = self->tiles[label] || is_among_tiles(self, label);
}

tvseg_status tvs_find_tiles(const tvs_layout *layout, bool **tiles, tvs_pool *pool,
                            tvseg_error *error)
{
    census self = {.layout = layout};
    tvs_walk_init(&self.walk, layout->scene->node_count, pool);
    *tiles = TVS_ALLOCATE(pool, self.tiles, layout->shape_count);
    TVS_ALLOCATE(pool, self.surplus, layout->shape_count);
    TVS_ALLOCATE(pool, self.doubted, layout->shape_count);
    TVS_TRY(tvs_pool_check(pool, error));
    count_cover(&self);
    peel(&self);
    if (memchr(self.tiles, true, layout->shape_count))
        spread(&self);
    return TVSEG_OK;
}
