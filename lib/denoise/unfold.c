#include "denoise/unfold.h"

/* Later passes take corners all the way back, so each of them but the last settles one for good. */
enum { HALVING_PASSES = 6 };

static bool is_newly_turned(const tvseg_mesh *mesh, const vec3 *positions, size_t t, vec3 normal)
{
    const uint32_t *v = mesh->triangles[t];
    const vec3 a = vec3_sub(positions[v[1]], positions[v[0]]);
    const vec3 b = vec3_sub(positions[v[2]], positions[v[0]]);
    return vec3_dot(vec3_cross(a, b), normal) < 0 &&
           (mesh->areas[t] == 0 || vec3_dot(mesh->normals[t], normal) >= 0);
}

/* Keeps this part of a vertex's move. False if it had none. */
static bool retreat(vec3 *position, vec3 start, double kept)
{
    const vec3 move = vec3_sub(*position, start);
    *position = vec3_add_scaled(start, kept, move);
    return move.x != 0 || move.y != 0 || move.z != 0;
}

/* Passes go forwards and backwards in turn, so that a chain of triangles gives way in few. */
void tvs_unfold(const tvseg_mesh *mesh, const vec3 *normals, vec3 *positions)
{
    bool changed = true;
    for (size_t pass = 0; changed; pass++) {
        const double kept = pass < HALVING_PASSES ? 0.5 : 0;
        changed = false;
        for (size_t i = 0; i < mesh->triangle_count; i++) {
            const size_t t = pass % 2 ? mesh->triangle_count - 1 - i : i;
            if (!is_newly_turned(mesh, positions, t, normals[t]))
                continue;
            for (const uint32_t *v = mesh->triangles[t]; v < mesh->triangles[t] + 3; v++)
                changed |= retreat(&positions[*v], mesh->positions[*v], kept);
        }
    }
}
