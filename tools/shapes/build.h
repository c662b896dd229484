/* What the generators share. */
#ifndef SHAPES_BUILD_H
#define SHAPES_BUILD_H

#include <string.h>

#include "geometry/vec3.h"
#include "shapes/shape.h"

/* Zeroed memory, for free(). Never NULL. */
void *shape_memory(size_t count, size_t size);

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

static inline uint32_t shape_add_vertex(shape *s, vec3 position)
{
    memcpy(s->positions[s->vertex_count], &position, sizeof position);
    return (uint32_t)s->vertex_count++;
}

static inline void shape_add_triangle(shape *s, size_t a, size_t b, size_t c)
{
    const uint32_t corners[3] = {(uint32_t)a, (uint32_t)b, (uint32_t)c};
    memcpy(s->triangles[s->triangle_count++], corners, sizeof corners);
}

#endif
