#include "io/read/gzip.h"

#define ZLIB_CONST
#include <limits.h>
#include <zlib.h>

#include "io/read/binary.h"

enum {
    GZIP_WINDOW_BITS = 16 + MAX_WBITS,
    SPILL_SIZE = 1 << 16,
    USUAL_RATIO = 32, /* numbers are seldom packed more tightly */
};

/* What does not fit goes to `spill`, and is only counted. */
typedef struct sink {
    char *data, *spill;
    size_t capacity, limit;
    uint64_t size;
} sink;

static bool is_gzip(tvs_span bytes)
{
    return tvs_span_starts(bytes, "\x1F\x8B\x08");
}

static voidpf allocate(voidpf pool, uInt count, uInt size)
{
    return tvs_pool_allocate(pool, count, size);
}

static void release(voidpf pool, voidpf array)
{
    tvs_pool_free(pool, array);
}

static uInt at_most_uint(size_t size)
{
    return size < UINT_MAX ? (uInt)size : UINT_MAX;
}

static int inflate_some(z_stream *stream, tvs_cursor *cursor, sink *out)
{
    const bool fits = out->size < out->capacity;
    const uInt room = fits ? at_most_uint(out->capacity - (size_t)out->size) : SPILL_SIZE;
    stream->next_in = (const Bytef *)cursor->at;
    stream->avail_in = at_most_uint(tvs_remaining(cursor));
    stream->next_out = (Bytef *)(fits ? out->data + out->size : out->spill);
    stream->avail_out = room;
    const int outcome = inflate(stream, Z_NO_FLUSH);
    cursor->at = (const char *)stream->next_in;
    out->size += room - stream->avail_out;
    return outcome;
}

static tvseg_status inflate_member(z_stream *stream, tvs_cursor *cursor, sink *out)
{
    inflateReset(stream);
    int outcome = Z_OK;
    while (outcome == Z_OK && out->size <= out->limit)
        outcome = inflate_some(stream, cursor, out);
    if (out->size > out->limit)
        return TVS_OVER_LIMIT(cursor, "the file unpacks to more than the limit of %zu bytes",
                              out->limit);
    if (outcome == Z_MEM_ERROR)
        return TVS_OUT_OF_MEMORY(cursor->error);
    if (outcome == Z_BUF_ERROR)
        return TVS_MALFORMED(cursor, "the gzipped file is cut short");
    if (outcome != Z_STREAM_END)
        return TVS_MALFORMED(cursor, "the gzipped file is damaged: %s",
                             stream->msg ? stream->msg : "it cannot be unpacked");
    return TVSEG_OK;
}

/* Gzipped files that are joined unpack to their contents, joined. */
static tvseg_status inflate_all(z_stream *stream, tvs_cursor cursor, size_t capacity, sink *out)
{
    tvs_pool *pool = stream->opaque;
    tvs_pool_free(pool, out->data);
    TVS_ALLOCATE(pool, out->data, capacity);
    TVS_TRY(tvs_pool_check(pool, cursor.error));
    out->capacity = capacity;
    out->size = 0;
    while (is_gzip(tvs_rest(&cursor)))
        TVS_TRY(inflate_member(stream, &cursor, out));
    if (!tvs_at_padding(&cursor))
        return TVS_MALFORMED(&cursor, "other data follows the gzipped file");
    return TVSEG_OK;
}

/* A file ends with the size of its last member, unless it is damaged. */
static size_t likely_size(tvs_span packed, size_t limit)
{
    if (tvs_span_size(packed) < sizeof(uint32_t))
        return 0;
    const uint32_t size = tvs_load_u32(packed.end - sizeof size, false);
    return size <= limit && size / USUAL_RATIO <= tvs_span_size(packed) ? size : 0;
}

/* Where the size is not as expected, the first pass finds it. So a small file that unpacks to more
 * than the limit is refused before it has taken any memory. */
static tvseg_status unpack(z_stream *stream, tvs_source *source, size_t limit, tvseg_error *error)
{
    const tvs_cursor packed = tvs_cursor_over(source->bytes, error);
    sink out = {.limit = limit};
    TVS_ALLOCATE(&source->pool, out.spill, SPILL_SIZE);
    TVS_TRY(inflate_all(stream, packed, likely_size(source->bytes, limit), &out));
    if (out.size > out.capacity)
        TVS_TRY(inflate_all(stream, packed, (size_t)out.size, &out));
    tvs_pool_free(&source->pool, out.spill);
    tvs_pool_free(&source->pool, source->bytes.begin);
    source->bytes = (tvs_span){out.data, out.data + out.size};
    return TVSEG_OK;
}

tvseg_status tvs_source_unpack(tvs_source *source, size_t limit, tvseg_error *error)
{
    if (!is_gzip(source->bytes))
        return TVSEG_OK;
    z_stream stream = {.zalloc = allocate, .zfree = release, .opaque = &source->pool};
    if (inflateInit2(&stream, GZIP_WINDOW_BITS) != Z_OK)
        return TVS_OUT_OF_MEMORY(error);
    const tvseg_status status = unpack(&stream, source, limit, error);
    inflateEnd(&stream);
    return status;
}
