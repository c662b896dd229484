/* Turning a mesh and the caller's weights into the arrays of a problem. */
#ifndef TVS_PROBLEM_INSTANCE_H
#define TVS_PROBLEM_INSTANCE_H

#include "problem/problem.h"

/* What the caller lays over the mesh, in the mesh's order. Each array may be NULL. */
typedef struct tvs_overlay {
    const vec3 *normals;
    const double *triangle_weights, *edge_weights;
    double crease_angle;
    bool unoriented;
} tvs_overlay;

/* Starts as {0}, and must not move, since the problem points into it. */
typedef struct tvs_instance {
    tvs_problem problem;
    tvs_graph graph;
    vec3 *normals;
    double *areas, *lengths;
} tvs_instance;

/* Builds the graph if it is not there yet, and sets the problem's graph, normals, areas, lengths
 * and `unoriented`. The rest of the problem is the caller's to set. */
tvseg_status tvs_instance_load(tvs_instance *instance, const tvseg_mesh *mesh,
                               const tvs_overlay *overlay, int threads, tvseg_error *error);

/* Frees all but the graph. The instance can then only be released. */
void tvs_instance_shed(tvs_instance *instance);

void tvs_instance_release(tvs_instance *instance);

#endif
