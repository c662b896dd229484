/* Reading polygons in the caller's layout. */
#ifndef TVS_MESH_INPUT_H
#define TVS_MESH_INPUT_H

#include <string.h>

#include "mesh/mesh.h"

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
