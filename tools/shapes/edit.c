/* Changes to a shape. */
#include <stdlib.h>

#include "shapes/build.h"

/* The middles that exist so far, in a list for each lower end of an edge. */
typedef struct middles {
    uint32_t *newest; /* by vertex; 0, which is never a middle, ends a list */
    struct middle {
        uint32_t higher_end, older;
    } * of; /* by the middle's own vertex */
} middles;

static uint32_t middle_of(shape *fine, middles *known, uint32_t a, uint32_t b)
{
    const uint32_t lower = a < b ? a : b, higher = a < b ? b : a;
    for (uint32_t m = known->newest[lower]; m != 0; m = known->of[m].older)
        if (known->of[m].higher_end == higher)
            return m;
    const vec3 sum = vec3_add(shape_position(fine, a), shape_position(fine, b));
    const uint32_t m = shape_add_vertex(fine, vec3_scale(0.5, sum));
    known->of[m] = (struct middle){higher, known->newest[lower]};
    return known->newest[lower] = m;
}

void shape_subdivide(shape *s)
{
    const size_t most_vertices = s->vertex_count + 3 * s->triangle_count;
    shape fine = shape_reserve(most_vertices, 4 * s->triangle_count);
    middles known = {shape_memory(s->vertex_count, sizeof *known.newest),
                     shape_memory(most_vertices, sizeof *known.of)};
    for (size_t v = 0; v < s->vertex_count; v++)
        shape_add_vertex(&fine, shape_position(s, v));
    for (size_t t = 0; t < s->triangle_count; t++) {
        const uint32_t *corners = s->triangles[t];
        uint32_t middle[3];
        for (size_t k = 0; k < 3; k++)
            middle[k] = middle_of(&fine, &known, corners[k], corners[(k + 1) % 3]);
        for (size_t k = 0; k < 3; k++)
            shape_add_triangle(&fine, corners[k], middle[k], middle[(k + 2) % 3]);
        shape_add_triangle(&fine, middle[0], middle[1], middle[2]);
    }
    free(known.newest);
    free(known.of);
    shape_free(s);
    *s = fine;
}

void shape_shuffle(shape *s, uint64_t seed)
{
    shape_random random = {seed};
    for (size_t left = s->triangle_count; left > 1; left--) {
        uint32_t *last = s->triangles[left - 1];
        uint32_t *chosen = s->triangles[shape_random_below(&random, left)];
        for (size_t k = 0; k < 3; k++) {
            const uint32_t corner = last[k];
            last[k] = chosen[k];
            chosen[k] = corner;
        }
    }
}

void shape_unweld(shape *s)
{
    shape soup = shape_reserve(3 * s->triangle_count, s->triangle_count);
    for (size_t t = 0; t < s->triangle_count; t++) {
        for (size_t k = 0; k < 3; k++)
            shape_add_vertex(&soup, shape_position(s, s->triangles[t][k]));
        shape_add_triangle(&soup, 3 * t, 3 * t + 1, 3 * t + 2);
    }
    shape_free(s);
    *s = soup;
}

typedef struct star {
    double length, edges;
} star;

/* The total length and the number of each vertex's edges. */
static star *measure_stars(const shape *s)
{
    star *stars = shape_memory(s->vertex_count, sizeof *stars);
    tvseg_mesh *mesh = shape_to_mesh(s);
    const uint32_t *ends = tvseg_mesh_edge_vertices(mesh);
    for (size_t i = 0; i < 2 * tvseg_mesh_edge_count(mesh); i++) {
        const vec3 edge = vec3_sub(shape_position(s, ends[i]), shape_position(s, ends[i ^ 1]));
        stars[ends[i]].length += vec3_norm(edge);
        stars[ends[i]].edges++;
    }
    tvseg_mesh_free(mesh);
    return stars;
}

void shape_add_noise(shape *s, double level, uint64_t seed)
{
    shape_random random = {seed};
    star *stars = measure_stars(s);
    for (size_t v = 0; v < s->vertex_count; v++) {
        const double mean_length = stars[v].length / fmax(1, stars[v].edges);
        for (size_t k = 0; k < 3; k++)
            s->positions[v][k] += level * mean_length * shape_random_normal(&random);
    }
    free(stars);
}
