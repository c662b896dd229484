/* Generated meshes. This is code for tools: it ends the program if memory runs out. */
#ifndef SHAPES_SHAPE_H
#define SHAPES_SHAPE_H

#include <tvseg/mesh.h>

#include "shapes/random.h"

/* The paper's sphere, of 4,554 triangles, is the hull of this many points. */
enum { SHAPE_PAPER_SPHERE_POINTS = 2279 };

typedef struct shape {
    double (*positions)[3];
    uint32_t (*triangles)[3]; /* anticlockwise, seen from outside */
    size_t vertex_count, triangle_count;
} shape;

/* A shape of zeros, to be filled in. */
shape shape_allocate(size_t vertex_count, size_t triangle_count);

void shape_free(shape *s);

/* The convex hull of at least 4 Fibonacci points of the unit sphere: 2 points - 4 triangles. */
shape shape_sphere(size_t points);

/* Unit squares in the plane z = 0, facing +z: 2 columns rows triangles. The vertex at (x, y) is
 * number y (columns + 1) + x, and that square has the triangles 2 (y columns + x) and the next. */
shape shape_grid(size_t columns, size_t rows);

/* The cube from -1 to 1 with cells by cells squares a side: 12 cells^2 triangles, side after side
 * in the order +x, -x, +y, -y, +z, -z. */
shape shape_box(size_t cells);

/* A closed machine part with flat faces, chamfers and a rounded end, about 4 units long. It has
 * roughly this many triangles, of even size, but never fewer than a few hundred. */
shape shape_part(size_t triangles);

/* A depth map: shape_grid(cells, cells), lifted to a hill of up to six flat facets. */
shape shape_hill(size_t cells, uint64_t seed);

/* The stepped surface of the unit voxels in a cube with this edge, turned as by shape_turn(). */
shape shape_voxel_box(size_t edge, uint64_t seed);

/* Points drawn by area, with no triangles. Each coordinate then moves by level x N(0, 1) x the mean
 * spacing, sqrt(area / count). `triangles`, unless NULL, gets the triangle of each point. */
shape shape_sample(const shape *s, size_t count, double level, uint64_t seed, uint32_t *triangles);

shape shape_copy(const shape *s);

shape shape_from_mesh(const tvseg_mesh *mesh);

/* A mesh with the default options, or a cloud if there are no triangles, for the caller to free. */
tvseg_mesh *shape_to_mesh(const shape *s);

/* The same, and frees the shape: shape_into_mesh(shape_box(4)). */
tvseg_mesh *shape_into_mesh(shape s);

/* Splits each triangle t at the middles of its sides, into the triangles 4t to 4t + 3. */
void shape_subdivide(shape *s);

/* Puts the triangles in a random order, which depends only on their number and the seed. */
void shape_shuffle(shape *s, uint64_t seed);

/* Gives each triangle three vertices of its own, as an STL file does. */
void shape_unweld(shape *s);

/* The paper's noise: each coordinate of a vertex moves by level x N(0, 1) x the mean length of the
 * vertex's edges, boundary edges left out. */
void shape_add_noise(shape *s, double level, uint64_t seed);

/* The other errors of sensors, which also leave the triangles as they are. Levels are in h. */

/* Bumps along the normals, as after fusion or reconstruction: white noise, averaged over each
 * vertex's neighbours `blurs` times, and scaled to the deviation `level`. */
void shape_add_bumps(shape *s, double level, size_t blurs, uint64_t seed);

/* This share of the vertices moves along its normal by level x N(0, 1). */
void shape_add_outliers(shape *s, double level, double share, uint64_t seed);

/* The paper's noise on this share of the vertices: those with the least x. */
void shape_add_partial_noise(shape *s, double level, double share, uint64_t seed);

/* Rounds z to a multiple of `step`, which is in the shape's own unit. */
void shape_round_heights(shape *s, double step);

/* Defects, each at `count` random triangles. */

/* Adds loose triangles near the surface. */
void shape_add_fragments(shape *s, size_t count, uint64_t seed);

/* Removes triangles, but never the only one. */
void shape_punch_holes(shape *s, size_t count, uint64_t seed);

void shape_repeat_triangles(shape *s, size_t count, uint64_t seed);

/* Splits triangles in three, of which one is thin or has no area. */
void shape_add_slivers(shape *s, size_t count, uint64_t seed);

/* Reverses their winding. */
void shape_flip_triangles(shape *s, size_t count, uint64_t seed);

/* Rotates about the origin. The same seed gives the same rotation in both. */
void shape_turn(shape *s, uint64_t seed);
void shape_turn_vector(double vector[3], uint64_t seed);

/* Each coordinate x becomes factor x + offset. */
void shape_place(shape *s, double factor, double offset);

/* Writes binary PLY with double coordinates. False, with errno set, if that fails. */
bool shape_write_ply(const shape *s, const char *path);

#endif
