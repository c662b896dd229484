/* Turning estimated normals to the viewpoint, or else away from the cloud's middle. */
#include "cloud/builder.h"

tvseg_status tvs_cloud_orient(tvs_cloud_builder *builder)
{
    const tvs_bounds bounds = builder->tree.bounds[1];
    const vec3 size = tvs_bounds_size(bounds);
    vec3 middle = vec3_add_scaled(bounds.low, 0.5, size);
    if (size.z < vec3_largest(size) / 2)
        middle.z -= 1e3 * vec3_largest(size);
    for (size_t i = 0; i < builder->tree.count; i++) {
        const vec3 p = builder->tree.sites[i].position;
        const vec3 front =
            builder->viewpoint ? vec3_sub(*builder->viewpoint, p) : vec3_sub(p, middle);
        if (!builder->given[i] && vec3_dot(front, builder->normals[i]) < 0)
            builder->normals[i] = vec3_scale(-1, builder->normals[i]);
    }
    return TVSEG_OK;
}
