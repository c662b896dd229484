/* Sorting. That of small records is a stable radix sort, in linear time. */
#ifndef TVS_MESH_SORT_H
#define TVS_MESH_SORT_H

#include "core/error.h"

typedef struct tvs_record {
    uint32_t major, minor; /* the key */
    uint32_t item;
} tvs_record;

static inline uint64_t tvs_record_key(tvs_record record)
{
    return (uint64_t)record.major << 32 | record.minor;
}

/* The end of the run of equal keys that holds `index`. */
static inline size_t tvs_run_end(const tvs_record *records, size_t count, size_t index)
{
    const uint64_t key = tvs_record_key(records[index]);
    while (++index < count && tvs_record_key(records[index]) == key)
        ;
    return index;
}

tvseg_status tvs_sort(tvs_record *records, size_t count, int threads, tvseg_error *error);

/* The same on one thread, with the caller's room for `count` more records. */
void tvs_sort_serially(tvs_record *records, tvs_record *spare, size_t count);

/* A few numbers, none of them NaN, into ascending order. */
void tvs_sort_doubles(double *values, size_t count);

#endif
