/* Finding equal positions, in one hash table that all threads share.
 *
 * A slot holds the earliest vertex seen at its position. Of two vertices that meet there, the later
 * is led to the earlier, so every chain of leaders ends at the first, whichever thread came first.
 */
#include "mesh/weld.h"

#include "mesh/box.h"
#include "mesh/hash.h"
#include "mesh/sets.h"

/* Vertices go through each stage in batches, so that their cache misses overlap. */
enum { BATCH = 64 };

typedef struct matching {
    tvs_polygons input;
    tvs_point_table table;
    uint32_t *leaders;
} matching;

static uint32_t peek(const uint32_t *slot)
{
    return __atomic_load_n(slot, __ATOMIC_RELAXED);
}

/* False if another thread changed the slot. */
static bool replace(uint32_t *slot, uint32_t seen, uint32_t entry)
{
    return __atomic_compare_exchange_n(slot, &seen, entry, false, __ATOMIC_RELAXED,
                                       __ATOMIC_RELAXED);
}

static void insert(const matching *job, size_t slot, uint32_t vertex)
{
    const vec3 position = tvs_polygons_position(&job->input, vertex);
    if (!vec3_is_finite(position))
        return;
    for (;;) {
        const uint32_t entry = peek(&job->table.slots[slot]), other = entry - 1;
        if (entry && !vec3_equal(tvs_polygons_position(&job->input, other), position)) {
            slot = (slot + 1) & (job->table.size - 1);
        } else if (entry && other < vertex) {
            job->leaders[vertex] = other;
            return;
        } else if (replace(&job->table.slots[slot], entry, vertex + 1)) {
            if (entry)
                job->leaders[other] = vertex;
            return;
        }
    }
}

static void insert_batch(const matching *job, size_t first, size_t count)
{
    size_t slots[BATCH];
    for (size_t i = 0; i < count; i++) {
        slots[i] = tvs_point_table_slot(job->table, tvs_polygons_position(&job->input, first + i));
        __builtin_prefetch(&job->table.slots[slots[i]]);
    }
    for (size_t i = 0; i < count; i++) {
        const uint32_t entry = peek(&job->table.slots[slots[i]]);
        const char *position = tvs_polygons_address(&job->input, entry - (entry > 0));
        __builtin_prefetch(position);
        __builtin_prefetch(position + tvs_packed_stride(job->input.scalar) - 1);
    }
    for (size_t i = 0; i < count; i++)
        insert(job, slots[i], (uint32_t)(first + i));
}

static void insert_block(void *context, tvs_block block)
{
    for (size_t first = block.begin; first < block.end; first += BATCH)
        insert_batch(context, first, block.end - first < BATCH ? block.end - first : BATCH);
}

tvseg_status tvs_weld_equal(const tvs_polygons *input, int threads, uint32_t *leaders,
                            tvseg_error *error)
{
    const size_t count = input->vertex_count;
    tvs_pool pool = {0};
    matching job = {*input, tvs_point_table_allocate(&pool, count), leaders};
    TVS_TRY(tvs_pool_check(&pool, error));
    tvs_fill_identity(leaders, count);
    tvs_parallel_for(threads, count, TVS_MESH_GRAIN, insert_block, &job);
    tvs_pool_release(&pool);
    return TVSEG_OK;
}
