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

typedef struct tvs_scene {
    const tvs_problem *problem;
    const tvs_graph *graph;
    size_t node_count, point_count;
    size_t corner_count; /* of a node: 3, or 1 in a cloud */
    vec3 origin;         /* in the mesh's unit */
    vec3 *points;        /* in the order in which the nodes use them */
    uint32_t *corners;
    double *weights; /* by node: the caller's, or 1 */
    double *cuts;    /* by edge */
    double smoothness;

    /* The rest follows from the tolerance: see tolerance.h. */
    double *tolerances; /* by node */
    double *leeways;    /* by node: the squared sine up to which its normal may differ for free */
    double tolerance;   /* a typical one */
    double none;        /* the cost of no shape, and of lying at the tolerance from one */
    double prices[TVSEG_SHAPE_FREEFORM]; /* infinite for a kind that is not wanted */
} tvs_scene;

/* Fills in all that does not follow from the tolerance. */
tvseg_status tvs_scene_init(tvs_scene *scene, const tvs_problem *problem, tvs_pool *pool,
                            tvseg_error *error);

static inline bool tvs_scene_is_cloud(const tvs_scene *scene)
{
    return scene->corner_count == 1;
}

/* How many nodes there are to a point: a mesh has twice as many triangles as vertices. */
static inline size_t tvs_scene_nodes_per_point(const tvs_scene *scene)
{
    return tvs_scene_is_cloud(scene) ? 1 : 2;
}

static inline vec3 tvs_scene_corner(const tvs_scene *scene, size_t node, size_t corner)
{
    return scene->points[scene->corners[node * scene->corner_count + corner]];
}

vec3 tvs_scene_centroid(const tvs_scene *scene, size_t node);

/* The cosine between the lines of two nodes' normals. */
static inline double tvs_scene_cosine(const tvs_scene *scene, size_t a, size_t b)
{
    const double cosine = vec3_dot(scene->problem->normals[a], scene->problem->normals[b]);
    return tvs_scene_is_cloud(scene) || scene->problem->unoriented ? fabs(cosine) : cosine;
}

static inline double tvs_scene_none_cost(const tvs_scene *scene, size_t node)
{
    return scene->none * scene->weights[node];
}

/* none (mean (distance / tolerance)^2 + a term for a normal that is far off), times the weight. */
double tvs_scene_cost(const tvs_scene *scene, size_t node, const tvs_surface *surface);

#define TVS_EACH_ARC(arc, graph, node)                                              \
    for (const tvs_arc *arc = &(graph)->arcs[(graph)->first_arc[node]],             \
                       *arc##_end = &(graph)->arcs[(graph)->first_arc[(node) + 1]]; \
         arc < arc##_end; arc++)

#endif
