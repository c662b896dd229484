/* What the generators share. */
#ifndef SHAPES_BUILD_H
#define SHAPES_BUILD_H

#include <string.h>

#include "geometry/vec3.h"
#include "shapes/shape.h"

/* Zeroed memory, for free(). Never NULL. */
void *shape_memory(size_t count, size_t size);

/* A copy with room for this much more. */
shape shape_copy_with_room(const shape *s, size_t vertices, size_t triangles);

/* The scale h of the shape as a mesh. */
double shape_scale(const shape *s);

/* A shape that is empty, with room for this much. */
static inline shape shape_reserve(size_t vertex_count, size_t triangle_count)
{
    shape s = shape_allocate(vertex_count, triangle_count);
    s.vertex_count = s.triangle_count = 0;
    return s;
}

static inline vec3 shape_position(const shape *s, size_t vertex)
{
    return vec3_load(s->positions[vertex]);
}

/* The triangle's normal times its area. */
static inline vec3 shape_vector_area(const shape *s, size_t triangle)
{
    const uint32_t *corners = s->triangles[triangle];
    const vec3 origin = shape_position(s, corners[0]);
    return vec3_scale(0.5, vec3_cross(vec3_sub(shape_position(s, corners[1]), origin),
                                      vec3_sub(shape_position(s, corners[2]), origin)));
}

static inline vec3 shape_random_vector(shape_random *random, double length)
{
    double direction[3];
    shape_random_direction(random, direction);
    return vec3_scale(length, vec3_load(direction));
}

static inline void shape_move_vertex(shape *s, size_t vertex, vec3 position)
{
    memcpy(s->positions[vertex], &position, sizeof position);
}

static inline uint32_t shape_add_vertex(shape *s, vec3 position)
{
    shape_move_vertex(s, s->vertex_count, position);
    return (uint32_t)s->vertex_count++;
}

static inline void shape_add_triangle(shape *s, size_t a, size_t b, size_t c)
{
    const uint32_t corners[3] = {(uint32_t)a, (uint32_t)b, (uint32_t)c};
    memcpy(s->triangles[s->triangle_count++], corners, sizeof corners);
}

#endif
