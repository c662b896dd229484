/* The defects of real files. */
#include "shapes/build.h"

static void make_room(shape *s, size_t vertices, size_t triangles)
{
    const shape larger = shape_copy_with_room(s, vertices, triangles);
    shape_free(s);
    *s = larger;
}

void shape_add_fragments(shape *s, size_t count, uint64_t seed)
{
    shape_random random = {seed};
    const size_t originals = s->triangle_count;
    const double scale = shape_scale(s);
    make_room(s, 3 * count, count);
    for (size_t i = 0; i < count; i++) {
        const uint32_t *corners = s->triangles[shape_random_below(&random, originals)];
        const vec3 shift = shape_random_vector(&random, 3 * scale);
        const size_t first = s->vertex_count;
        for (size_t k = 0; k < 3; k++)
            shape_add_vertex(s, vec3_add(vec3_add(shape_position(s, corners[k]), shift),
                                         shape_random_vector(&random, 0.2 * scale)));
        shape_add_triangle(s, first, first + 1, first + 2);
    }
}

void shape_punch_holes(shape *s, size_t count, uint64_t seed)
{
    shape_random random = {seed};
    for (size_t i = 0; i < count && s->triangle_count > 1; i++) {
        uint32_t *hole = s->triangles[shape_random_below(&random, s->triangle_count)];
        memmove(hole, s->triangles[--s->triangle_count], sizeof *s->triangles);
    }
}

void shape_repeat_triangles(shape *s, size_t count, uint64_t seed)
{
    shape_random random = {seed};
    make_room(s, 0, count);
    for (size_t i = 0; i < count; i++) {
        const uint32_t *corners = s->triangles[shape_random_below(&random, s->triangle_count)];
        shape_add_triangle(s, corners[1], corners[2], corners[0]);
    }
}

void shape_add_slivers(shape *s, size_t count, uint64_t seed)
{
    shape_random random = {seed};
    make_room(s, count, 2 * count);
    for (size_t i = 0; i < count; i++) {
        uint32_t *corners = s->triangles[shape_random_below(&random, s->triangle_count)];
        const vec3 middle =
            vec3_scale(0.5, vec3_add(shape_position(s, corners[0]), shape_position(s, corners[1])));
        const double thickness = pow(10, -2 - 16 * shape_random_uniform(&random));
        const uint32_t tip = shape_add_vertex(
            s, vec3_add_scaled(middle, thickness, vec3_sub(shape_position(s, corners[2]), middle)));
        shape_add_triangle(s, corners[0], corners[1], tip);
        shape_add_triangle(s, corners[1], corners[2], tip);
        corners[1] = tip;
    }
}

void shape_flip_triangles(shape *s, size_t count, uint64_t seed)
{
    shape_random random = {seed};
    for (size_t i = 0; i < count; i++) {
        uint32_t *corners = s->triangles[shape_random_below(&random, s->triangle_count)];
        const uint32_t first = corners[0];
        corners[0] = corners[1];
        corners[1] = first;
    }
}
