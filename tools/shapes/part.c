/* A machine part: rings of one outline, scaled and lifted along a section, and stitched together.
 */
#include "shapes/build.h"

enum { SIDES = 6, ROUND_SIDE = SIDES - 1, STATIONS = 8 };

/* Anticlockwise. The last side is a half circle. */
static const vec3 outline[SIDES + 1] = {{0.8, 1.2, 0}, {-1.4, 1.2, 0},  {-2, 0.6, 0},
                                        {-2, -0.6, 0}, {-1.4, -1.2, 0}, {0.8, -1.2, 0},
                                        {0.8, 1.2, 0}};
static const double surface_area = 30.3, mean_radius = 1.5;

typedef struct station {
    double scale, height;
} station;

/* The base, the wall, a chamfer, a shelf, the wall of a boss, its chamfer and its top. */
static const station section[STATIONS] = {{0, 0},      {1, 0},      {1, 0.8},     {0.82, 1.05},
                                          {0.5, 1.05}, {0.5, 1.55}, {0.35, 1.75}, {0, 1.75}};

/* Each side has its own steps, so that the outline's corners are vertices of every ring. */
typedef struct ring {
    size_t first_vertex, vertex_count;
    size_t first_step[SIDES + 1];
} ring;

static double side_length(size_t side)
{
    const double chord = vec3_norm(vec3_sub(outline[side + 1], outline[side]));
    return side == ROUND_SIDE ? M_PI / 2 * chord : chord;
}

static vec3 point_on_side(size_t side, double t)
{
    const vec3 from = outline[side], to = outline[side + 1];
    if (side == ROUND_SIDE)
        return (vec3){to.x + to.y * sin(M_PI * t), -to.y * cos(M_PI * t), 0};
    return vec3_add_scaled(from, t, vec3_sub(to, from));
}

static size_t steps_along(double length, double spacing)
{
    return (size_t)fmax(1, round(length / spacing));
}

/* A ring of scale 0 is one vertex and has no steps. A shape with no arrays only counts. */
static ring add_ring(shape *s, station at, double spacing)
{
    ring r = {.first_vertex = s->vertex_count};
    for (size_t side = 0; side < SIDES && at.scale > 0; side++)
        r.first_step[side + 1] = r.first_step[side] + (side == ROUND_SIDE) +
                                 steps_along(at.scale * side_length(side), spacing);
    r.vertex_count = at.scale > 0 ? r.first_step[SIDES] : 1;
    if (!s->positions) {
        s->vertex_count += r.vertex_count;
        return r;
    }
    const vec3 centre = {0, 0, at.height};
    if (at.scale == 0)
        shape_add_vertex(s, centre);
    for (size_t side = 0; side < SIDES; side++)
        for (size_t i = 0, steps = r.first_step[side + 1] - r.first_step[side]; i < steps; i++)
            shape_add_vertex(s, vec3_add_scaled(centre, at.scale,
                                                point_on_side(side, (double)i / (double)steps)));
    return r;
}

static size_t ring_vertex(const ring *r, size_t side, size_t step)
{
    return r->first_vertex + (r->first_step[side] + step) % r->vertex_count;
}

/* Advances on the ring whose next step has its middle earlier. */
static void stitch_side(shape *s, const ring *lower, const ring *upper, size_t side)
{
    const size_t m = lower->first_step[side + 1] - lower->first_step[side];
    const size_t n = upper->first_step[side + 1] - upper->first_step[side];
    for (size_t i = 0, j = 0; i < m || j < n;) {
        const size_t a = ring_vertex(lower, side, i), c = ring_vertex(upper, side, j);
        if (j == n || (i < m && (2 * i + 1) * n <= (2 * j + 1) * m))
            shape_add_triangle(s, a, ring_vertex(lower, side, ++i), c);
        else
            shape_add_triangle(s, a, ring_vertex(upper, side, ++j), c);
    }
}

static void sweep(shape *s, double spacing)
{
    ring lower = add_ring(s, section[0], spacing);
    for (size_t k = 1; k < STATIONS; k++) {
        const station to = section[k],
                      back = {section[k - 1].scale - to.scale, section[k - 1].height - to.height};
        const size_t steps = steps_along(hypot(mean_radius * back.scale, back.height), spacing);
        for (size_t left = steps; left-- > 0;) {
            const double t = (double)left / (double)steps;
            const station at = {to.scale + t * back.scale, to.height + t * back.height};
            const ring upper = add_ring(s, at, spacing);
            for (size_t side = 0; side < SIDES && s->triangles; side++)
                stitch_side(s, &lower, &upper, side);
            lower = upper;
        }
    }
}

shape shape_part(size_t triangles)
{
    const double spacing = sqrt(2 * surface_area / fmax(300, (double)triangles));
    shape counted = {0};
    sweep(&counted, spacing);
    shape s = shape_reserve(counted.vertex_count, 2 * counted.vertex_count - 4);
    sweep(&s, spacing);
    return s;
}
