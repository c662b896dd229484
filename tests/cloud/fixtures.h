/* Clouds whose surfaces are known. */
#ifndef TESTS_CLOUD_FIXTURES_H
#define TESTS_CLOUD_FIXTURES_H

#include "cloud/cloud.h"
#include "shapes/shape.h"
#include "support/test.h"

typedef struct scan {
    size_t count;
    vec3 *positions, *normals; /* the true normals; zero for a point of no surface */
    shape_random random;
} scan;

/* An empty scan, with room for every test. */
scan scan_start(uint64_t seed);
void scan_free(scan *s);

void scan_add(scan *s, vec3 position, vec3 normal);

double scan_uniform(scan *s);

/* Random points of a shape, which is freed. The noise is in mean spacings. */
void scan_shape(scan *s, shape surface, size_t count, double noise);

/* Random points of a ball's surface. */
void scan_sphere(scan *s, vec3 centre, double radius, size_t count);

/* A point above (x, y) on a roof, whose ridge is at x = 1/2. The noise is a height. */
void scan_roof_at(scan *s, double x, double y, double noise);

/* Of the roof over the unit square. */
#define ROOF_SLOPE 0.75
#define ROOF_AREA 1.25

/* The roof in `lines` lines along x, with `ratio` times as many points on each. */
void scan_roof_lines(scan *s, size_t lines, size_t ratio);

/* Rounded to floats. */
vec3 in_single_precision(vec3 position);

/* The cloud of the positions alone. `options` may be NULL. */
tvseg_mesh *scan_build(const scan *s, const tvseg_mesh_options *options);

/* The share of the points with a true normal whose own is within so many degrees of it. */
double share_within(const tvseg_mesh *cloud, const scan *s, double degrees);

#define ASSERT_FINDING(mesh, kind, count) \
    ck_assert_uint_eq(tvseg_mesh_finding(mesh, TVSEG_FINDING_##kind), count)

#endif
