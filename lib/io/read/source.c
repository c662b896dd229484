#include "io/read/source.h"

#include "core/system.h"
#include "io/file_error.h"
#include "io/read/buffer.h"

static tvseg_status check_limit(uintmax_t size, size_t limit, tvseg_error *error)
{
    if (size > limit)
        return TVS_FAIL(error, TVSEG_ERROR_LIMIT, "the file is larger than the limit of %zu bytes",
                        limit);
    return TVSEG_OK;
}

tvseg_status tvs_source_borrow(tvs_source *source, const void *data, size_t size, size_t limit,
                               tvseg_error *error)
{
    if (size == 0 && !source->may_be_empty)
        return TVS_FAIL(error, TVSEG_ERROR_FORMAT, "the file is empty");
    TVS_TRY(check_limit(size, limit, error));
    source->bytes = (tvs_span){data, (const char *)data + size};
    return TVSEG_OK;
}

/* As /dev/null is. */
static bool is_at_end(int device)
{
    char byte;
    return tvs_system_read(device, &byte, 1) == 0;
}

/* The size that the file will probably have; a pipe says 0. */
static tvseg_status expected_size(const tvs_source *source, int file, size_t limit, size_t *size,
                                  tvseg_error *error)
{
    uint64_t found = 0;
    const int kind = tvs_system_inspect(file, &found);
    if (kind < 0)
        return TVS_SYSTEM_ERROR(error, "cannot read the file");
    if (kind == TVS_ENTRY_FOLDER)
        return TVS_FAIL(error, TVSEG_ERROR_IO, "this is a directory, not a file");
    if (kind == TVS_ENTRY_DEVICE && !(source->may_be_empty && is_at_end(file))) /* may never end */
        return TVS_FAIL(error, TVSEG_ERROR_IO, "this is a device, not a file");
    *size = (size_t)found;
    return check_limit(found, limit, error);
}

/* Mapping the file would save a copy, but kill the host if the file shrank meanwhile. */
static tvseg_status read_all(tvs_source *source, int file, size_t limit, tvseg_error *error)
{
    size_t size;
    TVS_TRY(expected_size(source, file, limit, &size, error));
    tvs_buffer buffer = {0};
    for (size_t wanted = size + 1; buffer.size <= limit; wanted = 1) {
        TVS_TRY(tvs_buffer_reserve(&buffer, &source->pool, wanted, 1, error));
        const ptrdiff_t got =
            tvs_system_read(file, buffer.data + buffer.size, buffer.capacity - buffer.size);
        if (got < 0)
            return TVS_SYSTEM_ERROR(error, "cannot read the file");
        if (got == 0)
            break;
        buffer.size += (size_t)got;
    }
    return tvs_source_borrow(source, buffer.data, buffer.size, limit, error);
}

tvseg_status tvs_source_load(tvs_source *source, const char *path, size_t limit, tvseg_error *error)
{
    const int file = tvs_system_open_to_read(path);
    if (file < 0)
        return TVS_SYSTEM_ERROR(error, "cannot open the file");
    const tvseg_status status = read_all(source, file, limit, error);
    tvs_system_close(file);
    return status;
}
