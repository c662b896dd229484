#include "primitives/surface.h"

/* Stands in for a length of 0, on the axis or at the profile's centre, where no normal exists. */
static const double TINY = 1e-150;

/* A point (x, v) of the frame, turned about the axis into the plane of the profile:
 *
 *     u = 1 - v.c     s = sqrt(u^2 + |c|^2 x^2)     g = x^2 / (s + u)     w = v - g c
 *
 * and measured against the profile there:
 *
 *     m = (0, 1) - k w     distance = (2 w_z - k |w|^2) / (1 + |m|)
 */
typedef struct foot {
    vec3 local;
    vec2 w, m;
    double s, g, m_length, distance;
} foot;

static inline foot find_foot(const tvs_surface *surface, vec3 point)
{
    const vec3 local = tvs_frame_to_local(&surface->frame, vec3_sub(point, surface->origin));
    const vec2 c = surface->parallel, v = {local.y, local.z};
    const double k = surface->profile, xx = local.x * local.x;
    const double u = 1 - vec2_dot(v, c), s = sqrt(u * u + vec2_square(c) * xx) + TINY;
    const double g = u > 0 ? xx / (s + u) : (s - u) / vec2_square(c);
    const vec2 w = vec2_add_scaled(v, -g, c);
    if (k == 0)
        return (foot){local, w, {0, 1}, s, g, 1, w.y};
    const vec2 m = {-k * w.x, 1 - k * w.y};
    const double length = sqrt(vec2_square(m)) + TINY;
    return (foot){local, w, m, s, g, length, (2 * w.y - k * vec2_square(w)) / (1 + length)};
}

/* The profile's normal n, turned back to the point. */
static inline vec3 local_normal(const tvs_surface *surface, const foot *at, vec2 n)
{
    const double lean = vec2_dot(n, surface->parallel) / at->s;
    const vec2 rest = vec2_add_scaled(n, -lean * at->g, surface->parallel);
    return (vec3){-lean * at->local.x, rest.x, rest.y};
}

static double height(const tvs_surface *surface, vec3 point)
{
    return vec3_dot(surface->frame.centre, vec3_sub(point, surface->origin));
}

double tvs_surface_distance(const tvs_surface *surface, vec3 point)
{
    if (surface->kind == TVSEG_SHAPE_PLANE)
        return height(surface, point);
    return find_foot(surface, point).distance;
}

double tvs_surface_project(const tvs_surface *surface, vec3 point, vec3 *normal)
{
    if (surface->kind == TVSEG_SHAPE_PLANE) {
        *normal = surface->frame.centre;
        return height(surface, point);
    }
    const foot at = find_foot(surface, point);
    const vec2 n = vec2_scale(1 / at.m_length, at.m);
    *normal = tvs_frame_to_world(&surface->frame, local_normal(surface, &at, n));
    return at.distance;
}

double tvs_surface_linearise(const tvs_surface *surface, vec3 point,
                             double slopes[TVS_MOST_PARAMETERS])
{
    const foot at = find_foot(surface, point);
    const vec2 n = vec2_scale(1 / at.m_length, at.m);
    const vec3 normal = local_normal(surface, &at, n), turn = vec3_cross(normal, at.local);
    const double lean = vec2_dot(n, surface->parallel) / at.s;
    const vec2 by_parallel = vec2_scale(-at.g, vec2_add_scaled(n, lean, at.w));
    slopes[TVS_SHIFT] = -normal.z;
    slopes[TVS_TURN_X] = turn.x;
    slopes[TVS_TURN_Y] = turn.y;
    slopes[TVS_TURN_Z] = turn.z;
    slopes[TVS_BEND_PARALLEL] = by_parallel.y;
    slopes[TVS_TAPER] = by_parallel.x;
    slopes[TVS_BEND_PROFILE] = (at.distance * at.distance - vec2_square(at.w)) / (2 * at.m_length);
    if (surface->kind == TVSEG_SHAPE_SPHERE)
        slopes[TVS_BEND_SPHERE] = slopes[TVS_BEND_PARALLEL] + slopes[TVS_BEND_PROFILE];
    return at.distance;
}

/* Cayley's rotation, which agrees with v + turn x v to first order. */
static vec3 rotate(vec3 v, vec3 turn)
{
    const vec3 first = vec3_cross(turn, v);
    const vec3 change = vec3_add_scaled(first, 0.5, vec3_cross(turn, first));
    return vec3_add_scaled(v, 1 / (1 + vec3_dot(turn, turn) / 4), change);
}

static tvs_frame turn_frame(const tvs_frame *frame, vec3 local_turn)
{
    const vec3 turn = tvs_frame_to_world(frame, local_turn);
    const vec3 z = vec3_unit(rotate(frame->centre, turn));
    const vec3 y = vec3_unit(vec3_cross(z, rotate(frame->x, turn)));
    return (tvs_frame){vec3_cross(y, z), y, z};
}

tvs_surface tvs_surface_move(const tvs_surface *surface, const double step[TVS_MOST_PARAMETERS])
{
    double by[TVS_MOST_PARAMETERS] = {0};
    for (int i = 0; i < tvs_parameter_count(surface->kind); i++)
        by[i] = step[i];
    if (surface->kind == TVSEG_SHAPE_SPHERE) {
        by[TVS_BEND_PARALLEL] = by[TVS_BEND_PROFILE] = step[TVS_BEND_SPHERE];
        by[TVS_TURN_Z] = 0;
    }
    return (tvs_surface){
        .kind = surface->kind,
        .origin = vec3_add_scaled(surface->origin, by[TVS_SHIFT], surface->frame.centre),
        .frame = turn_frame(&surface->frame, vec3_load(&by[TVS_TURN_X])),
        .profile = surface->profile + by[TVS_BEND_PROFILE],
        .parallel = vec2_add(surface->parallel, (vec2){by[TVS_TAPER], by[TVS_BEND_PARALLEL]}),
    };
}

tvs_surface tvs_surface_recast(const tvs_surface *surface, tvseg_shape_kind kind)
{
    tvs_surface recast = {.kind = kind, .origin = surface->origin, .frame = surface->frame};
    if (kind == TVSEG_SHAPE_SPHERE)
        recast.profile = recast.parallel.y = (surface->profile + surface->parallel.y) / 2;
    if (kind == TVSEG_SHAPE_CYLINDER)
        recast.parallel.y = surface->parallel.y;
    if (kind == TVSEG_SHAPE_CONE || kind == TVSEG_SHAPE_TORUS)
        recast.parallel = surface->parallel;
    if (kind == TVSEG_SHAPE_TORUS)
        recast.profile = surface->profile;
    return recast;
}

tvs_surface tvs_surface_transpose(const tvs_surface *surface)
{
    const tvs_frame *frame = &surface->frame;
    return (tvs_surface){
        .kind = TVSEG_SHAPE_TORUS,
        .origin = surface->origin,
        .frame = {frame->y, vec3_scale(-1, frame->x), frame->centre},
        .profile = surface->parallel.y,
        .parallel = {0, surface->profile},
    };
}
