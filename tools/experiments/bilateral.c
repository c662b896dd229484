/* The peer of the denoiser: the bilateral normal filter, tuned with the truth in hand.
 *
 * A pass replaces each normal by the mean of those on the triangles that touch its own, weighted by
 * their area, by a Gaussian of their distance, and by one of their difference in direction.
 */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "experiments.h"
#include "geometry/vec3.h"

enum { MOST_PASSES = 30 };

static const double RANGES[] = {0.15, 0.25, 0.35, 0.5}; /* of the Gaussian on directions */
static const double REACH = 1.3; /* of that on distance, over the mean between adjacent centroids */

/* Row r has the items from first[r] up to first[r + 1]. */
typedef struct rows {
    size_t *first;
    uint32_t *items;
} rows;

typedef struct filter {
    size_t count;
    rows touching;   /* by triangle, with itself */
    double *weights; /* of those, by area and distance */
} filter;

static rows triangles_by_vertex(const tvseg_mesh *mesh)
{
    const uint32_t *corners = tvseg_mesh_triangle_vertices(mesh);
    const size_t count = 3 * tvseg_mesh_triangle_count(mesh);
    const size_t vertices = tvseg_mesh_vertex_count(mesh);
    const rows fans = {allocate(vertices + 1, sizeof(size_t)), allocate(count, sizeof(uint32_t))};
    for (size_t i = 0; i < count; i++)
        fans.first[corners[i]]++;
    for (size_t v = 0; v < vertices; v++)
        fans.first[v + 1] += fans.first[v];
    for (size_t i = 0; i < count; i++)
        fans.items[--fans.first[corners[i]]] = (uint32_t)(i / 3);
    return fans;
}

static rows touching_triangles(const tvseg_mesh *mesh)
{
    const uint32_t *corners = tvseg_mesh_triangle_vertices(mesh);
    const size_t count = tvseg_mesh_triangle_count(mesh);
    const rows fans = triangles_by_vertex(mesh);
    size_t room = 0, *seen = allocate(count, sizeof *seen);
    for (size_t i = 0; i < 3 * count; i++)
        room += fans.first[corners[i] + 1] - fans.first[corners[i]];
    const rows touching = {allocate(count + 1, sizeof(size_t)), allocate(room, sizeof(uint32_t))};
    for (size_t i = 0, used = 0; i < 3 * count; i++) {
        for (size_t j = fans.first[corners[i]]; j < fans.first[corners[i] + 1]; j++)
            if (seen[fans.items[j]] != i / 3 + 1) {
                seen[fans.items[j]] = i / 3 + 1;
                touching.items[used++] = fans.items[j];
            }
        touching.first[i / 3 + 1] = used;
    }
    free(seen);
    free(fans.first);
    free(fans.items);
    return touching;
}

static double centroid_distance(const tvseg_mesh *mesh, size_t a, size_t b)
{
    const double *positions = tvseg_mesh_positions(mesh);
    const uint32_t *corners = tvseg_mesh_triangle_vertices(mesh);
    vec3 sum = {0};
    for (size_t k = 0; k < 3; k++)
        sum = vec3_add(sum, vec3_sub(vec3_load(positions + 3 * (size_t)corners[3 * a + k]),
                                     vec3_load(positions + 3 * (size_t)corners[3 * b + k])));
    return vec3_norm(sum) / 3;
}

static filter filter_for(const tvseg_mesh *mesh)
{
    const uint32_t *edges = tvseg_mesh_edge_triangles(mesh);
    sample spacing = {0};
    for (size_t e = 0; e < tvseg_mesh_edge_count(mesh); e++)
        sample_add(&spacing, centroid_distance(mesh, edges[2 * e], edges[2 * e + 1]));
    filter f = {.count = tvseg_mesh_triangle_count(mesh), .touching = touching_triangles(mesh)};
    f.weights = allocate(f.touching.first[f.count], sizeof *f.weights);
    for (size_t t = 0; t < f.count; t++)
        for (size_t i = f.touching.first[t]; i < f.touching.first[t + 1]; i++) {
            const uint32_t other = f.touching.items[i];
            const double distance = centroid_distance(mesh, t, other) / (REACH * spacing.mean);
            f.weights[i] = tvseg_mesh_triangle_areas(mesh)[other] * exp(-distance * distance / 2);
        }
    return f;
}

static void filter_once(const filter *f, double range, const vec3 *from, vec3 *to)
{
    for (size_t t = 0; t < f->count; t++) {
        vec3 sum = {0};
        for (size_t i = f->touching.first[t]; i < f->touching.first[t + 1]; i++) {
            const vec3 other = from[f->touching.items[i]];
            const double likeness = exp((vec3_dot(from[t], other) - 1) / (range * range));
            sum = vec3_add_scaled(sum, f->weights[i] * likeness, other);
        }
        to[t] = vec3_normalise(&sum) ? sum : from[t];
    }
}

double *tuned_filter_normals(const tvseg_mesh *scan, const tvseg_mesh *truth)
{
    const filter f = filter_for(scan);
    const size_t bytes = f.count * sizeof(vec3);
    vec3 *best = allocate(f.count, sizeof *best), *both = allocate(2 * f.count, sizeof *both);
    double least = INFINITY;
    for (size_t r = 0; r < sizeof RANGES / sizeof *RANGES; r++) {
        memcpy(both, tvseg_mesh_triangle_normals(scan), bytes);
        for (size_t pass = 0; pass < MOST_PASSES; pass++) {
            vec3 *to = both + (pass + 1) % 2 * f.count;
            filter_once(&f, RANGES[r], both + pass % 2 * f.count, to);
            const double error = degrees_off(truth, (double *)to);
            if (error < least)
                memcpy(best, to, bytes);
            least = fmin(least, error);
        }
    }
    free(both);
    free(f.weights);
    free(f.touching.first);
    free(f.touching.items);
    return (double *)best;
}
