#include "regions/heap.h"

#include <stdbool.h>

static bool precedes(const tvs_heap *heap, uint32_t a, uint32_t b)
{
    return heap->keys[a] < heap->keys[b] || (heap->keys[a] == heap->keys[b] && a < b);
}

static void rise_from(tvs_heap *heap, size_t hole, uint32_t index)
{
    for (; hole > 0 && precedes(heap, index, heap->indices[(hole - 1) / 2]); hole = (hole - 1) / 2)
        heap->indices[hole] = heap->indices[(hole - 1) / 2];
    heap->indices[hole] = index;
}

void tvs_heap_push(tvs_heap *heap, uint32_t index)
{
    rise_from(heap, heap->count++, index);
}

uint32_t tvs_heap_pop(tvs_heap *heap)
{
    uint32_t *indices = heap->indices;
    const uint32_t least = indices[0], last = indices[--heap->count];
    size_t hole = 0;
    for (size_t child = 1; child < heap->count; hole = child, child = 2 * hole + 1) {
        child += child + 1 < heap->count && precedes(heap, indices[child + 1], indices[child]);
        indices[hole] = indices[child];
    }
    rise_from(heap, hole, last);
    return least;
}
