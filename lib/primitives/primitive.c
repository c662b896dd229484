#include "primitives/primitive.h"

const char *tvseg_shape_kind_name(tvseg_shape_kind kind)
{
    static const char *const names[] = {"plane", "cylinder", "cone", "sphere", "torus", "freeform"};
    return (size_t)kind < sizeof names / sizeof *names ? names[kind] : NULL;
}

const tvs_primitive tvs_freeform = {
    TVSEG_SHAPE_FREEFORM, {NAN, NAN, NAN}, {NAN, NAN, NAN}, NAN, NAN, NAN, NAN,
};

static tvs_primitive blank(tvseg_shape_kind kind)
{
    tvs_primitive primitive = tvs_freeform;
    primitive.kind = kind;
    return primitive;
}

static tvs_primitive describe_plane(const tvs_surface *surface, vec3 centroid, vec3 side)
{
    const vec3 normal = surface->frame.centre;
    const double height = vec3_dot(normal, vec3_sub(centroid, surface->origin));
    tvs_primitive plane = blank(TVSEG_SHAPE_PLANE);
    plane.point = vec3_add_scaled(centroid, -height, normal);
    plane.axis = vec3_dot(normal, side) < 0 ? vec3_scale(-1, normal) : normal;
    return plane;
}

/* The centre of the circle through the origin that has this curvature vector, in y and z. */
static vec3 centre_of(const tvs_surface *surface, vec2 curvature)
{
    const vec2 offset = vec2_scale(1 / vec2_square(curvature), curvature);
    return vec3_add(surface->origin,
                    tvs_frame_to_world(&surface->frame, (vec3){0, offset.x, offset.y}));
}

static vec3 axis_of(const tvs_surface *surface)
{
    const vec2 c = surface->parallel;
    return vec3_unit(tvs_frame_to_world(&surface->frame, (vec3){0, c.y, -c.x}));
}

static tvs_primitive describe_cylinder(const tvs_surface *surface, vec3 centroid)
{
    const vec3 centre = centre_of(surface, (vec2){0, surface->parallel.y});
    tvs_primitive cylinder = blank(TVSEG_SHAPE_CYLINDER);
    cylinder.axis = surface->frame.y;
    cylinder.point =
        vec3_add_scaled(centre, vec3_dot(vec3_sub(centroid, centre), cylinder.axis), cylinder.axis);
    cylinder.radius = 1 / fabs(surface->parallel.y);
    return cylinder;
}

static tvs_primitive describe_cone(const tvs_surface *surface)
{
    const vec2 c = surface->parallel;
    tvs_primitive cone = blank(TVSEG_SHAPE_CONE);
    cone.point = centre_of(surface, (vec2){c.x, 0});
    cone.axis = vec3_scale(c.x * c.y > 0 ? -1 : 1, axis_of(surface));
    cone.half_angle = atan2(fabs(c.x), fabs(c.y));
    return cone;
}

static tvs_primitive describe_sphere(const tvs_surface *surface)
{
    tvs_primitive sphere = blank(TVSEG_SHAPE_SPHERE);
    sphere.point = centre_of(surface, (vec2){0, surface->profile});
    sphere.radius = 1 / fabs(surface->profile);
    return sphere;
}

static tvs_primitive describe_torus(const tvs_surface *surface)
{
    const vec2 c = surface->parallel;
    const vec3 on_axis = centre_of(surface, c);
    const vec3 in_tube = centre_of(surface, (vec2){0, surface->profile});
    tvs_primitive torus = blank(TVSEG_SHAPE_TORUS);
    torus.axis = axis_of(surface);
    torus.point =
        vec3_add_scaled(on_axis, vec3_dot(vec3_sub(in_tube, on_axis), torus.axis), torus.axis);
    torus.radius = (1 - c.y / surface->profile) / vec2_norm(c);
    torus.tube_radius = 1 / fabs(surface->profile);
    return torus;
}

/* Beyond such a radius, rounding in the centre would outweigh the bend. */
static bool is_straight(double curvature)
{
    return fabs(curvature) < 1e-10;
}

tvs_primitive tvs_primitive_describe(const tvs_surface *surface, vec3 centroid, vec3 side)
{
    const vec2 c = surface->parallel;
    if (is_straight(surface->profile)) {
        if (is_straight(c.y))
            return describe_plane(surface, centroid, side);
        return is_straight(c.x) ? describe_cylinder(surface, centroid) : describe_cone(surface);
    }
    if (is_straight(vec2_norm(c))) {
        const tvs_surface tube = tvs_surface_transpose(surface);
        return describe_cylinder(&tube, centroid);
    }
    return surface->kind == TVSEG_SHAPE_SPHERE ? describe_sphere(surface) : describe_torus(surface);
}

void tvs_primitive_place(tvs_primitive *primitive, double scale, vec3 shift)
{
    primitive->point = vec3_add_scaled(shift, scale, primitive->point);
    primitive->radius *= scale;
    primitive->tube_radius *= scale;
    primitive->residual *= scale;
}
