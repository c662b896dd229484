/* The data of a PLY file, as text or in either byte order. */
#include "io/read/formats.h"
#include "io/read/ply_header.h"

bool tvs_is_ply(tvs_cursor cursor)
{
    tvs_skip_space(&cursor);
    return tvs_accept(&cursor, "ply") && tvs_take_word(&cursor).begin == cursor.at;
}

static inline tvseg_status take_bytes(tvs_cursor *cursor, tvs_number_type type, const char **bytes)
{
    TVS_TRY(tvs_need_bytes(cursor, type.size, 1));
    *bytes = cursor->at;
    cursor->at += type.size;
    return TVSEG_OK;
}

static inline tvseg_status read_real(tvs_cursor *cursor, tvs_number_type type, bool may_be_missing,
                                     double *value)
{
    if (!cursor->binary) {
        tvs_skip_space(cursor);
        return may_be_missing ? tvs_read_real_or_missing(cursor, value)
                              : tvs_read_real(cursor, value);
    }
    const char *bytes;
    TVS_TRY(take_bytes(cursor, type, &bytes));
    *value = tvs_load_real(bytes, type, cursor->big_endian);
    return TVSEG_OK;
}

static inline tvseg_status read_integer(tvs_cursor *cursor, tvs_number_type type,
                                        const char *wanted, int64_t *value)
{
    if (!cursor->binary) {
        tvs_skip_space(cursor);
        return tvs_read_integer(cursor, wanted, value);
    }
    const char *bytes;
    TVS_TRY(take_bytes(cursor, type, &bytes));
    if (!type.is_real) {
        *value = tvs_load_integer(bytes, type, cursor->big_endian);
        return TVSEG_OK;
    }
    const double real = tvs_load_real(bytes, type, cursor->big_endian);
    if (real != floor(real) || fabs(real) > 1e18)
        return TVS_MALFORMED(cursor, "%s is not a whole number", wanted);
    *value = (int64_t)real;
    return TVSEG_OK;
}

static tvseg_status skip_values(tvs_cursor *cursor, tvs_number_type type, int64_t count)
{
    if (cursor->binary) {
        TVS_TRY(tvs_need_bytes(cursor, (uint64_t)count, type.size));
        cursor->at += count * type.size;
        return TVSEG_OK;
    }
    for (int64_t i = 0; i < count; i++) {
        tvs_skip_space(cursor);
        if (cursor->at == cursor->end)
            return TVS_EXPECTED(cursor, "a value");
        tvs_take_word(cursor);
    }
    return TVSEG_OK;
}

static tvseg_status read_polygon(tvs_cursor *cursor, tvs_number_type type, int64_t length,
                                 uint64_t vertex_count, tvs_draft *draft)
{
    TVS_TRY(tvs_check_face_size(cursor, length));
    for (int64_t i = 0; i < length; i++) {
        int64_t index;
        TVS_TRY(read_integer(cursor, type, "a vertex index", &index));
        TVS_TRY(tvs_draft_add_corner(draft, cursor, index, vertex_count));
    }
    return tvs_draft_end_face(draft, cursor);
}

/* A triangle that repeats a vertex only stitches two strips together, and is not a face. */
static tvseg_status add_strip_triangle(const tvs_cursor *cursor, const int64_t corners[3],
                                       uint64_t vertex_count, tvs_draft *draft)
{
    if (corners[0] == corners[1] || corners[1] == corners[2] || corners[2] == corners[0])
        return TVSEG_OK;
    for (int i = 0; i < 3; i++)
        TVS_TRY(tvs_draft_add_corner(draft, cursor, corners[i], vertex_count));
    return tvs_draft_end_face(draft, cursor);
}

/* The index -1 starts a new strip. Replacing the first two corners in turn keeps the winding. */
static tvseg_status read_strips(tvs_cursor *cursor, tvs_number_type type, int64_t length,
                                uint64_t vertex_count, tvs_draft *draft)
{
    int64_t corners[3] = {0};
    for (int64_t i = 0, in_strip = 0; i < length; i++) {
        TVS_TRY(read_integer(cursor, type, "a vertex index", &corners[2]));
        if (corners[2] == -1 || corners[2] == UINT32_MAX) {
            in_strip = 0;
            continue;
        }
        if (in_strip >= 2)
            TVS_TRY(add_strip_triangle(cursor, corners, vertex_count, draft));
        corners[in_strip++ % 2] = corners[2];
    }
    return TVSEG_OK;
}

static tvseg_status skip_property(tvs_cursor *cursor, const tvs_ply_property *property)
{
    int64_t length = 1;
    if (property->length_type.size > 0)
        TVS_TRY(read_integer(cursor, property->length_type, "a list's length", &length));
    return skip_values(cursor, property->type, length);
}

tvseg_status tvs_ply_skip_row(tvs_cursor *cursor, const tvs_ply_element *element)
{
    if (!cursor->binary)
        tvs_skip_comments(cursor);
    for (size_t i = 0; i < element->property_count; i++)
        TVS_TRY(skip_property(cursor, &element->properties[i]));
    return TVSEG_OK;
}

static tvseg_status read_list(tvs_cursor *cursor, const tvs_ply_property *list,
                              uint64_t vertex_count, tvs_draft *draft)
{
    int64_t length;
    TVS_TRY(read_integer(cursor, list->length_type, "a list's length", &length));
    if (list->role == TVS_PLY_POLYGON)
        return read_polygon(cursor, list->type, length, vertex_count, draft);
    if (length < 0)
        return TVS_MALFORMED(cursor, "a list's length is negative");
    if (list->role == TVS_PLY_STRIPS)
        return read_strips(cursor, list->type, length, vertex_count, draft);
    return skip_values(cursor, list->type, length);
}

static tvseg_status read_values(tvs_cursor *cursor, const tvs_ply_element *element,
                                uint64_t vertex_count, tvs_draft *draft,
                                double values[TVS_POINT_VALUES])
{
    const tvs_ply_role last_wanted = draft->has_normals ? TVS_PLY_NZ : TVS_PLY_Z;
    for (size_t i = 0; i < element->property_count; i++) {
        const tvs_ply_property *property = &element->properties[i];
        if (property->length_type.size > 0)
            TVS_TRY(read_list(cursor, property, vertex_count, draft));
        else if (property->role > last_wanted)
            TVS_TRY(skip_values(cursor, property->type, 1));
        else
            TVS_TRY(read_real(cursor, property->type, draft->is_cloud, &values[property->role]));
    }
    return TVSEG_OK;
}

/* A row of text may be wrapped, but must end with a line, or all later values would be shifted. */
static tvseg_status read_row(tvs_cursor *cursor, const tvs_ply_element *element,
                             uint64_t vertex_count, tvs_draft *draft)
{
    if (!cursor->binary)
        tvs_skip_comments(cursor);
    const tvs_cursor start = *cursor;
    double values[TVS_POINT_VALUES] = {0};
    TVS_TRY(read_values(cursor, element, vertex_count, draft, values));
    tvseg_status status = TVSEG_OK;
    if (!cursor->binary && tvs_span_size(tvs_take_word(cursor)) > 0)
        status = TVS_MALFORMED(cursor, "this row of %s has other values than the header declares",
                               tvs_span_quote(element->name).text);
    else if (tvs_ply_has_role(element, TVS_PLY_X))
        status = draft->is_cloud ? tvs_draft_add_point(draft, cursor, values)
                                 : tvs_draft_add_vertex(draft, cursor, values);
    if (status != TVSEG_OK)
        cursor->at = start.at;
    return status;
}

tvseg_status tvs_read_ply(tvs_cursor *cursor, tvs_draft *draft)
{
    tvs_ply_header header = {0};
    TVS_TRY(tvs_ply_read_header(cursor, &header));
    if (header.binary && !header.needs_doubles)
        draft->scalar = TVSEG_SCALAR_FLOAT;
    draft->declares_floats = !header.needs_doubles;
    draft->is_cloud = draft->accepts_clouds && header.face_count == 0 && !header.has_strips;
    draft->has_normals = draft->is_cloud && header.has_normals;
    TVS_TRY(tvs_draft_reserve(draft, cursor, header.vertex_count, header.face_count));
    for (size_t i = 0; i < header.element_count; i++) {
        const tvs_ply_element *element = &header.elements[i];
        for (uint64_t row = 0; row < element->rows && element->property_count > 0; row++)
            TVS_TRY(read_row(cursor, element, header.vertex_count, draft));
        if (tvs_span_is(element->name, "edge") && element->property_count > 0)
            draft->skipped_elements += (size_t)element->rows;
    }
    if (!cursor->binary)
        tvs_skip_comments(cursor);
    return tvs_expect_end(cursor);
}
