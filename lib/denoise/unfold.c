#include "denoise/unfold.h"

/* Later passes take corners all the way back, so each of them but the last settles one for good. */
enum { HALVING_PASSES = 6 };

static bool is_turned(const tvseg_mesh *mesh, const vec3 *positions, size_t triangle, vec3 normal)
{
    const uint32_t *v = mesh->triangles[triangle];
    const vec3 a = vec3_sub(positions[v[1]], positions[v[0]]);
    const vec3 b = vec3_sub(positions[v[2]], positions[v[0]]);
    return vec3_dot(vec3_cross(a, b), normal) < 0;
}

static bool retreat(const tvseg_mesh *mesh, const vec3 *normals, vec3 *positions, double kept,
                    bool backwards)
{
    bool any = false;
    for (size_t i = 0; i < mesh->triangle_count; i++) {
        const size_t t = backwards ? mesh->triangle_count - 1 - i : i;
        if (!is_turned(mesh, positions, t, normals[t]) ||
            is_turned(mesh, mesh->positions, t, normals[t]))
            continue;
        any = true;
        for (size_t k = 0; k < 3; k++) {
            const uint32_t v = mesh->triangles[t][k];
            positions[v] = vec3_add_scaled(mesh->positions[v], kept,
                                           vec3_sub(positions[v], mesh->positions[v]));
        }
    }
    return any;
}

void tvs_unfold(const tvseg_mesh *mesh, const vec3 *normals, vec3 *positions)
{
    size_t pass = 0;
    while (retreat(mesh, normals, positions, pass < HALVING_PASSES ? 0.5 : 0, pass % 2))
        pass++;
}
