#include "io/read/ply_header.h"

#include "io/read/draft.h"

static tvseg_status read_format(tvs_cursor *cursor, tvs_ply_header *header)
{
    cursor->big_endian = tvs_accept(cursor, "binary_big_endian");
    header->binary = cursor->big_endian || tvs_accept(cursor, "binary_little_endian");
    header->has_format = header->binary || tvs_accept(cursor, "ascii");
    if (!header->has_format)
        return TVS_EXPECTED(cursor, "ascii, binary_little_endian or binary_big_endian");
    return TVSEG_OK;
}

static tvseg_status read_element(tvs_cursor *cursor, tvs_ply_header *header)
{
    if (header->element_count == TVS_PLY_MAX_ELEMENTS)
        return TVS_OVER_LIMIT(cursor, "there are more than %d elements", TVS_PLY_MAX_ELEMENTS);
    const tvs_span name = tvs_take_word(cursor);
    int64_t rows;
    TVS_TRY(tvs_read_integer(cursor, "a count", &rows));
    if (rows < 0)
        return TVS_MALFORMED(cursor, "the count of %s is negative", tvs_span_quote(name).text);
    header->elements[header->element_count++] = (tvs_ply_element){
        .name = name,
        .rows = (uint64_t)rows,
        .properties = header->properties + header->property_count,
    };
    return TVSEG_OK;
}

static tvseg_status read_type(tvs_cursor *cursor, tvs_number_type *type)
{
    static const struct {
        const char *name, *alias;
        tvs_number_type type;
    } types[] = {
        {"int8", "char", {1, false, true}},    {"uint8", "uchar", {1, false, false}},
        {"int16", "short", {2, false, true}},  {"uint16", "ushort", {2, false, false}},
        {"int32", "int", {4, false, true}},    {"uint32", "uint", {4, false, false}},
        {"int64", "int64", {8, false, true}},  {"uint64", "uint64", {8, false, false}},
        {"float32", "float", {4, true, true}}, {"float64", "double", {8, true, true}},
    };
    for (size_t i = 0; i < sizeof types / sizeof *types; i++) {
        if (tvs_accept(cursor, types[i].name) || tvs_accept(cursor, types[i].alias)) {
            *type = types[i].type;
            return TVSEG_OK;
        }
    }
    return TVS_EXPECTED(cursor, "a type such as float or int");
}

/* A second set of normals is ignored. */
static tvs_ply_role role_in_vertex(const tvs_ply_element *vertex, tvs_span name)
{
    const int value = tvs_point_value_named(name);
    if (value < 0 || (value >= TVS_PLY_NX && tvs_ply_has_role(vertex, (tvs_ply_role)value)))
        return TVS_PLY_IGNORED;
    return (tvs_ply_role)value;
}

static tvs_ply_role role_of(const tvs_ply_element *element, tvs_span name, bool is_list)
{
    if (!is_list && tvs_span_is(element->name, "vertex"))
        return role_in_vertex(element, name);
    if (!is_list || !tvs_span_is_among(name, "vertex_indices vertex_index"))
        return TVS_PLY_IGNORED;
    if (tvs_span_is(element->name, "face"))
        return TVS_PLY_POLYGON;
    return tvs_span_is(element->name, "tristrips") ? TVS_PLY_STRIPS : TVS_PLY_IGNORED;
}

static tvseg_status read_property(tvs_cursor *cursor, tvs_ply_header *header)
{
    if (header->element_count == 0)
        return TVS_MALFORMED(cursor, "a property comes before any element");
    if (header->property_count == TVS_PLY_MAX_PROPERTIES)
        return TVS_OVER_LIMIT(cursor, "there are more than %d properties", TVS_PLY_MAX_PROPERTIES);
    tvs_ply_element *element = &header->elements[header->element_count - 1];
    tvs_ply_property *property = &header->properties[header->property_count++];
    const bool is_list = tvs_accept(cursor, "list");
    if (is_list)
        TVS_TRY(read_type(cursor, &property->length_type));
    TVS_TRY(read_type(cursor, &property->type));
    const tvs_span name = tvs_take_word(cursor);
    property->name = name.begin;
    property->role = (uint8_t)role_of(element, name, is_list);
    if (property->role != TVS_PLY_IGNORED && tvs_ply_has_role(element, property->role))
        return TVS_MALFORMED(cursor, "the property %s is repeated", tvs_span_quote(name).text);
    element->roles |= 1U << property->role;
    element->property_count++;
    if (property->role <= TVS_PLY_Z)
        header->needs_doubles |= !property->type.is_real || property->type.size > sizeof(float);
    return TVSEG_OK;
}

/* Any other line of words is a comment, as some programs leave out the keyword. */
static tvseg_status read_line(tvs_cursor *cursor, tvs_ply_header *header)
{
    if (tvs_accept(cursor, "format"))
        return read_format(cursor, header);
    if (tvs_accept(cursor, "element"))
        return read_element(cursor, header);
    if (tvs_accept(cursor, "property"))
        return read_property(cursor, header);
    if (cursor->at == cursor->end || !tvs_is_letter(*cursor->at))
        return TVS_EXPECTED(cursor, "\"end_header\"");
    return TVSEG_OK;
}

static tvseg_status count_rows(const tvs_cursor *cursor, const tvs_ply_element *element,
                               tvs_ply_header *header)
{
    if (tvs_span_is(element->name, "vertex")) {
        if (header->vertex_count > 0)
            return TVS_MALFORMED(cursor, "there are two vertex elements");
        for (tvs_ply_role axis = TVS_PLY_X; axis <= TVS_PLY_Z; axis++)
            if (!tvs_ply_has_role(element, axis))
                return TVS_MALFORMED(cursor, "the vertices have no property %c", "xyz"[axis]);
        header->vertex_count = element->rows;
        header->has_normals = tvs_ply_has_role(element, TVS_PLY_NX) &&
                              tvs_ply_has_role(element, TVS_PLY_NY) &&
                              tvs_ply_has_role(element, TVS_PLY_NZ);
    } else if (tvs_ply_has_role(element, TVS_PLY_POLYGON)) {
        header->face_count += element->rows;
    } else if (tvs_ply_has_role(element, TVS_PLY_STRIPS)) {
        header->has_strips = true;
    } else if (tvs_span_is_among(element->name, "face tristrips")) {
        return TVS_MALFORMED(cursor, "the faces have no list called vertex_indices");
    }
    return TVSEG_OK;
}

/* A value in text takes a digit and a blank. A polygon has a corner; other lists may be empty. */
static size_t least_row_size(const tvs_ply_element *element, bool binary)
{
    size_t size = 0;
    for (size_t i = 0; i < element->property_count; i++) {
        const tvs_ply_property *property = &element->properties[i];
        const bool is_list = property->length_type.size > 0;
        if (is_list)
            size += binary ? property->length_type.size : 2;
        if (!is_list || property->role == TVS_PLY_POLYGON)
            size += binary ? property->type.size : 2;
    }
    return size;
}

/* On failure, the cursor is at the element's line. */
static tvseg_status check_elements(tvs_cursor *cursor, tvs_ply_header *header)
{
    const char *const data = cursor->at;
    size_t room = tvs_remaining(cursor) + !header->binary; /* text may lack its last line end */
    for (size_t i = 0; i < header->element_count; i++) {
        const tvs_ply_element *element = &header->elements[i];
        const size_t row_size = least_row_size(element, header->binary);
        cursor->at = element->name.begin;
        if (row_size > 0 && element->rows > room / row_size)
            return TVS_MALFORMED(cursor,
                                 "the file is cut short, or this count is wrong: %" PRIu64
                                 " rows of %s cannot fit in %zu bytes",
                                 element->rows, tvs_span_quote(element->name).text, room);
        room -= (size_t)element->rows * row_size;
        if (element->rows > 0)
            TVS_TRY(count_rows(cursor, element, header));
    }
    cursor->at = data;
    return TVSEG_OK;
}

/* Binary data may start with any byte, so exactly one line end is taken. */
static void skip_to_data(tvs_cursor *cursor, bool lines_end_in_cr)
{
    tvs_skip_blanks(cursor);
    if (lines_end_in_cr && tvs_next_is(cursor, '\r'))
        cursor->at++;
    else
        tvs_skip_line_end(cursor);
}

tvseg_status tvs_ply_read_header(tvs_cursor *cursor, tvs_ply_header *header)
{
    tvs_skip_space(cursor);
    tvs_take_line(cursor);
    const bool lines_end_in_cr =
        tvs_next_is(cursor, '\r') && !tvs_span_starts(tvs_rest(cursor), "\r\n");
    for (tvs_skip_comments(cursor); !tvs_accept(cursor, "end_header"); tvs_skip_comments(cursor)) {
        TVS_TRY(read_line(cursor, header));
        tvs_take_line(cursor);
    }
    if (!header->has_format)
        return TVS_MALFORMED(cursor, "the header has no format line");
    skip_to_data(cursor, lines_end_in_cr);
    TVS_TRY(check_elements(cursor, header));
    cursor->binary = header->binary;
    return TVSEG_OK;
}
