#include "io/read/buffer.h"

enum { LEAST_GROWTH = 256 };

tvseg_status tvs_buffer_reserve(tvs_buffer *buffer, tvs_pool *pool, size_t count, size_t size,
                                tvseg_error *error)
{
    if (buffer->data && count <= (buffer->capacity - buffer->size) / size)
        return TVSEG_OK;
    if (count > PTRDIFF_MAX / size)
        return TVS_OUT_OF_MEMORY(error);
    const size_t doubling = buffer->size + LEAST_GROWTH;
    const size_t capacity = buffer->size + (count * size > doubling ? count * size : doubling);
    char *data = tvs_pool_allocate(pool, capacity, 1);
    if (!data)
        return tvs_pool_check(pool, error);
    if (buffer->data)
        memcpy(data, buffer->data, buffer->size);
    tvs_pool_free(pool, buffer->data);
    buffer->data = data;
    buffer->capacity = capacity;
    return TVSEG_OK;
}
