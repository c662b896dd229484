/* The library has unpacked the input before, and so has checked it and its size. */
#define ZLIB_CONST
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "import_steps.h"
#include "message.h"

enum { GZIP_WINDOW_BITS = 16 + MAX_WBITS };

static const char GZIP_START[3] = {0x1F, (char)0x8B, 0x08};

static bool starts_gzip(const char *data, size_t size)
{
    return size >= sizeof GZIP_START && memcmp(data, GZIP_START, sizeof GZIP_START) == 0;
}

static bool is_gzipped_file(const char *path)
{
    char start[sizeof GZIP_START];
    FILE *file = fopen(path, "rb");
    if (!file)
        return false;
    const size_t size = fread(start, 1, sizeof start, file);
    fclose(file);
    return starts_gzip(start, size);
}

static bool inflate_members(z_stream *stream, bytes *plain)
{
    int outcome = Z_OK;
    while (outcome == Z_OK && grow_bytes(plain)) {
        const size_t room = plain->capacity - plain->size;
        stream->next_out = (Bytef *)plain->data + plain->size;
        stream->avail_out = room < UINT_MAX ? (uInt)room : UINT_MAX;
        outcome = inflate(stream, Z_NO_FLUSH);
        plain->size = (size_t)((char *)stream->next_out - plain->data);
        if (outcome == Z_STREAM_END && starts_gzip((const char *)stream->next_in, stream->avail_in))
            outcome = inflateReset(stream);
    }
    return outcome == Z_STREAM_END;
}

bool unpack_if_gzipped(const char *path, bytes *content)
{
    if (!content->data && is_gzipped_file(path) && !load_bytes(path, content))
        return false;
    if (!content->data || !starts_gzip(content->data, content->size))
        return true;
    z_stream stream = {.next_in = (const Bytef *)content->data, .avail_in = (uInt)content->size};
    bytes plain = {0};
    const bool unpacked =
        inflateInit2(&stream, GZIP_WINDOW_BITS) == Z_OK && inflate_members(&stream, &plain);
    inflateEnd(&stream);
    free(content->data);
    *content = plain;
    return unpacked || FAIL("%s: the gzipped file is damaged or cut short", input_name(path));
}
