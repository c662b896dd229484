/* A stand-in for the paper's 29 labels, which are not published.
 *
 * Labels are added one by one, each the normal that most lowers the area-weighted distance of all
 * normals to their nearest label. The flat faces get theirs first, and the round parts the rest.
 */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "experiments.h"

enum { CANDIDATES = 1000 };

static double chord(const double *a, const double *b)
{
    return sqrt(pow(a[0] - b[0], 2) + pow(a[1] - b[1], 2) + pow(a[2] - b[2], 2));
}

static double gain(const tvseg_mesh *mesh, const double *distances, const double *label)
{
    const double *normals = tvseg_mesh_triangle_normals(mesh);
    const double *areas = tvseg_mesh_triangle_areas(mesh);
    double sum = 0;
    for (size_t t = 0, count = tvseg_mesh_triangle_count(mesh); t < count; t++) {
        const double saved = distances[t] - chord(&normals[3 * t], label);
        sum += saved > 0 ? areas[t] * saved : 0;
    }
    return sum;
}

static const double *best_normal(const tvseg_mesh *mesh, const double *distances)
{
    const size_t count = tvseg_mesh_triangle_count(mesh);
    const double *normals = tvseg_mesh_triangle_normals(mesh), *best = normals;
    double most = -1;
    for (size_t t = 0; t < count; t += 1 + count / CANDIDATES) {
        const double found = gain(mesh, distances, &normals[3 * t]);
        if (found > most) {
            most = found;
            best = &normals[3 * t];
        }
    }
    return best;
}

tvseg_labelset *labels_for_mesh(const tvseg_mesh *mesh, size_t count)
{
    const size_t triangles = tvseg_mesh_triangle_count(mesh);
    const double *normals = tvseg_mesh_triangle_normals(mesh);
    double *distances = allocate(triangles, sizeof *distances);
    double(*directions)[3] = allocate(count, sizeof *directions);
    for (size_t t = 0; t < triangles; t++)
        distances[t] = 2;
    for (size_t l = 0; l < count; l++) {
        memcpy(directions[l], best_normal(mesh, distances), sizeof *directions);
        for (size_t t = 0; t < triangles; t++)
            distances[t] = fmin(distances[t], chord(&normals[3 * t], directions[l]));
    }
    tvseg_labelset *labels;
    check(tvseg_labelset_create(*directions, NULL, count, &labels, &failure));
    free(directions);
    free(distances);
    return labels;
}
