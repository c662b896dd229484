#include "fixtures.h"

#include <stdlib.h>

#include "shapes/build.h"

enum { ROOM = 40000 };

scan scan_start(uint64_t seed)
{
    return (scan){0, shape_memory(ROOM, sizeof(vec3)), shape_memory(ROOM, sizeof(vec3)), {seed}};
}

void scan_free(scan *s)
{
    free(s->positions);
    free(s->normals);
}

void scan_add(scan *s, vec3 position, vec3 normal)
{
    if (s->count == ROOM)
        ck_abort_msg("the scan is full");
    s->positions[s->count] = position;
    s->normals[s->count++] = normal;
}

double scan_uniform(scan *s)
{
    return shape_random_uniform(&s->random);
}

void scan_shape(scan *s, shape surface, size_t count, double noise)
{
    uint32_t *triangles = shape_memory(count, sizeof *triangles);
    shape points = shape_sample(&surface, count, noise, shape_random_bits(&s->random), triangles);
    for (size_t i = 0; i < count; i++)
        scan_add(s, shape_position(&points, i),
                 vec3_unit(shape_vector_area(&surface, triangles[i])));
    free(triangles);
    shape_free(&points);
    shape_free(&surface);
}

void scan_sphere(scan *s, vec3 centre, double radius, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const vec3 normal = shape_random_vector(&s->random, 1);
        scan_add(s, vec3_add_scaled(centre, radius, normal), normal);
    }
}

void scan_roof_at(scan *s, double x, double y, double noise)
{
    const double z = -ROOF_SLOPE * fabs(x - 0.5) + noise * shape_random_normal(&s->random);
    scan_add(s, (vec3){x, y, z}, vec3_unit((vec3){copysign(ROOF_SLOPE, x - 0.5), 0, 1}));
}

void scan_roof_lines(scan *s, size_t lines, size_t ratio)
{
    const size_t each = lines * ratio;
    for (size_t line = 0; line < lines; line++)
        for (size_t i = 0; i < each; i++)
            scan_roof_at(s, ((double)i + 0.5) / (double)each, ((double)line + 0.5) / (double)lines,
                         0.2 / (double)each);
}

/* Volatile, since GCC 12 drops a vectorised conversion to float and back. */
vec3 in_single_precision(vec3 position)
{
    const volatile float x = (float)position.x, y = (float)position.y, z = (float)position.z;
    return (vec3){x, y, z};
}

tvseg_mesh *scan_build(const scan *s, const tvseg_mesh_options *options)
{
    tvseg_mesh *cloud;
    ASSERT_OK(tvseg_mesh_create_cloud(s->positions, NULL, TVSEG_SCALAR_DOUBLE, 0, 0, s->count,
                                      options, &cloud, &test_error));
    return cloud;
}

double share_within(const tvseg_mesh *cloud, const scan *s, double degrees)
{
    double near = 0, known = 0;
    for (size_t i = 0; i < s->count; i++) {
        if (vec3_norm(s->normals[i]) == 0)
            continue;
        known++;
        near += vec3_dot(cloud->normals[i], s->normals[i]) >= cos(degrees * M_PI / 180);
    }
    return near / known;
}
