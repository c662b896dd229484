#include "mesh/sides.h"

#include "mesh/sort.h"

tvseg_status tvs_sides_link(const tvseg_mesh *mesh, tvs_pool *pool, uint32_t **rings,
                            tvseg_error *error)
{
    const size_t count = 3 * mesh->triangle_count;
    tvs_record *records;
    TVS_ALLOCATE(pool, records, count);
    TVS_ALLOCATE(pool, *rings, count);
    TVS_TRY(tvs_pool_check(pool, error));
    for (uint32_t side = 0; side < count; side++) {
        const uint32_t a = tvs_side_tail(mesh, side), b = tvs_side_head(mesh, side);
        records[side] = (tvs_record){a < b ? a : b, a < b ? b : a, side};
    }
    tvs_sort(records, count);
    for (size_t i = 0, first = 0; i < count; i++) {
        const bool last =
            i + 1 == count || tvs_record_key(records[i]) != tvs_record_key(records[i + 1]);
        (*rings)[records[i].item] = records[last ? first : i + 1].item;
        first = last ? i + 1 : first;
    }
    tvs_pool_free(pool, records);
    return TVSEG_OK;
}
