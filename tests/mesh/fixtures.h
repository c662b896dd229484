/* What the tests of meshes and of their regions share. */
#ifndef TESTS_MESH_FIXTURES_H
#define TESTS_MESH_FIXTURES_H

#include <stdlib.h>

#include "mesh/mesh.h"
#include "shapes/shape.h"
#include "support/test.h"

#define ASSERT_FINDING(mesh, kind, expected) \
    ck_assert_uint_eq(tvseg_mesh_finding(mesh, TVSEG_FINDING_##kind), expected)

#define ASSERT_NEAR(a, b, tolerance) ck_assert_double_le(vec3_norm(vec3_sub(a, b)), tolerance)

/* A shape from two arrays. */
#define SHAPE_OF(points, corners) copy_shape(points, COUNT_OF(points), corners, COUNT_OF(corners))

shape copy_shape(const void *positions, size_t vertex_count, const void *triangles,
                 size_t triangle_count);

uint32_t add_vertex(shape *s, vec3 position);
void add_triangle(shape *s, uint32_t a, uint32_t b, uint32_t c);

/* Adds the vertices and triangles of `more`, and frees it. */
void add_shape(shape *s, shape more);

void flip_triangle(shape *s, size_t triangle);

/* Scales about the origin, and then shifts. */
void transform(shape *s, double scale, vec3 shift);

/* Turns about an axis that is none of x, y and z, so that coordinates get all their digits. */
vec3 tilt(vec3 p);

/* Triangle k runs from vertex 0 to vertex 1 along the z axis, and on to a vertex of its own. */
shape book(uint32_t pages);

/* A consistently wound band of squares, but for the seam where it closes with half a twist. */
shape moebius_band(uint32_t squares);

/* A box with every fault: a soup with cracks, mixed winding, duplicates and no-area triangles. */
shape faulty_box(size_t cells);

/* Options that weld arrays, with the default tolerance for NaN. */
tvseg_mesh_options *welding(double tolerance);

tvseg_status try_build(const shape *s, const tvseg_mesh_options *options, tvseg_mesh **mesh);

/* Builds a mesh, frees the shape and the options, and checks what holds for every mesh. */
tvseg_mesh *build(shape s, tvseg_mesh_options *options);

/* The total length of the edges between two triangles. */
double coupling(const tvseg_mesh *mesh, uint32_t a, uint32_t b);

/* From the corners as they are wound in the mesh. */
vec3 vector_area(const tvseg_mesh *mesh, size_t triangle);

#endif
