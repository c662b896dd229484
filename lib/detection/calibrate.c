/* docs/shapes.md gives the reasons for these figures. */
#include "detection/calibrate.h"

#include "detection/roughness.h"
#include "mesh/box.h"

/* The cost of lying three deviations from a shape. No shape costs at least that, and more where a
 * fit by chance is less likely: by log(h / deviation), from this cost at a deviation of h / 20. */
static const double LEAST_NONE = 4.5, USUAL_DEVIATION = 0.05;

/* A shape may scatter up to three times as widely as the noise that was measured. */
static const double MOST_VARIANCE = 9;

/* On an exact mesh two triangles pay for a plane, and one does not. In a cloud a few stray points
 * are always nearly coplanar, so it takes ten. */
static const double MESH_PRICE = 15, CLOUD_PRICE = 45;

/* What each kind adds to that, in nodes without a shape. A cylinder costs more than two planes,
 * since any two adjacent strips lie on one, and a sphere more than a cone, since any two coaxial
 * circles do. */
static const double COMPLEXITY[TVSEG_SHAPE_FREEFORM] = {0, 2.7, 4.4, 6, 7};

/* On each node, for each unit of complexity. Where errors are not white, a slight bend of a large
 * shape is significant, but is still no reason to take another kind. */
static const double WHITE_SURCHARGE = 0.003, WIDE_SURCHARGE = 0.05;

/* A shape that picks its own outline gains this many times what a round probe does. */
static const double LURE_MARGIN = 3;

/* Under white noise, and the lure at which it reaches about 1. It grows with the width of a bump,
 * and so with the root of the lure. */
static const double MESH_SMOOTHNESS = 0.45, CLOUD_SMOOTHNESS = 0.225, SMOOTHNESS_LURE = 50;

/* The sine by which a facet may differ from the surface at its corners: 20 degrees, so that an
 * octagon is a cylinder and a hexagon is not. A point's normal only tells a plane from the one that
 * holds a scan line: 45 degrees. */
static const double FACET_LEEWAY = 0.342, POINT_LEEWAY = 0.707;

/* The precisions arrive as the deviation of each node. */
static void set_tolerances(tvs_scene *scene, double deviation, double wanted)
{
    scene->none = LEAST_NONE + fmax(0, log(USUAL_DEVIATION / deviation));
    const double deviations = sqrt(2 * scene->none);
    wanted = wanted > 0 ? fmax(wanted / scene->problem->mesh->scale, 1e-12) : 0;
    scene->tolerance = wanted > 0 ? wanted : deviations * deviation;
    scene->most_variance = wanted > 0 ? 1 : MOST_VARIANCE;
    for (size_t node = 0; node < scene->node_count; node++) {
        const double tolerance = wanted > 0 ? wanted : deviations * scene->precisions[node];
        scene->precisions[node] = scene->none / (tolerance * tolerance);
    }
}

static void set_prices(tvs_scene *scene, const tvs_roughness *roughness, unsigned kinds)
{
    const bool cloud = tvs_scene_is_cloud(scene);
    const double base = (cloud ? CLOUD_PRICE : MESH_PRICE) + LURE_MARGIN * roughness->lure;
    const double surcharge = fmax(WHITE_SURCHARGE, WIDE_SURCHARGE * (cloud ? 1 : roughness->wide));
    scene->least_price = base;
    for (int kind = 0; kind < TVSEG_SHAPE_FREEFORM; kind++) {
        const bool wanted = kinds & TVSEG_SHAPE_BIT(kind);
        scene->prices[kind] = wanted ? base + scene->none * COMPLEXITY[kind] : INFINITY;
        scene->surcharges[kind] = surcharge * COMPLEXITY[kind];
    }
}

static double choose_smoothness(const tvs_scene *scene, const tvs_roughness *roughness)
{
    if (!isnan(scene->problem->beta))
        return scene->problem->beta;
    const double white = tvs_scene_is_cloud(scene) ? CLOUD_SMOOTHNESS : MESH_SMOOTHNESS;
    return sqrt(white * white + roughness->lure / SMOOTHNESS_LURE);
}

/* An edge counts by its share of its nodes' perimeters, and so as 1 in an even mesh of any size. */
static void set_cuts(tvs_scene *scene)
{
    const tvseg_mesh *mesh = scene->problem->mesh;
    const tvs_graph *graph = scene->graph;
    memset(scene->cuts, 0, graph->edge_count * sizeof *scene->cuts);
    for (size_t node = 0; node < scene->node_count; node++) {
        double perimeter = 0;
        TVS_EACH_ARC (arc, graph, node)
            perimeter += mesh->edge_lengths[graph->mesh_edges[arc->edge]] / mesh->scale;
        const double factor = perimeter > 0 ? 3 * scene->smoothness / perimeter : 0;
        TVS_EACH_ARC (arc, graph, node)
            scene->cuts[arc->edge] += factor * scene->problem->lengths[arc->edge];
    }
}

/* Noise turns a triangle by up to the tolerance over its least height. */
static double facet_leeway(const tvs_scene *scene, size_t node)
{
    const vec3 a = tvs_scene_corner(scene, node, 0);
    const vec3 u = vec3_sub(tvs_scene_corner(scene, node, 1), a);
    const vec3 v = vec3_sub(tvs_scene_corner(scene, node, 2), a), w = vec3_sub(u, v);
    const double longest = tvs_greater(vec3_dot(u, u), tvs_greater(vec3_dot(v, v), vec3_dot(w, w)));
    const double turn = sqrt(longest * scene->none / scene->precisions[node]);
    const double twice_area = vec3_norm(vec3_cross(u, v));
    return turn < twice_area ? FACET_LEEWAY + turn / twice_area : 1;
}

tvseg_status tvs_calibrate(tvs_search *search, tvseg_error *error)
{
    tvs_scene *scene = &search->scene;
    const tvs_shape_options *options = &search->settings->shapes;
    tvs_roughness roughness;
    TVS_TRY(tvs_measure_bodies(search, &roughness, scene->precisions, error));
    scene->exact = roughness.exact;
    scene->steep = roughness.steep;
    scene->smoothness = choose_smoothness(scene, &roughness);
    set_tolerances(scene, roughness.deviation, options->tolerance);
    set_prices(scene, &roughness, options->kinds);
    set_cuts(scene);
    for (size_t node = 0; node < scene->node_count; node++) {
        const double sine = tvs_scene_is_cloud(scene) ? POINT_LEEWAY : facet_leeway(scene, node);
        scene->leeways[node] = sine * sine;
    }
    tvs_layout_clear(&search->layout);
    tvs_move_reset(&search->move);
    return TVSEG_OK;
}
