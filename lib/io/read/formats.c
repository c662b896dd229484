#include "io/read/formats.h"

#include "io/read/encoding.h"

typedef tvseg_status reader(tvs_cursor *cursor, tvs_draft *draft);

/* From the surest sign to the weakest. The header of a binary STL often starts with "solid". */
static const struct {
    bool (*is_known)(tvs_cursor cursor);
    reader *read;
} formats[] = {
    {tvs_is_ply, tvs_read_ply},
    {tvs_is_off, tvs_read_off},
    {tvs_has_binary_stl_records, tvs_read_binary_stl},
    {tvs_is_text_stl, tvs_read_text_stl},
    {tvs_is_obj, tvs_read_obj},
};

static tvseg_status refuse_unknown(tvs_cursor cursor)
{
    tvs_skip_space(&cursor);
    if (cursor.at == cursor.end)
        return TVS_MALFORMED(&cursor, "the file is empty, apart from blanks");
    if (tvs_span_starts(tvs_rest(&cursor), "version https://git-lfs"))
        return TVS_MALFORMED(&cursor,
                             "this is a Git LFS pointer: fetch the mesh with git lfs pull");
    return TVS_FAIL(cursor.error, TVSEG_ERROR_UNSUPPORTED,
                    "this is not an OBJ, PLY, STL or OFF file: it starts with %s",
                    tvs_span_quote(tvs_take_line(&cursor)).text);
}

static tvseg_status read_with(reader *read, tvs_cursor cursor, tvs_draft *draft)
{
    TVS_TRY(tvs_cursor_locate(&cursor, read(&cursor, draft)));
    if (draft->face_count > 0)
        return TVSEG_OK;
    if (draft->vertex_count == 0)
        return TVS_MALFORMED(&cursor, "the file has no vertices and no faces");
    if (draft->skipped_elements > 0)
        return TVS_MALFORMED(&cursor, "the file has no faces, only points, lines or free-form "
                                      "shapes: export it as a polygon mesh");
    return TVS_MALFORMED(&cursor,
                         "the file is a point cloud, with %zu vertices and no faces: "
                         "reconstruct a surface from it first",
                         draft->vertex_count);
}

tvseg_status tvs_read_polygons(tvs_source *source, tvs_draft *draft, tvseg_error *error)
{
    const tvs_cursor raw = tvs_cursor_over(source->bytes, error);
    if (tvs_has_binary_stl_size(raw))
        return read_with(tvs_read_binary_stl, raw, draft);
    TVS_TRY(tvs_source_decode(source, error));
    const tvs_cursor cursor = tvs_cursor_over(source->bytes, error);
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++)
        if (formats[i].is_known(cursor))
            return read_with(formats[i].read, cursor, draft);
    return refuse_unknown(cursor);
}
