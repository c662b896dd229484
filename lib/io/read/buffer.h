/* An array in a pool that grows as a file is read. */
#ifndef TVS_IO_READ_BUFFER_H
#define TVS_IO_READ_BUFFER_H

#include <string.h>

#include "core/memory.h"

/* Starts as {0}. Sizes are in bytes. */
typedef struct tvs_buffer {
    char *data;
    size_t size, capacity;
} tvs_buffer;

/* Makes room for `count` more elements of `size` bytes. */
tvseg_status tvs_buffer_reserve(tvs_buffer *buffer, tvs_pool *pool, size_t count, size_t size,
                                tvseg_error *error);

static inline tvseg_status tvs_buffer_append(tvs_buffer *buffer, tvs_pool *pool,
                                             const void *element, size_t size, tvseg_error *error)
{
    if (buffer->capacity - buffer->size < size)
        TVS_TRY(tvs_buffer_reserve(buffer, pool, 1, size, error));
    memcpy(buffer->data + buffer->size, element, size);
    buffer->size += size;
    return TVSEG_OK;
}

#endif
