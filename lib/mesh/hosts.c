/* Giving each triangle without area a host that has one.
 *
 * The longest side of a collinear triangle is as long as the other two together. By the triangle
 * inequality no label is then cheaper for it, in either model, than that across the longest side.
 * Triangles are gathered in sets, and the root of a set is its one triangle with area, if any.
 */
#include "mesh/builder.h"
#include "mesh/sets.h"

static bool has_host(const tvseg_mesh *mesh, uint32_t triangle)
{
    return mesh->areas[tvs_sets_find(mesh->hosts, triangle)] > 0;
}

/* Unites two sets, unless each has a host already. */
static void attach(const tvseg_mesh *mesh, uint32_t a, uint32_t b)
{
    a = tvs_sets_find(mesh->hosts, a);
    b = tvs_sets_find(mesh->hosts, b);
    if (mesh->areas[a] == 0)
        mesh->hosts[a] = b;
    else if (mesh->areas[b] == 0)
        mesh->hosts[b] = a;
}

/* The longest side has rank 0. */
static size_t rank_of(const tvseg_mesh *mesh, uint32_t side)
{
    const double length = tvs_side_length(mesh, side);
    size_t rank = 0;
    for (uint32_t other = tvs_side_next(side); other != side; other = tvs_side_next(other)) {
        const double other_length = tvs_side_length(mesh, other);
        rank += other_length > length || (other_length == length && other > side);
    }
    return rank;
}

static void attach_across_sides(const tvs_builder *builder)
{
    const tvseg_mesh *mesh = builder->mesh;
    for (size_t rank = 0; rank < 3; rank++)
        for (uint32_t side = 0; side < 3 * mesh->triangle_count; side++)
            if (mesh->areas[side / 3] == 0 && rank_of(mesh, side) == rank)
                attach(mesh, side / 3, builder->rings[side] / 3);
}

/* `owners` has room for a triangle at each vertex: one with a host, where there is one. */
static void attach_at_vertices(const tvseg_mesh *mesh, uint32_t *owners)
{
    const uint32_t sides = 3 * (uint32_t)mesh->triangle_count;
    for (uint32_t side = 0; side < sides; side++)
        if (!has_host(mesh, side / 3))
            owners[tvs_side_tail(mesh, side)] = side / 3;
    for (uint32_t side = 0; side < sides; side++)
        if (has_host(mesh, side / 3))
            owners[tvs_side_tail(mesh, side)] = side / 3;
    for (uint32_t side = 0; side < sides; side++)
        if (mesh->areas[side / 3] == 0)
            attach(mesh, side / 3, owners[tvs_side_tail(mesh, side)]);
}

/* What touches nothing follows the triangle before it in the input. */
static void attach_in_order(const tvseg_mesh *mesh)
{
    for (uint32_t t = 1; t < mesh->triangle_count; t++)
        if (!has_host(mesh, t) || !has_host(mesh, t - 1))
            attach(mesh, t, t - 1);
}

tvseg_status tvs_mesh_find_hosts(tvs_builder *builder)
{
    tvseg_mesh *mesh = builder->mesh;
    TVS_ALLOCATE(&mesh->pool, mesh->hosts, mesh->triangle_count);
    TVS_TRY(tvs_builder_check(builder));
    tvs_fill_identity(mesh->hosts, mesh->triangle_count);
    if (mesh->findings[TVSEG_FINDING_DEGENERATE_TRIANGLES] == 0)
        return TVSEG_OK;
    uint32_t *owners;
    TVS_ALLOCATE(&builder->scratch, owners, mesh->vertex_count);
    TVS_TRY(tvs_builder_check(builder));
    attach_across_sides(builder);
    attach_at_vertices(mesh, owners);
    attach_in_order(mesh);
    for (uint32_t t = 0; t < mesh->triangle_count; t++)
        mesh->hosts[t] = tvs_sets_find(mesh->hosts, t);
    tvs_pool_free(&builder->scratch, owners);
    return TVSEG_OK;
}
