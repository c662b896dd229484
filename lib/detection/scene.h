/* The surface as the search for shapes sees it, and the terms of its energy:
 *
 *     sum_n cost(n, label of n)  +  sum_cut edges cuts[e]  +  sum_shapes prices[kind]
 *
 * Lengths are in h, from a point amid the surface. Costs are negative log-likelihoods, so they
 * count elements and not their area: a sliver is as much evidence as a large triangle.
 */
#ifndef TVS_DETECTION_SCENE_H
#define TVS_DETECTION_SCENE_H

#include "primitives/surface.h"
#include "problem/driver.h"

/* What a label stands for: a surface, and how widely its nodes scatter about it. */
typedef struct tvs_model {
    tvs_surface surface;
    double variance;  /* over that of the scene's noise: at least 1 */
    double surcharge; /* on each node, for the kind and the variance */
} tvs_model;

typedef struct tvs_scene {
    const tvs_problem *problem;
    const tvs_graph *graph;
    size_t node_count, point_count;
    size_t corner_count; /* of a node: 3, or 1 in a cloud */
    vec3 origin;         /* in the mesh's unit */
    vec3 *points;        /* in the order in which the nodes use them */
    uint32_t *corners;
    double *weights; /* by node: the caller's, or 1 */

    /* The rest follows from the noise: see calibrate.h. */
    bool exact;         /* there is none */
    bool steep;         /* there may be none: see tvs_roughness */
    double tolerance;   /* that of the largest body */
    double *precisions; /* by node: none / tolerance^2, which is 1 / (2 deviation^2) */
    double *leeways;    /* by node: the squared sine up to which its normal may differ for free */
    double none;        /* the cost of no shape, and of lying at the tolerance from one */
    double most_variance;
    double least_price; /* that of a plane, wanted or not */
    double smoothness;
    double *cuts;                            /* by edge: 2 smoothness in an even mesh */
    double prices[TVSEG_SHAPE_FREEFORM];     /* infinite for a kind that is not wanted */
    double surcharges[TVSEG_SHAPE_FREEFORM]; /* on each node */
} tvs_scene;

/* Allocates the scene, and fills in what does not follow from the noise. */
tvseg_status tvs_scene_init(tvs_scene *scene, const tvs_problem *problem, tvs_pool *pool,
                            tvseg_error *error);

static inline bool tvs_scene_is_cloud(const tvs_scene *scene)
{
    return scene->corner_count == 1;
}

/* How many nodes have so many points: a mesh has twice as many triangles as vertices. */
static inline size_t tvs_scene_nodes_for(const tvs_scene *scene, size_t points)
{
    return tvs_scene_is_cloud(scene) ? points : 2 * points;
}

static inline vec3 tvs_scene_corner(const tvs_scene *scene, size_t node, size_t corner)
{
    return scene->points[scene->corners[node * scene->corner_count + corner]];
}

vec3 tvs_scene_centroid(const tvs_scene *scene, size_t node);

/* The cosine between the normals of two nodes, or between their lines if those have no side. */
static inline double tvs_scene_cosine(const tvs_scene *scene, size_t a, size_t b)
{
    const double cosine = vec3_dot(scene->problem->normals[a], scene->problem->normals[b]);
    return tvs_scene_is_cloud(scene) || scene->problem->unoriented ? fabs(cosine) : cosine;
}

static inline double tvs_scene_none_cost(const tvs_scene *scene, size_t node)
{
    return scene->none * scene->weights[node];
}

/* weight (precision mean distance^2 / variance + none tilt + surcharge), where the tilt goes
 * from 0 to 1 for a normal that is far off. */
double tvs_scene_cost(const tvs_scene *scene, size_t node, const tvs_model *model);

// clang-format off
#define TVS_EACH_ARC(arc, graph, node)                                   \
    for (const tvs_arc *(arc) = &(graph)->arcs[(graph)->first_arc[node]], \
         *arc##_end = &(graph)->arcs[(graph)->first_arc[(node) + 1]]; (arc) < arc##_end; (arc)++)
// clang-format on

#endif
