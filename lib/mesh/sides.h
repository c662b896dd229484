/* The sides of triangles. Side 3t + k runs from corner k of triangle t to the next corner.
 *
 * The sides on one pair of vertices form a ring: rings[side] is the next of them. A boundary side
 * is its own next, and the two sides of a manifold edge are each other's.
 */
#ifndef TVS_MESH_SIDES_H
#define TVS_MESH_SIDES_H

#include "mesh/mesh.h"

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

static inline vec3 tvs_side_vector(const tvseg_mesh *mesh, uint32_t side)
{
    return vec3_sub(mesh->positions[tvs_side_head(mesh, side)],
                    mesh->positions[tvs_side_tail(mesh, side)]);
}

tvseg_status tvs_sides_link(const tvseg_mesh *mesh, tvs_pool *pool, uint32_t **rings,
                            tvseg_error *error);

#endif
