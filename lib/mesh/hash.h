/* Hash tables of points. */
#ifndef TVS_MESH_HASH_H
#define TVS_MESH_HASH_H

#include <string.h>

#include "core/memory.h"
#include "geometry/vec3.h"

/* A bijection in which each bit of the value changes about half of the result. */
static inline uint64_t tvs_hash_mix(uint64_t value)
{
    value = (value ^ value >> 32) * 0xd6e8feb86659fd93;
    value = (value ^ value >> 32) * 0xd6e8feb86659fd93;
    return value ^ value >> 32;
}

typedef struct tvs_point_table {
    uint32_t *slots; /* a point's number plus 1, or 0 if empty */
    size_t size;     /* a power of two */
} tvs_point_table;

/* An empty table that this many points fill to two thirds at most. */
static inline tvs_point_table tvs_point_table_allocate(tvs_pool *pool, size_t points)
{
    tvs_point_table table = {.size = 2};
    while (table.size < points + points / 2 + 1)
        table.size *= 2;
    TVS_ALLOCATE(pool, table.slots, table.size);
    return table;
}

/* The table's address is the seed, so that no file can be made to collide. No result may depend on
 * the slot. */
static inline size_t tvs_point_table_slot(tvs_point_table table, vec3 point)
{
    const double coordinates[3] = {point.x + 0.0, point.y + 0.0, point.z + 0.0}; /* -0 becomes 0 */
    uint64_t bits[3];
    memcpy(bits, coordinates, sizeof bits);
    uint64_t hash = (uintptr_t)table.slots;
    for (size_t k = 0; k < 3; k++)
        hash = tvs_hash_mix(hash ^ bits[k]);
    return (size_t)hash & (table.size - 1);
}

#endif
