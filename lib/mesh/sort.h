#ifndef TVS_MESH_SORT_H
#define TVS_MESH_SORT_H

#include "core/memory.h"

typedef struct tvs_record {
    uint32_t major, minor, item;
} tvs_record;

static inline uint64_t tvs_record_key(tvs_record record)
{
    return (uint64_t)record.major << 32 | record.minor;
}

void tvs_sort(tvs_record *records, size_t count);

#endif
