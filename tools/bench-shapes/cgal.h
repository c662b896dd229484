/* CGAL's two ways to find shapes. They are under the GPL, so only the benchmark links them. */
#ifndef BENCH_SHAPES_CGAL_H
#define BENCH_SHAPES_CGAL_H

#ifdef __cplusplus
extern "C" {
#endif

#include "bench-shapes/score.h"

typedef struct cgal_settings {
    double distance, degrees; /* by which an element may differ from its shape */
    double gap;               /* that parts two pieces of a shape: for RANSAC only */
    size_t least_size;
} cgal_settings;

/* Both start from findings with no labels. Region growing finds planes on the mesh, and Efficient
 * RANSAC all five kinds on the triangles' centroids and normals. */
void cgal_grow_regions(const shape *mesh, const cgal_settings *settings, findings *found);
void cgal_ransac(const shape *mesh, const cgal_settings *settings, findings *found);

#ifdef __cplusplus
}
#endif

#endif
