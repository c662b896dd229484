/* The five kinds in their textbook forms, as the truth for the tests. */
#ifndef TESTS_PRIMITIVES_CLOSED_H
#define TESTS_PRIMITIVES_CLOSED_H

#include "primitives/primitive.h"

/* The unsigned distance, from a centre, an axis and radii. */
static inline double closed_distance(const tvs_primitive *shape, vec3 point)
{
    const vec3 offset = vec3_sub(point, shape->point);
    if (shape->kind == TVSEG_SHAPE_SPHERE)
        return fabs(vec3_norm(offset) - shape->radius);
    const double along = vec3_dot(offset, shape->axis);
    const double across = vec3_norm(vec3_cross(offset, shape->axis));
    if (shape->kind == TVSEG_SHAPE_PLANE)
        return fabs(along);
    if (shape->kind == TVSEG_SHAPE_CYLINDER)
        return fabs(across - shape->radius);
    if (shape->kind == TVSEG_SHAPE_CONE)
        return fabs(across * cos(shape->half_angle) - along * sin(shape->half_angle));
    return fabs(hypot(across - shape->radius, along) - shape->tube_radius);
}

/* The point at the angle `turn` about the axis and at `t` along the profile, which is a length on
 * a line and an angle on a circle. */
static inline vec3 closed_point(const tvs_primitive *shape, double turn, double t, vec3 *normal)
{
    vec2 place = {t, 0}, outward = {0, 1};
    if (shape->kind == TVSEG_SHAPE_CYLINDER) {
        place = (vec2){shape->radius, t};
        outward = (vec2){1, 0};
    } else if (shape->kind == TVSEG_SHAPE_CONE) {
        place = (vec2){t * sin(shape->half_angle), t * cos(shape->half_angle)};
        outward = (vec2){cos(shape->half_angle), -sin(shape->half_angle)};
    } else if (shape->kind != TVSEG_SHAPE_PLANE) {
        outward = (vec2){cos(t), sin(t)};
        place = shape->kind == TVSEG_SHAPE_SPHERE
                    ? vec2_scale(shape->radius, outward)
                    : vec2_add_scaled((vec2){shape->radius, 0}, shape->tube_radius, outward);
    }
    const tvs_frame frame = tvs_frame_at(shape->axis);
    const double c = cos(turn), s = sin(turn);
    *normal = tvs_frame_to_world(&frame, (vec3){outward.x * c, outward.x * s, outward.y});
    return vec3_add(shape->point,
                    tvs_frame_to_world(&frame, (vec3){place.x * c, place.x * s, place.y}));
}

#endif
