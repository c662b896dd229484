/* Finding equal positions. */
#include "mesh/weld.h"

#include "mesh/box.h"
#include "mesh/hash.h"

/* Vertices go through each stage in batches, so that their cache misses overlap. */
enum { BATCH = 64 };

static uint32_t find_or_insert(const tvs_polygons *input, tvs_point_table table, size_t slot,
                               size_t vertex)
{
    const vec3 position = tvs_polygons_position(input, vertex);
    for (; table.slots[slot]; slot = (slot + 1) & (table.size - 1))
        if (vec3_equal(tvs_polygons_position(input, table.slots[slot] - 1), position))
            return table.slots[slot] - 1;
    table.slots[slot] = (uint32_t)vertex + 1;
    return (uint32_t)vertex;
}

static void weld_batch(tvs_polygons input, tvs_point_table table, size_t first, size_t count,
                       uint32_t *leaders)
{
    size_t slots[BATCH];
    for (size_t i = 0; i < count; i++) {
        slots[i] = tvs_point_table_slot(table, tvs_polygons_position(&input, first + i));
        __builtin_prefetch(&table.slots[slots[i]]);
    }
    for (size_t i = 0; i < count; i++) {
        const uint32_t entry = table.slots[slots[i]];
        __builtin_prefetch(tvs_polygons_address(&input, entry - (entry > 0)));
    }
    for (size_t i = 0; i < count; i++)
        leaders[first + i] = find_or_insert(&input, table, slots[i], first + i);
}

tvseg_status tvs_weld_equal(const tvs_polygons *input, uint32_t *leaders, tvseg_error *error)
{
    const size_t count = input->vertex_count;
    tvs_pool pool = {0};
    const tvs_point_table table = tvs_point_table_allocate(&pool, count);
    TVS_TRY(tvs_pool_check(&pool, error));
    for (size_t first = 0; first < count; first += BATCH)
        weld_batch(*input, table, first, count - first < BATCH ? count - first : BATCH, leaders);
    tvs_pool_release(&pool);
    return TVSEG_OK;
}
