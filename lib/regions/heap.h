/* A binary heap of indices into an array of keys. The lower index wins a tie. */
#ifndef TVS_REGIONS_HEAP_H
#define TVS_REGIONS_HEAP_H

#include <stddef.h>
#include <stdint.h>

typedef struct tvs_heap {
    const double *keys; /* one must not change while its index is in the heap */
    uint32_t *indices;  /* with room for all that are pushed */
    size_t count;
} tvs_heap;

void tvs_heap_push(tvs_heap *heap, uint32_t index);

/* Takes the index of the least key from a heap that is not empty. */
uint32_t tvs_heap_pop(tvs_heap *heap);

#endif
