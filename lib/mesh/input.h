/* Reading polygons in the caller's layout. */
#ifndef TVS_MESH_INPUT_H
#define TVS_MESH_INPUT_H

#include <float.h>
#include <string.h>

#include "mesh/box.h"
#include "mesh/mesh.h"

/* Fourth powers of lengths, as in the moments of a region, must be far from overflow. */
static inline bool tvs_is_in_range(vec3 position)
{
    return vec3_is_finite(position) && vec3_largest(vec3_abs(position)) <= 1e50;
}

/* Whether every coordinate is a float, whatever type it came in. */
static inline bool tvs_is_single_precision(vec3 p)
{
    return vec3_largest(vec3_abs(p)) <= FLT_MAX && (float)p.x == p.x && (float)p.y == p.y &&
           (float)p.z == p.z;
}

/* Refuses a scalar type, or a stride, with which `count` vectors called `name` cannot be read. */
tvseg_status tvs_check_vectors(tvseg_scalar scalar, size_t stride, size_t count, const char *name,
                               tvseg_error *error);

static inline const char *tvs_polygons_address(const tvs_polygons *input, size_t vertex)
{
    const size_t stride = input->stride ? input->stride : tvs_packed_stride(input->scalar);
    return (const char *)input->positions + vertex * stride;
}

static inline vec3 tvs_polygons_position(const tvs_polygons *input, size_t vertex)
{
    if (input->scalar == TVSEG_SCALAR_FLOAT) {
        float xyz[3];
        memcpy(xyz, tvs_polygons_address(input, vertex), sizeof xyz);
        return (vec3){xyz[0], xyz[1], xyz[2]};
    }
    vec3 position;
    memcpy(&position, tvs_polygons_address(input, vertex), sizeof position);
    return position;
}

static inline size_t tvs_polygons_face_size(const tvs_polygons *input, size_t face)
{
    return input->face_sizes ? input->face_sizes[face] : 3;
}

#endif
