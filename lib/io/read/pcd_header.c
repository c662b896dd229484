#include "io/read/pcd_header.h"

#include "io/read/formats.h"

static bool take_line_of(tvs_cursor *cursor, const char *keywords)
{
    tvs_cursor ahead = *cursor;
    tvs_skip_comments(&ahead);
    if (!tvs_span_is_among(tvs_take_word(&ahead), keywords))
        return false;
    tvs_take_line(&ahead);
    *cursor = ahead;
    return true;
}

/* "Columns x y z" alone could be the title of a table. */
bool tvs_is_pcd(tvs_cursor cursor)
{
    const bool has_version = take_line_of(&cursor, "version");
    return take_line_of(&cursor, "fields columns") &&
           (has_version || take_line_of(&cursor, "size type count width points"));
}

/* The first versions have only floats, and no lines of sizes, types or counts. */
static tvseg_status read_names(tvs_cursor *cursor, tvs_pcd_header *header)
{
    unsigned found = 0;
    header->field_count = 0;
    for (tvs_skip_blanks(cursor); !tvs_at_line_end(cursor); tvs_skip_blanks(cursor)) {
        if (header->field_count == TVS_PCD_MAX_FIELDS)
            return TVS_OVER_LIMIT(cursor, "there are more than %d fields", TVS_PCD_MAX_FIELDS);
        const tvs_span name = tvs_take_word(cursor);
        const int value = tvs_point_value_named(name);
        if (value >= 0 && found >> value & 1)
            return TVS_MALFORMED(cursor, "the field %s is repeated", tvs_span_quote(name).text);
        found |= value >= 0 ? 1U << value : 0;
        header->fields[header->field_count++] =
            (tvs_pcd_field){value, {sizeof(float), true, true}, 1};
    }
    for (int axis = 0; axis < 3; axis++)
        if (!(found >> axis & 1))
            return TVS_MALFORMED(cursor, "the points have no field %c", "xyz"[axis]);
    return TVSEG_OK;
}

static tvseg_status read_size(tvs_cursor *cursor, tvs_pcd_field *field)
{
    const tvs_cursor start = *cursor;
    const tvs_span size = tvs_take_word(cursor);
    if (!tvs_span_is_among(size, "1 2 4 8"))
        return TVS_EXPECTED(&start, "a size of 1, 2, 4 or 8");
    field->type.size = (uint8_t)(*size.begin - '0');
    return TVSEG_OK;
}

static tvseg_status read_type(tvs_cursor *cursor, tvs_pcd_field *field)
{
    field->type.is_real = tvs_accept(cursor, "f");
    field->type.is_signed = field->type.is_real || tvs_accept(cursor, "i");
    if (!field->type.is_signed && !tvs_accept(cursor, "u"))
        return TVS_EXPECTED(cursor, "the type F, I or U");
    return TVSEG_OK;
}

static tvseg_status read_count(tvs_cursor *cursor, uint64_t *count)
{
    int64_t value;
    TVS_TRY(tvs_read_integer(cursor, "a count", &value));
    if (value < 0)
        return TVS_MALFORMED(cursor, "a count is negative");
    *count = (uint64_t)value;
    return TVSEG_OK;
}

static tvseg_status read_field_count(tvs_cursor *cursor, tvs_pcd_field *field)
{
    uint64_t count;
    TVS_TRY(read_count(cursor, &count));
    if (count > TVS_PCD_MAX_FIELD_COUNT)
        return TVS_OVER_LIMIT(cursor, "a field has more than %d numbers", TVS_PCD_MAX_FIELD_COUNT);
    if (field->value >= 0 && count != 1)
        return TVS_MALFORMED(cursor, "a coordinate has %" PRIu64 " numbers, not one", count);
    field->count = (size_t)count;
    return TVSEG_OK;
}

static tvseg_status read_for_each_field(tvs_cursor *cursor, tvs_pcd_header *header,
                                        tvseg_status (*read)(tvs_cursor *, tvs_pcd_field *))
{
    for (size_t i = 0; i < header->field_count; i++)
        TVS_TRY(read(cursor, &header->fields[i]));
    tvs_skip_blanks(cursor);
    if (!tvs_at_line_end(cursor) && !tvs_next_is(cursor, '#'))
        return TVS_MALFORMED(cursor, "this line has more entries than there are fields");
    return TVSEG_OK;
}

static tvseg_status read_viewpoint(tvs_cursor *cursor, tvs_pcd_header *header)
{
    for (size_t i = 0; i < sizeof header->viewpoint / sizeof *header->viewpoint; i++)
        TVS_TRY(tvs_read_real(cursor, &header->viewpoint[i]));
    return TVSEG_OK;
}

static tvseg_status read_line(tvs_cursor *cursor, tvs_pcd_header *header)
{
    if (tvs_accept(cursor, "fields") || tvs_accept(cursor, "columns"))
        return read_names(cursor, header);
    if (tvs_accept(cursor, "size"))
        return read_for_each_field(cursor, header, read_size);
    if (tvs_accept(cursor, "type"))
        return read_for_each_field(cursor, header, read_type);
    if (tvs_accept(cursor, "count"))
        return read_for_each_field(cursor, header, read_field_count);
    if (tvs_accept(cursor, "width"))
        return read_count(cursor, &header->width);
    if (tvs_accept(cursor, "height"))
        return read_count(cursor, &header->height);
    if (tvs_accept(cursor, "viewpoint"))
        return read_viewpoint(cursor, header);
    if (!tvs_accept(cursor, "points"))
        return tvs_accept(cursor, "version") ? TVSEG_OK : TVS_EXPECTED(cursor, "\"DATA\"");
    header->has_points = true;
    return read_count(cursor, &header->points);
}

static tvseg_status read_encoding(tvs_cursor *cursor, tvs_pcd_header *header)
{
    if (tvs_accept(cursor, "binary_compressed"))
        header->encoding = TVS_PCD_COMPRESSED;
    else if (tvs_accept(cursor, "binary"))
        header->encoding = TVS_PCD_BINARY;
    else if (!tvs_accept(cursor, "ascii"))
        return TVS_EXPECTED(cursor, "ascii, binary or binary_compressed");
    return TVSEG_OK;
}

static tvseg_status check_header(const tvs_cursor *cursor, tvs_pcd_header *header)
{
    for (size_t i = 0; i < header->field_count; i++) {
        const tvs_pcd_field *field = &header->fields[i];
        if (field->value >= 0 && field->type.is_real && field->type.size < sizeof(float))
            return TVS_MALFORMED(cursor, "a coordinate of type F must have the size 4 or 8");
    }
    uint64_t grid;
    if (__builtin_mul_overflow(header->width, header->height, &grid) ||
        (header->has_points && grid != 0 && grid != header->points))
        return TVS_MALFORMED(cursor, "WIDTH times HEIGHT is not the number of POINTS");
    header->points = header->has_points ? header->points : grid;
    return TVSEG_OK;
}

tvseg_status tvs_pcd_read_header(tvs_cursor *cursor, tvs_pcd_header *header)
{
    header->height = 1;
    header->viewpoint[3] = 1;
    for (tvs_skip_comments(cursor); !tvs_accept(cursor, "data"); tvs_skip_comments(cursor)) {
        TVS_TRY(read_line(cursor, header));
        tvs_take_line(cursor);
    }
    TVS_TRY(read_encoding(cursor, header));
    TVS_TRY(check_header(cursor, header));
    tvs_take_line(cursor);
    tvs_skip_line_end(cursor);
    cursor->binary = header->encoding != TVS_PCD_TEXT;
    return TVSEG_OK;
}
