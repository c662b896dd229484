/* Binary STL: 80 bytes of anything, a count, and a record for each triangle. */
#include "io/read/binary.h"
#include "io/read/formats.h"

enum {
    COUNT_OFFSET = 80,
    HEADER_SIZE = 84,
    NORMAL_SIZE = 12,
    RECORD_SIZE = 50, /* a normal, three vertices and two spare bytes */
    SAMPLED_RECORDS = 64,
};

static size_t declared_count(const tvs_cursor *cursor)
{
    return tvs_load_u32(cursor->at + COUNT_OFFSET, false);
}

static double coordinate(const char *record, size_t i)
{
    return tvs_load_float(record + NORMAL_SIZE + i * sizeof(float), false);
}

bool tvs_has_binary_stl_size(tvs_cursor cursor)
{
    return tvs_remaining(&cursor) >= HEADER_SIZE &&
           tvs_remaining(&cursor) - HEADER_SIZE == (uint64_t)declared_count(&cursor) * RECORD_SIZE;
}

/* Text, padding, integers and compressed data seldom give nine floats of a model's size. */
static bool is_like_a_triangle(const char *record)
{
    double largest = 0;
    for (size_t i = 0; i < 9; i++) {
        const double size = fabs(coordinate(record, i));
        if (size != 0 && !(size > 1e-36 && size < 1e12))
            return false;
        largest = fmax(largest, size);
    }
    return largest > 1e-12 && !tvs_span_is_text((tvs_span){record, record + RECORD_SIZE});
}

static bool are_like_triangles(const char *records, size_t count)
{
    const size_t samples = count < SAMPLED_RECORDS ? count : SAMPLED_RECORDS;
    size_t alike = 0;
    for (size_t i = 0; i < samples; i++)
        alike += is_like_a_triangle(records + i * RECORD_SIZE);
    return 3 * alike > 2 * samples;
}

bool tvs_has_binary_stl_records(tvs_cursor cursor)
{
    if (tvs_remaining(&cursor) < HEADER_SIZE)
        return false;
    const size_t whole = (tvs_remaining(&cursor) - HEADER_SIZE) / RECORD_SIZE;
    const size_t declared = declared_count(&cursor);
    return are_like_triangles(cursor.at + HEADER_SIZE,
                              declared > 0 && declared < whole ? declared : whole);
}

/* Where the count and the size disagree, the count is wrong if the file ends with a whole record.
 * Bytes after the counted records that are not like triangles are a trailer. */
static tvseg_status count_records(tvs_cursor *cursor, size_t declared, size_t *count)
{
    const size_t whole = tvs_remaining(cursor) / RECORD_SIZE;
    *count = declared;
    if (declared <= whole) {
        tvs_cursor trailer = *cursor;
        trailer.at += declared * RECORD_SIZE;
        if (tvs_has_binary_stl_size(trailer) && declared_count(&trailer) > 0) {
            *cursor = trailer;
            return TVS_MALFORMED(cursor, "a second STL file starts here: keep them apart");
        }
        if (!are_like_triangles(trailer.at, whole - declared))
            return TVSEG_OK;
    }
    *count = whole;
    if (tvs_remaining(cursor) % RECORD_SIZE == 0)
        return TVSEG_OK;
    cursor->at += whole * RECORD_SIZE;
    return TVS_MALFORMED(cursor,
                         "the file is cut short after %zu triangles; its header declares %zu",
                         whole, declared);
}

static tvseg_status read_record(tvs_cursor *cursor, tvs_draft *draft)
{
    for (size_t i = 0; i < 9; i += 3) {
        const double xyz[3] = {coordinate(cursor->at, i), coordinate(cursor->at, i + 1),
                               coordinate(cursor->at, i + 2)};
        TVS_TRY(tvs_draft_add_loose_corner(draft, cursor, xyz));
    }
    cursor->at += RECORD_SIZE;
    return tvs_draft_end_face(draft, cursor);
}

tvseg_status tvs_read_binary_stl(tvs_cursor *cursor, tvs_draft *draft)
{
    const size_t declared = declared_count(cursor);
    cursor->binary = true;
    cursor->at += HEADER_SIZE;
    size_t count;
    TVS_TRY(count_records(cursor, declared, &count));
    draft->miscounted_faces = count > declared ? count - declared : declared - count;
    draft->scalar = TVSEG_SCALAR_FLOAT;
    draft->declares_floats = true;
    TVS_TRY(tvs_draft_reserve(draft, cursor, 3 * (uint64_t)count, count));
    for (size_t i = 0; i < count; i++)
        TVS_TRY(read_record(cursor, draft));
    return TVSEG_OK;
}
