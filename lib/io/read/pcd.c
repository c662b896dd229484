/* The data of a PCD file: text, binary records, or binary columns compressed with LZF. */
#include <lzf.h>

#include "io/read/formats.h"
#include "io/read/pcd_header.h"

enum { LZF_BEST_RATIO = 88 }; /* three bytes stand for 264 at most */

/* The value of point i starts at first + i * stride. `first` is NULL if there is none. */
typedef struct column {
    const char *first;
    size_t stride;
    tvs_number_type type;
} column;

/* In text, a number takes a digit and a blank at least. */
static size_t least_point_size(const tvs_pcd_header *header)
{
    size_t size = 0;
    for (size_t i = 0; i < header->field_count; i++)
        size += header->fields[i].count *
                (header->encoding == TVS_PCD_TEXT ? 2 : (size_t)header->fields[i].type.size);
    return size;
}

static tvseg_status read_text_field(tvs_cursor *cursor, const tvs_pcd_field *field, double *values)
{
    if (field->value >= 0)
        return tvs_read_real_or_missing(cursor, &values[field->value]);
    for (size_t i = 0; i < field->count; i++)
        if (tvs_span_size(tvs_take_word(cursor)) == 0)
            return TVS_EXPECTED(cursor, "a value");
    return TVSEG_OK;
}

static tvseg_status read_text(tvs_cursor *cursor, const tvs_pcd_header *header, tvs_draft *draft)
{
    tvs_cursor with_line_end = *cursor; /* the last row may lack its own */
    with_line_end.at--;
    TVS_TRY(tvs_need_points(&with_line_end, header->points, least_point_size(header)));
    TVS_TRY(tvs_draft_reserve(draft, cursor, header->points, 0));
    for (uint64_t point = 0; point < header->points; point++) {
        double values[TVS_POINT_VALUES] = {0};
        tvs_skip_comments(cursor);
        for (size_t i = 0; i < header->field_count; i++)
            TVS_TRY(read_text_field(cursor, &header->fields[i], values));
        if (tvs_span_size(tvs_take_word(cursor)) > 0)
            return TVS_MALFORMED(cursor, "this row has more values than the header declares");
        TVS_TRY(tvs_draft_add_point(draft, cursor, values));
    }
    tvs_skip_comments(cursor);
    return TVSEG_OK;
}

/* Compressed data has each field of all points in turn, and other data each point in turn. */
static void find_columns(const tvs_pcd_header *header, const char *data, column *columns)
{
    const bool by_field = header->encoding == TVS_PCD_COMPRESSED;
    for (size_t i = 0; i < header->field_count; i++) {
        const tvs_pcd_field *field = &header->fields[i];
        const size_t size = field->count * field->type.size;
        if (field->value >= 0)
            columns[field->value] =
                (column){data, by_field ? size : least_point_size(header), field->type};
        data += by_field ? size * (size_t)header->points : size;
    }
}

static tvseg_status add_points(const tvs_cursor *cursor, const tvs_pcd_header *header,
                               const char *data, tvs_draft *draft)
{
    column columns[TVS_POINT_VALUES] = {0};
    find_columns(header, data, columns);
    TVS_TRY(tvs_draft_reserve(draft, cursor, header->points, 0));
    for (size_t point = 0; point < header->points; point++) {
        double values[TVS_POINT_VALUES] = {0};
        for (int i = 0; i < TVS_POINT_VALUES; i++)
            if (columns[i].first)
                values[i] = tvs_load_real(columns[i].first + point * columns[i].stride,
                                          columns[i].type, false);
        TVS_TRY(tvs_draft_add_point(draft, cursor, values));
    }
    return TVSEG_OK;
}

static tvseg_status read_binary(tvs_cursor *cursor, const tvs_pcd_header *header, tvs_draft *draft)
{
    TVS_TRY(tvs_need_points(cursor, header->points, least_point_size(header)));
    TVS_TRY(add_points(cursor, header, cursor->at, draft));
    cursor->at += (size_t)header->points * least_point_size(header);
    return TVSEG_OK;
}

static tvseg_status read_compressed(tvs_cursor *cursor, const tvs_pcd_header *header,
                                    tvs_draft *draft)
{
    TVS_TRY(tvs_need_bytes(cursor, 2, sizeof(uint32_t)));
    const uint32_t packed = tvs_load_u32(cursor->at, false);
    const uint32_t size = tvs_load_u32(cursor->at + sizeof packed, false);
    cursor->at += sizeof packed + sizeof size;
    TVS_TRY(tvs_need_bytes(cursor, packed, 1));
    if (header->points > size || header->points * least_point_size(header) != size ||
        size > (uint64_t)packed * LZF_BEST_RATIO)
        return TVS_MALFORMED(cursor,
                             "the compressed data has the wrong size for %" PRIu64 " points",
                             header->points);
    char *const data = tvs_pool_allocate(&draft->pool, size, 1);
    TVS_TRY(tvs_pool_check(&draft->pool, cursor->error));
    if (lzf_decompress(cursor->at, packed, data, size) != size)
        return TVS_MALFORMED(cursor, "the compressed data is damaged");
    TVS_TRY(add_points(cursor, header, data, draft));
    tvs_pool_free(&draft->pool, data);
    cursor->at += packed;
    return TVSEG_OK;
}

/* Programs that know no viewpoint write the origin, unrotated. Only a sensor's image, which has
 * rows and columns, is then sure to be seen from there. */
static bool knows_viewpoint(const tvs_pcd_header *header)
{
    static const double unknown[] = {0, 0, 0, 1, 0, 0, 0};
    bool differs = false;
    for (size_t i = 0; i < sizeof unknown / sizeof *unknown; i++)
        differs |= header->viewpoint[i] != unknown[i];
    return differs || (header->width > 1 && header->height > 1);
}

static void describe_points(const tvs_pcd_header *header, tvs_draft *draft)
{
    size_t normal_fields = 0;
    draft->declares_floats = true;
    for (size_t i = 0; i < header->field_count; i++) {
        const tvs_pcd_field *field = &header->fields[i];
        if (field->value >= 3)
            normal_fields++;
        else if (field->value >= 0)
            draft->declares_floats &= field->type.is_real && field->type.size == sizeof(float);
    }
    if (draft->declares_floats && header->encoding != TVS_PCD_TEXT)
        draft->scalar = TVSEG_SCALAR_FLOAT;
    draft->has_normals = normal_fields == 3;
    draft->has_viewpoint = knows_viewpoint(header);
    draft->viewpoint = vec3_load(header->viewpoint);
}

tvseg_status tvs_read_pcd(tvs_cursor *cursor, tvs_draft *draft)
{
    tvs_pcd_header header = {0};
    TVS_TRY(tvs_pcd_read_header(cursor, &header));
    if (header.points == 0)
        return TVS_MALFORMED(cursor, "the header declares no points");
    describe_points(&header, draft);
    if (header.encoding == TVS_PCD_TEXT)
        TVS_TRY(read_text(cursor, &header, draft));
    else if (header.encoding == TVS_PCD_BINARY)
        TVS_TRY(read_binary(cursor, &header, draft));
    else
        TVS_TRY(read_compressed(cursor, &header, draft));
    return tvs_expect_end(cursor);
}
