/* The convex hull of a Fibonacci lattice, by wrapping a plane around each point in turn. */
#include "shapes/build.h"

enum { MAX_CANDIDATES = 128, DENSE_OFFSETS = 8 };

typedef struct candidates {
    size_t count, points[MAX_CANDIDATES];
} candidates;

static void add_offset(candidates *near, size_t point, size_t offset, size_t points)
{
    if (point >= offset)
        near->points[near->count++] = point - offset;
    if (point + offset < points)
        near->points[near->count++] = point + offset;
}

/* Away from the poles, the numbers of neighbours differ by a Fibonacci number. */
static candidates possible_neighbours(size_t point, size_t points)
{
    candidates near = {0};
    for (size_t offset = 1; offset <= DENSE_OFFSETS; offset++)
        add_offset(&near, point, offset, points);
    for (size_t before = 8, offset = 13; offset < points;
         offset += before, before = offset - before)
        add_offset(&near, point, offset, points);
    return near;
}

static size_t nearest(const shape *s, size_t point, const candidates *near)
{
    const vec3 p = shape_position(s, point);
    size_t best = near->points[0];
    for (size_t i = 1; i < near->count; i++)
        if (vec3_dot(p, shape_position(s, near->points[i])) > vec3_dot(p, shape_position(s, best)))
            best = near->points[i];
    return best;
}

/* The third corner of the hull's triangle that lies to the left of the edge from a to b. */
static size_t wrap(const shape *s, size_t a, size_t b, const candidates *near)
{
    const vec3 origin = shape_position(s, a), edge = vec3_sub(shape_position(s, b), origin);
    size_t best = b;
    vec3 normal = {0};
    for (size_t i = 0; i < near->count; i++) {
        const vec3 arm = vec3_sub(shape_position(s, near->points[i]), origin);
        if (near->points[i] != b && (best == b || vec3_dot(normal, arm) > 0)) {
            best = near->points[i];
            normal = vec3_cross(edge, arm);
        }
    }
    return best;
}

/* Adds the triangles around a point that have no lower corner. */
static void add_fan(shape *s, size_t point)
{
    const candidates near = possible_neighbours(point, s->vertex_count);
    const size_t first = nearest(s, point, &near);
    size_t current = first;
    do {
        const size_t next = wrap(s, point, current, &near);
        if (point < current && point < next)
            shape_add_triangle(s, point, current, next);
        current = next;
    } while (current != first);
}

shape shape_sphere(size_t points)
{
    shape s = shape_reserve(points, 2 * points - 4);
    for (size_t i = 0; i < points; i++) {
        const double z = 1 - (double)(2 * i + 1) / (double)points;
        const double turn = (double)i * M_PI * (3 - sqrt(5));
        shape_add_vertex(&s, (vec3){sqrt(1 - z * z) * cos(turn), sqrt(1 - z * z) * sin(turn), z});
    }
    for (size_t i = 0; i < points; i++)
        add_fan(&s, i);
    return s;
}
