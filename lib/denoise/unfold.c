#include "denoise/unfold.h"

#include "mesh/box.h"

/* Later passes take corners all the way back, so each of them but the last settles one for good. */
enum { HALVING_PASSES = 6 };

/* Triangles without area can lean on each other. Longer chains of them than this stay open. */
enum { CLOSING_PASSES = 8 };

/* Thinner triangles face no way: their sign is that of rounding. */
static const double LEAST_ASPECT = 1e-9;

static double squared_side(const tvseg_mesh *mesh, uint32_t a, uint32_t b)
{
    const vec3 side = vec3_sub(mesh->positions[b], mesh->positions[a]);
    return vec3_dot(side, side);
}

static bool has_moved(const tvseg_mesh *mesh, const vec3 *positions, uint32_t v)
{
    return !vec3_equal(positions[v], mesh->positions[v]);
}

/* The corner across from the longest side. Of two in one place, it is one that may move. */
static size_t middle_corner(const tvseg_mesh *mesh, const bool *fixed, const uint32_t *v)
{
    size_t middle = 0;
    double longest = -1;
    for (size_t k = 0; k < 3; k++) {
        const double side = squared_side(mesh, v[(k + 1) % 3], v[(k + 2) % 3]);
        if (side > longest || (side == longest && fixed && fixed[v[middle]])) {
            longest = side;
            middle = k;
        }
    }
    return middle;
}

/* Puts the middle corner m back at its place on the longest side, from a to b. */
static void close_triangle(const tvseg_mesh *mesh, const bool *fixed, size_t t, vec3 *positions)
{
    const uint32_t *v = mesh->triangles[t];
    const size_t k = middle_corner(mesh, fixed, v);
    const uint32_t m = v[k], a = v[(k + 1) % 3], b = v[(k + 2) % 3];
    const bool moved = has_moved(mesh, positions, m) || has_moved(mesh, positions, a) ||
                       has_moved(mesh, positions, b);
    if (!moved || m == a || m == b || (fixed && fixed[m]))
        return;
    const double longest = squared_side(mesh, a, b);
    const double share = longest > 0 ? sqrt(squared_side(mesh, a, m) / longest) : 0;
    positions[m] = vec3_add_scaled(positions[a], share, vec3_sub(positions[b], positions[a]));
}

void tvs_close_degenerate(const tvseg_mesh *mesh, const bool *fixed, vec3 *positions)
{
    if (mesh->findings[TVSEG_FINDING_DEGENERATE_TRIANGLES] == 0)
        return;
    for (size_t pass = 0; pass < CLOSING_PASSES; pass++)
        for (size_t t = 0; t < mesh->triangle_count; t++)
            if (mesh->areas[t] == 0)
                close_triangle(mesh, fixed, t, positions);
}

static bool is_newly_turned(const tvseg_mesh *mesh, const vec3 *positions, size_t t, vec3 normal)
{
    const uint32_t *v = mesh->triangles[t];
    const vec3 a = vec3_sub(positions[v[1]], positions[v[0]]);
    const vec3 b = vec3_sub(positions[v[2]], positions[v[0]]);
    const double facing = vec3_dot(vec3_cross(a, b), normal);
    if (mesh->areas[t] == 0)
        return facing < -LEAST_ASPECT * (vec3_dot(a, a) + vec3_dot(b, b));
    return facing < 0 && vec3_dot(mesh->normals[t], normal) >= 0;
}

/* Keeps this part of a vertex's move. False if it had none. */
static bool retreat(const tvseg_mesh *mesh, vec3 *positions, uint32_t v, double kept)
{
    const bool moved = has_moved(mesh, positions, v);
    const vec3 start = mesh->positions[v];
    positions[v] = vec3_add_scaled(start, kept, vec3_sub(positions[v], start));
    return moved;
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
                changed |= retreat(mesh, positions, *v, kept);
        }
    }
}
