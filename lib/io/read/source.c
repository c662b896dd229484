#include "io/read/source.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "io/file_error.h"
#include "io/read/buffer.h"

enum { LARGEST_READ = 1 << 30 };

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
    if (size == 0)
        return TVS_FAIL(error, TVSEG_ERROR_FORMAT, "the file is empty");
    TVS_TRY(check_limit(size, limit, error));
    source->bytes = (tvs_span){data, (const char *)data + size};
    return TVSEG_OK;
}

/* The size that the file will probably have; a pipe says 0. */
static tvseg_status expected_size(int file, size_t limit, size_t *size, tvseg_error *error)
{
    struct stat status;
    if (fstat(file, &status) != 0)
        return TVS_SYSTEM_ERROR(error, "cannot read the file");
    if (S_ISDIR(status.st_mode))
        return TVS_FAIL(error, TVSEG_ERROR_IO, "this is a directory, not a file");
    if ((S_ISCHR(status.st_mode) && !isatty(file)) || S_ISBLK(status.st_mode)) /* may never end */
        return TVS_FAIL(error, TVSEG_ERROR_IO, "this is a device, not a file");
    *size = (size_t)status.st_size;
    return check_limit((uintmax_t)status.st_size, limit, error);
}

/* Mapping the file would save a copy, but kill the host if the file shrank meanwhile. */
static tvseg_status read_all(tvs_source *source, int file, size_t limit, tvseg_error *error)
{
    size_t size;
    TVS_TRY(expected_size(file, limit, &size, error));
    tvs_buffer buffer = {0};
    for (size_t wanted = size + 1; buffer.size <= limit; wanted = 1) {
        TVS_TRY(tvs_buffer_reserve(&buffer, &source->pool, wanted, 1, error));
        const size_t room = buffer.capacity - buffer.size;
        const ssize_t got =
            read(file, buffer.data + buffer.size, room < LARGEST_READ ? room : LARGEST_READ);
        if (got == 0)
            break;
        if (got > 0)
            buffer.size += (size_t)got;
        else if (errno != EINTR)
            return TVS_SYSTEM_ERROR(error, "cannot read the file");
    }
    return tvs_source_borrow(source, buffer.data, buffer.size, limit, error);
}

tvseg_status tvs_source_load(tvs_source *source, const char *path, size_t limit, tvseg_error *error)
{
    const int file = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    if (file < 0)
        return TVS_SYSTEM_ERROR(error, "cannot open the file");
    const tvseg_status status = read_all(source, file, limit, error);
    close(file);
    return status;
}
