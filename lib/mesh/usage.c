/* How the faces use each vertex. */
#include "mesh/hash.h"
#include "mesh/weld.h"

size_t tvs_flag_used_vertices(const tvs_builder *builder, bool *used)
{
    size_t count = 0;
    for (size_t i = 0; i < builder->corner_count; i++)
        used[builder->corners[i]] = true;
    for (size_t v = 0; v < builder->mesh->vertex_count; v++)
        count += used[v];
    return count;
}

/* Each side toggles a hash of one end at the other, so the two sides of an edge cancel. This finds
 * the boundary without pairing the sides. */
static void toggle_sides(const tvs_builder *builder, uint64_t *parities)
{
    const uint32_t *corners = builder->corners;
    for (size_t face = 0, i = 0; face < builder->mesh->face_count; face++) {
        const size_t end = i + tvs_polygons_face_size(builder->input, face);
        for (size_t before = end - 1; i < end; before = i++) {
            if (i + TVS_LOOK_AHEAD < builder->corner_count)
                __builtin_prefetch(&parities[corners[i + TVS_LOOK_AHEAD]]);
            parities[corners[i]] ^= tvs_hash_mix(corners[before] + UINT64_C(1));
            parities[corners[before]] ^= tvs_hash_mix(corners[i] + UINT64_C(1));
        }
    }
}

tvseg_status tvs_flag_open_vertices(const tvs_builder *builder, bool *open, size_t *count)
{
    const tvseg_mesh *mesh = builder->mesh;
    tvs_pool pool = {0};
    uint64_t *parities;
    if (!TVS_ALLOCATE(&pool, parities, mesh->vertex_count))
        return TVS_OUT_OF_MEMORY(builder->error);
    toggle_sides(builder, parities);
    *count = 0;
    for (size_t v = 0; v < mesh->vertex_count; v++)
        *count += open[v] = parities[v] != 0;
    tvs_pool_release(&pool);
    return TVSEG_OK;
}
