/* A point of the sphere with a basis of its tangent plane. When the frame is carried along a
 * geodesic, so is every tangent that is kept in its coordinates, at no cost. */
#ifndef TVS_GEOMETRY_FRAME_H
#define TVS_GEOMETRY_FRAME_H

#include "geometry/sphere.h"
#include "geometry/vec2.h"

/* Orthonormal and right-handed. */
typedef struct tvs_frame {
    vec3 x, y, centre;
} tvs_frame;

static inline tvs_frame tvs_frame_at(vec3 centre)
{
    vec3 basis[2];
    tvs_sphere_basis(centre, basis);
    return (tvs_frame){basis[0], basis[1], centre};
}

/* Parallel transport to a new centre. Rounding does not build up over many steps. */
static inline tvs_frame tvs_frame_carry(const tvs_frame *frame, vec3 centre)
{
    const vec3 carried = tvs_sphere_transport(frame->centre, centre, frame->x);
    const vec3 x = vec3_unit(tvs_sphere_project(centre, carried));
    return (tvs_frame){x, vec3_cross(centre, x), centre};
}

/* The coordinates of the tangent part of v. */
static inline vec2 tvs_frame_flatten(const tvs_frame *frame, vec3 v)
{
    return (vec2){vec3_dot(frame->x, v), vec3_dot(frame->y, v)};
}

/* The tangent with these coordinates. */
static inline vec3 tvs_frame_tangent(const tvs_frame *frame, vec2 v)
{
    return vec3_add_scaled(vec3_scale(v.x, frame->x), v.y, frame->y);
}

/* The coordinates of v, with z along the centre. */
static inline vec3 tvs_frame_to_local(const tvs_frame *frame, vec3 v)
{
    return (vec3){vec3_dot(frame->x, v), vec3_dot(frame->y, v), vec3_dot(frame->centre, v)};
}

/* The vector with these coordinates. */
static inline vec3 tvs_frame_to_world(const tvs_frame *frame, vec3 v)
{
    return vec3_add_scaled(tvs_frame_tangent(frame, (vec2){v.x, v.y}), v.z, frame->centre);
}

/* log_m(g), in coordinates. */
static inline vec2 tvs_frame_log(const tvs_frame *frame, vec3 g)
{
    return tvs_frame_flatten(frame, tvs_sphere_log(frame->centre, g));
}

#endif
