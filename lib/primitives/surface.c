#include "primitives/surface.h"

/* Stands in for a length of 0, on the axis or at the profile's centre, where no normal exists. */
static const double TINY = 1e-60;

/* A point (x, v) of the frame, turned about the axis into the plane of the profile:
 *
 *     u = 1 - v.c     s = sqrt(u^2 + |c|^2 x^2)     g = (s - u) / |c|^2     w = v - g c
 *
 * and measured against the profile there:
 *
 *     m = (0, 1) - k w     n = m / |m|     distance = (2 w_z - k |w|^2) / (1 + |m|)
 *
 * The surface's normal is n, turned back to the point. g is written so as not to cancel as c -> 0.
 */
typedef struct foot {
    vec3 local, normal;
    vec2 w, n;
    double u, g, over_m, distance;
    double lean; /* n.c / s */
} foot;

__attribute__((always_inline)) static inline foot find_foot(const tvs_surface *surface, vec3 point)
{
    const vec3 local = tvs_frame_to_local(&surface->frame, vec3_sub(point, surface->origin));
    const vec2 c = surface->parallel, v = {local.y, local.z};
    const double k = surface->profile, cc = vec2_square(c), xx = local.x * local.x;
    const double u = 1 - vec2_dot(v, c), s = sqrt(u * u + cc * xx) + TINY;
    const double g = xx / (s + fabs(u)) + (fabs(u) - u) * (1 / (cc + TINY));
    const vec2 w = vec2_add_scaled(v, -g, c), m = {-k * w.x, 1 - k * w.y};
    const double length = sqrt(vec2_square(m)) + TINY, over_m = 1 / length;
    const vec2 n = vec2_scale(over_m, m);
    const double distance = (2 * w.y - k * vec2_square(w)) / (1 + length);
    const double lean = vec2_dot(n, c) / s;
    const vec2 rest = vec2_add_scaled(n, -lean * g, c);
    return (foot){local, {-lean * local.x, rest.x, rest.y}, w, n, u, g, over_m, distance, lean};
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
    *normal = tvs_frame_to_world(&surface->frame, at.normal);
    return at.distance;
}

/* The loop has no branch, so that compilers vectorise it. */
void tvs_surface_linearise(const tvs_surface *surface, tvs_batch *batch)
{
    const tvs_surface own = *surface;
    for (size_t i = 0; i < TVS_BATCH; i++) {
        const foot at = find_foot(&own, (vec3){batch->x[i], batch->y[i], batch->z[i]});
        const vec3 turn = vec3_cross(at.normal, at.local);
        const vec2 by_parallel = vec2_scale(-at.g, vec2_add_scaled(at.n, at.lean, at.w));
        batch->distances[i] = at.distance;
        batch->slopes[TVS_SHIFT][i] = -at.normal.z;
        batch->slopes[TVS_TURN_X][i] = turn.x;
        batch->slopes[TVS_TURN_Y][i] = turn.y;
        batch->slopes[TVS_TURN_Z][i] = turn.z;
        batch->slopes[TVS_BEND_PARALLEL][i] = by_parallel.y;
        batch->slopes[TVS_TAPER][i] = by_parallel.x;
        batch->slopes[TVS_BEND_PROFILE][i] =
            (at.distance * at.distance - vec2_square(at.w)) * at.over_m / 2;
    }
    for (size_t i = 0; i < TVS_BATCH && own.kind == TVSEG_SHAPE_SPHERE; i++)
        batch->slopes[TVS_BEND_SPHERE][i] =
            batch->slopes[TVS_BEND_PARALLEL][i] + batch->slopes[TVS_BEND_PROFILE][i];
}

/* The length of the arc that has this sine and cosine, each times the same factor. */
static double arc_length(double curvature, double along, double cosine)
{
    return fabs(curvature) > TINY ? atan2(curvature * along, cosine) / curvature : along;
}

vec2 tvs_surface_locate(const tvs_surface *surface, vec3 point)
{
    const foot at = find_foot(surface, point);
    return (vec2){arc_length(vec2_norm(surface->parallel), at.local.x, at.u),
                  arc_length(surface->profile, at.w.x, 1 - surface->profile * at.w.y)};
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

tvs_surface tvs_surface_touch(const tvs_surface *sphere, vec3 axis)
{
    const vec3 normal = sphere->frame.centre, across = vec3_cross(axis, normal);
    const double sine = vec3_norm(across), k = sphere->parallel.y;
    if (sine < 1e-6)
        return tvs_surface_recast(sphere, TVSEG_SHAPE_CONE);
    const vec3 x = vec3_scale(1 / sine, across);
    return (tvs_surface){
        .kind = TVSEG_SHAPE_CONE,
        .origin = sphere->origin,
        .frame = {x, vec3_cross(normal, x), normal},
        .parallel = {-k * vec3_dot(normal, axis) / sine, k},
    };
}
