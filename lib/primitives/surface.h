/* One model for all five kinds: a circle or a line, turned about an axis in its own plane.
 *
 * It is described by curvatures at one of its points, not by centres and radii. So a torus passes
 * through a cone and a cylinder into a plane as parameters reach 0, and no fit is singular there.
 */
#ifndef TVS_PRIMITIVES_SURFACE_H
#define TVS_PRIMITIVES_SURFACE_H

#include <tvseg/shapes.h>

#include "geometry/frame.h"

/* The frame's x runs along the parallel (the circle about the axis), y along the profile, and its
 * centre z is the normal. */
typedef struct tvs_surface {
    tvseg_shape_kind kind;
    vec3 origin;
    tvs_frame frame;
    double profile; /* k: the curvature of the profile, towards z. 0 but for spheres and tori */
    vec2 parallel; /* c: the curvature vector of the parallel, in y and z. 0 for a plane, (0, k) for
                    * a sphere, and along z for a cylinder */
} tvs_surface;

/* A change of a surface. A plane has the first three parameters, a cylinder five, a cone six and a
 * torus all. A sphere has the first three, and the fourth as its curvature. */
enum {
    TVS_SHIFT,
    TVS_TURN_X,
    TVS_TURN_Y,
    TVS_TURN_Z,
    TVS_BEND_SPHERE = TVS_TURN_Z,
    TVS_BEND_PARALLEL,
    TVS_TAPER,
    TVS_BEND_PROFILE,
    TVS_MOST_PARAMETERS
};

static inline int tvs_parameter_count(tvseg_shape_kind kind)
{
    static const int counts[] = {3, 5, 6, 4, 7};
    return counts[kind];
}

static inline tvs_surface tvs_plane_through(vec3 point, vec3 normal)
{
    return (tvs_surface){.kind = TVSEG_SHAPE_PLANE, .origin = point, .frame = tvs_frame_at(normal)};
}

/* The signed distance of a point, which grows along the normal. */
double tvs_surface_distance(const tvs_surface *surface, vec3 point);

/* The same, with the unit normal at the nearest point of the surface. */
double tvs_surface_project(const tvs_surface *surface, vec3 point, vec3 *normal);

enum { TVS_BATCH = 8 };

/* Some points, with their distances and the derivatives of those by each of a kind's parameters. */
typedef struct tvs_batch {
    double x[TVS_BATCH], y[TVS_BATCH], z[TVS_BATCH];
    double distances[TVS_BATCH], slopes[TVS_MOST_PARAMETERS][TVS_BATCH];
} tvs_batch;

/* Completes a batch whose points are set. */
void tvs_surface_linearise(const tvs_surface *surface, tvs_batch *batch);

/* Where a point lies on the surface, from the origin: x round the axis, and y along the profile. */
vec2 tvs_surface_locate(const tvs_surface *surface, vec3 point);

/* The surface after a step in its kind's parameters. */
tvs_surface tvs_surface_move(const tvs_surface *surface, const double step[TVS_MOST_PARAMETERS]);

/* The surface of another kind that agrees with it at the origin, as far as that kind can. */
tvs_surface tvs_surface_recast(const tvs_surface *surface, tvseg_shape_kind kind);

/* The torus with the same curvatures at the origin, whose profile runs along this parallel. */
tvs_surface tvs_surface_transpose(const tvs_surface *surface);

/* The cone with an axis of this direction that touches a sphere at its origin. */
tvs_surface tvs_surface_touch(const tvs_surface *sphere, vec3 axis);

#endif
