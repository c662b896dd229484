/* LAS 1.0 to 1.4. Every kind of point record starts with three integers, which the header scales
 * and shifts into map coordinates. */
#include "io/read/binary.h"
#include "io/read/formats.h"

/* Offsets in the header. */
enum {
    MAJOR_VERSION = 24,
    MINOR_VERSION = 25,
    POINTS_START = 96,
    RECORD_FORMAT = 104,
    RECORD_SIZE = 105,
    LEGACY_COUNT = 107,
    SCALES = 131,
    SHIFTS = 155,
    WAVEFORMS_START = 227, /* from 1.3 on */
    TRAILER_START = 235,   /* from 1.4 on */
    COUNT = 247,           /* from 1.4 on */
};

enum { LAST_MINOR_VERSION = 4, COMPRESSED_FORMAT = 0xC0, LEAST_RECORD_SIZE = 20 };

static const size_t header_sizes[LAST_MINOR_VERSION + 1] = {227, 227, 227, 235, 375};

typedef struct las_header {
    unsigned minor_version;
    uint64_t count;
    size_t record_size;
    double scales[3], shifts[3];
} las_header;

bool tvs_is_las(tvs_cursor cursor)
{
    return tvs_remaining(&cursor) > MINOR_VERSION && memcmp(cursor.at, "LASF", 4) == 0 &&
           tvs_is_control(cursor.at[MAJOR_VERSION]);
}

static tvseg_status check_kind(const tvs_cursor *cursor, las_header *header)
{
    const unsigned major = (unsigned char)cursor->at[MAJOR_VERSION];
    const unsigned minor = header->minor_version = (unsigned char)cursor->at[MINOR_VERSION];
    if (major != 1 || minor > LAST_MINOR_VERSION)
        return TVS_FAIL(cursor->error, TVSEG_ERROR_UNSUPPORTED,
                        "this is LAS %u.%u: save it in a version from 1.0 to 1.4", major, minor);
    TVS_TRY(tvs_need_bytes(cursor, header_sizes[minor], 1));
    if (cursor->at[RECORD_FORMAT] & COMPRESSED_FORMAT)
        return TVS_FAIL(cursor->error, TVSEG_ERROR_UNSUPPORTED,
                        "this is LAZ, which is compressed LAS: convert it with \"laszip -i in.laz "
                        "-o out.las\" or \"pdal translate in.laz out.las\"");
    return TVSEG_OK;
}

static tvseg_status read_header(const tvs_cursor *cursor, las_header *header)
{
    TVS_TRY(check_kind(cursor, header));
    const char *const bytes = cursor->at;
    header->record_size = tvs_load_u16(bytes + RECORD_SIZE, false);
    if (header->record_size < LEAST_RECORD_SIZE)
        return TVS_MALFORMED(cursor, "a point cannot fit in a record of %zu bytes",
                             header->record_size);
    header->count = header->minor_version >= 4 ? tvs_load_u64(bytes + COUNT, false) : 0;
    if (header->count == 0)
        header->count = tvs_load_u32(bytes + LEGACY_COUNT, false);
    for (size_t axis = 0; axis < 3; axis++) {
        const double scale = tvs_load_double(bytes + SCALES + axis * sizeof scale, false);
        const double shift = tvs_load_double(bytes + SHIFTS + axis * sizeof shift, false);
        if (!isnormal(scale) || !isfinite(shift))
            return TVS_MALFORMED(cursor, "the header has no usable scale and offset for %c",
                                 "xyz"[axis]);
        header->scales[axis] = scale;
        header->shifts[axis] = shift;
    }
    return TVSEG_OK;
}

/* Leaves out a part that follows the points, if the header gives its start at this offset. */
static void cut_off(tvs_cursor *cursor, size_t offset)
{
    const uint64_t start = tvs_load_u64(cursor->begin + offset, false);
    if (start >= (uint64_t)(cursor->at - cursor->begin) &&
        start < (uint64_t)(cursor->end - cursor->begin))
        cursor->end = cursor->begin + start;
}

static tvseg_status move_to_points(tvs_cursor *cursor, const las_header *header)
{
    const uint32_t start = tvs_load_u32(cursor->at + POINTS_START, false);
    if (start < header_sizes[header->minor_version])
        return TVS_MALFORMED(cursor, "the points are said to start within the header");
    TVS_TRY(tvs_need_bytes(cursor, start, 1));
    cursor->at += start;
    if (header->minor_version >= 3)
        cut_off(cursor, WAVEFORMS_START);
    if (header->minor_version >= 4)
        cut_off(cursor, TRAILER_START);
    return tvs_need_points(cursor, header->count, header->record_size);
}

static tvseg_status read_point(tvs_cursor *cursor, const las_header *header, tvs_draft *draft)
{
    double values[TVS_POINT_VALUES] = {0};
    for (size_t axis = 0; axis < 3; axis++) {
        const int32_t steps = (int32_t)tvs_load_u32(cursor->at + axis * sizeof steps, false);
        values[axis] = steps * header->scales[axis] + header->shifts[axis];
    }
    cursor->at += header->record_size;
    return tvs_draft_add_point(draft, cursor, values);
}

tvseg_status tvs_read_las(tvs_cursor *cursor, tvs_draft *draft)
{
    cursor->binary = true;
    las_header header;
    TVS_TRY(read_header(cursor, &header));
    TVS_TRY(move_to_points(cursor, &header));
    TVS_TRY(tvs_draft_reserve(draft, cursor, header.count, 0));
    for (uint64_t i = 0; i < header.count; i++)
        TVS_TRY(read_point(cursor, &header, draft));
    return tvs_remaining(cursor) < header.record_size ? TVSEG_OK : tvs_expect_end(cursor);
}
