/* The errors that sensors make. None changes a triangle's corners, so the truth stays at hand. */
#include <stdlib.h>

#include "shapes/build.h"

/* Moves each vertex along its normal by its height, which is in the mesh's scale h. */
static void push(shape *s, const double *heights)
{
    const double scale = shape_scale(s);
    vec3 *normals = shape_memory(s->vertex_count, sizeof *normals);
    for (size_t t = 0; t < s->triangle_count; t++)
        for (size_t k = 0; k < 3; k++) {
            vec3 *sum = &normals[s->triangles[t][k]];
            *sum = vec3_add(*sum, shape_vector_area(s, t));
        }
    for (size_t v = 0; v < s->vertex_count; v++)
        if (vec3_normalise(&normals[v]))
            shape_move_vertex(
                s, v, vec3_add_scaled(shape_position(s, v), scale * heights[v], normals[v]));
    free(normals);
}

/* Gives each vertex the mean height of the triangles around it. */
static void blur(const shape *s, double *heights)
{
    double(*totals)[2] = shape_memory(s->vertex_count, sizeof *totals);
    for (size_t t = 0; t < s->triangle_count; t++) {
        const uint32_t *corners = s->triangles[t];
        for (size_t k = 0; k < 3; k++) {
            totals[corners[k]][0] +=
                heights[corners[0]] + heights[corners[1]] + heights[corners[2]];
            totals[corners[k]][1] += 3;
        }
    }
    for (size_t v = 0; v < s->vertex_count; v++)
        heights[v] = totals[v][0] / fmax(1, totals[v][1]);
    free(totals);
}

void shape_add_bumps(shape *s, double level, size_t blurs, uint64_t seed)
{
    shape_random random = {seed};
    double *heights = shape_memory(s->vertex_count, sizeof *heights), squares = 0;
    for (size_t v = 0; v < s->vertex_count; v++)
        heights[v] = shape_random_normal(&random);
    for (size_t i = 0; i < blurs; i++)
        blur(s, heights);
    for (size_t v = 0; v < s->vertex_count; v++)
        squares += heights[v] * heights[v];
    for (size_t v = 0; v < s->vertex_count; v++)
        heights[v] *= level / sqrt(squares / (double)s->vertex_count);
    push(s, heights);
    free(heights);
}

void shape_add_outliers(shape *s, double level, double share, uint64_t seed)
{
    shape_random random = {seed};
    double *heights = shape_memory(s->vertex_count, sizeof *heights);
    for (size_t v = 0; v < s->vertex_count; v++)
        if (shape_random_uniform(&random) < share)
            heights[v] = level * shape_random_normal(&random);
    push(s, heights);
    free(heights);
}

static int compare_doubles(const void *first, const void *second)
{
    const double a = *(const double *)first, b = *(const double *)second;
    return (a > b) - (a < b);
}

/* The x that this share of the vertices stays below. */
static double x_quantile(const shape *s, double share)
{
    double *xs = shape_memory(s->vertex_count, sizeof *xs);
    for (size_t v = 0; v < s->vertex_count; v++)
        xs[v] = s->positions[v][0];
    qsort(xs, s->vertex_count, sizeof *xs, compare_doubles);
    const size_t rank = (size_t)(share * (double)s->vertex_count);
    const double x = rank < s->vertex_count ? xs[rank] : INFINITY;
    free(xs);
    return x;
}

void shape_add_partial_noise(shape *s, double level, double share, uint64_t seed)
{
    const double border = x_quantile(s, share);
    shape noisy = shape_copy(s);
    shape_add_noise(&noisy, level, seed);
    for (size_t v = 0; v < s->vertex_count; v++)
        if (s->positions[v][0] < border)
            shape_move_vertex(s, v, shape_position(&noisy, v));
    shape_free(&noisy);
}

void shape_round_heights(shape *s, double step)
{
    for (size_t v = 0; v < s->vertex_count; v++)
        s->positions[v][2] = step * round(s->positions[v][2] / step);
}
