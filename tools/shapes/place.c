/* Moving a shape as a whole, and drawing points from it. */
#include <stdlib.h>

#include "shapes/build.h"

/* Two reflections make a rotation, by twice the angle between their mirrors. */
void shape_turn_vector(double vector[3], uint64_t seed)
{
    shape_random random = {seed};
    vec3 turned = vec3_load(vector);
    for (size_t i = 0; i < 2; i++) {
        const vec3 mirror = shape_random_vector(&random, 1);
        turned = vec3_add_scaled(turned, -2 * vec3_dot(turned, mirror), mirror);
    }
    memcpy(vector, &turned, sizeof turned);
}

void shape_turn(shape *s, uint64_t seed)
{
    for (size_t v = 0; v < s->vertex_count; v++)
        shape_turn_vector(s->positions[v], seed);
}

void shape_place(shape *s, double factor, double offset)
{
    for (size_t v = 0; v < s->vertex_count; v++)
        for (size_t k = 0; k < 3; k++)
            s->positions[v][k] = factor * s->positions[v][k] + offset;
}

/* The first triangle at which the running area exceeds this one. */
static size_t triangle_at(const double *running, size_t count, double area)
{
    size_t low = 0, high = count - 1;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (running[middle] > area)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

static vec3 point_in_triangle(const shape *s, size_t triangle, shape_random *random)
{
    const uint32_t *corners = s->triangles[triangle];
    const double out = sqrt(shape_random_uniform(random)), across = shape_random_uniform(random);
    vec3 point = vec3_scale(1 - out, shape_position(s, corners[0]));
    point = vec3_add_scaled(point, out * (1 - across), shape_position(s, corners[1]));
    return vec3_add_scaled(point, out * across, shape_position(s, corners[2]));
}

shape shape_sample(const shape *s, size_t count, double level, uint64_t seed, uint32_t *triangles)
{
    shape_random random = {seed};
    double *running = shape_memory(s->triangle_count, sizeof *running), area = 0;
    for (size_t t = 0; t < s->triangle_count; t++)
        running[t] = area += vec3_norm(shape_vector_area(s, t));
    const double deviation = level * sqrt(area / (double)count);
    shape cloud = shape_reserve(count, 0);
    for (size_t i = 0; i < count; i++) {
        const size_t t =
            triangle_at(running, s->triangle_count, area * shape_random_uniform(&random));
        shape_add_vertex(&cloud, point_in_triangle(s, t, &random));
        for (size_t k = 0; k < 3; k++)
            cloud.positions[i][k] += deviation * shape_random_normal(&random);
        if (triangles)
            triangles[i] = (uint32_t)t;
    }
    free(running);
    return cloud;
}
