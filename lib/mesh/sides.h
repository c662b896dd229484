/* The sides of triangles. Side 3t + k runs from corner k of triangle t to the next corner.
 *
 * The sides on one pair of vertices form a ring: rings[side] is the next higher of them, and the
 * highest leads back to the lowest. So a boundary side is its own next, and the two sides of a
 * manifold edge are each other's.
 */
#ifndef TVS_MESH_SIDES_H
#define TVS_MESH_SIDES_H

#include "mesh/mesh.h"

/* Stands for no side, triangle, vertex or group. */
#define TVS_NONE UINT32_MAX

/* The side that follows in the same triangle. */
static inline uint32_t tvs_side_next(uint32_t side)
{
    return side % 3 == 2 ? side - 2 : side + 1;
}

static inline uint32_t tvs_side_tail(const tvseg_mesh *mesh, uint32_t side)
{
    return ((const uint32_t *)mesh->triangles)[side];
}

static inline uint32_t tvs_side_head(const tvseg_mesh *mesh, uint32_t side)
{
    return tvs_side_tail(mesh, tvs_side_next(side));
}

static inline double tvs_side_length(const tvseg_mesh *mesh, uint32_t side)
{
    return vec3_norm(vec3_sub(mesh->positions[tvs_side_head(mesh, side)],
                              mesh->positions[tvs_side_tail(mesh, side)]));
}

/* The other side of a manifold edge, or TVS_NONE. */
static inline uint32_t tvs_side_partner(const uint32_t *rings, uint32_t side)
{
    return rings[side] != side && rings[rings[side]] == side ? rings[side] : TVS_NONE;
}

/* Whether two sides of a ring run against each other, as those of a consistent surface do. */
static inline bool tvs_sides_agree(const tvseg_mesh *mesh, uint32_t a, uint32_t b)
{
    return tvs_side_tail(mesh, a) != tvs_side_tail(mesh, b);
}

/* Whether a triangle has one vertex twice. */
static inline bool tvs_triangle_is_collapsed(const tvseg_mesh *mesh, size_t triangle)
{
    const uint32_t *v = mesh->triangles[triangle];
    return v[0] == v[1] || v[1] == v[2] || v[2] == v[0];
}

/* Kinds of edges. Collapsed triangles do not count. */
typedef struct tvs_edge_census {
    size_t boundary, nonmanifold;
    size_t miswound; /* manifold, with sides that run the same way */
} tvs_edge_census;

/* Fills in the ring of each side. `census` may be NULL. */
tvseg_status tvs_sides_link(const tvseg_mesh *mesh, uint32_t *rings, tvs_edge_census *census,
                            tvseg_error *error);

/* Splits each ring into one for each group of triangles. Sides in the group TVS_NONE stay alone. */
tvseg_status tvs_sides_split(const tvseg_mesh *mesh, uint32_t *rings, const uint32_t *groups,
                             size_t group_count, tvseg_error *error);

#endif
