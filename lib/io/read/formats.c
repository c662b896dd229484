#include "io/read/formats.h"

#include "io/read/encoding.h"
#include "io/read/gzip.h"

typedef struct format {
    bool (*is_known)(tvs_cursor cursor);
    tvseg_status (*read)(tvs_cursor *cursor, tvs_draft *draft);
    bool is_cloud;
} format;

/* From the surest sign to the weakest. The header of a binary STL often starts with "solid". */
static const format formats[] = {
    {tvs_has_binary_stl_size, tvs_read_binary_stl, false},
    {tvs_is_ply, tvs_read_ply, false},
    {tvs_is_off, tvs_read_off, false},
    {tvs_is_las, tvs_read_las, true},
    {tvs_is_pcd, tvs_read_pcd, true},
    {tvs_has_binary_stl_records, tvs_read_binary_stl, false},
    {tvs_is_text_stl, tvs_read_text_stl, false},
    {tvs_is_obj, tvs_read_obj, false},
    {tvs_is_point_table, tvs_read_point_table, true},
};

/* Formats that are not read, by their first bytes. */
static const struct {
    const char *start, *advice;
} foreign_formats[] = {
    {"ASTM-E57", "this is E57: convert it with \"pdal translate in.e57 out.las\", or save it from "
                 "CloudCompare as PLY or LAS"},
    {"\3757zXZ", "this is packed with xz: unpack it, or pack it with gzip"},
    {"\x28\xB5\x2F\xFD", "this is packed with zstd: unpack it, or pack it with gzip"},
    {"BZh91AY", "this is packed with bzip2: unpack it, or pack it with gzip"},
};

static tvseg_status refuse_foreign(const tvs_cursor *cursor)
{
    for (size_t i = 0; i < sizeof foreign_formats / sizeof *foreign_formats; i++) {
        const size_t size = strlen(foreign_formats[i].start);
        if (tvs_remaining(cursor) >= size && !memcmp(cursor->at, foreign_formats[i].start, size))
            return TVS_FAIL(cursor->error, TVSEG_ERROR_UNSUPPORTED, "%s",
                            foreign_formats[i].advice);
    }
    return TVSEG_OK;
}

static tvseg_status refuse_unknown(tvs_cursor cursor, const tvs_draft *draft)
{
    tvs_skip_space(&cursor);
    if (cursor.at == cursor.end)
        return TVS_MALFORMED(&cursor, "the file is empty, apart from blanks");
    if (tvs_span_starts(tvs_rest(&cursor), "version https://git-lfs"))
        return TVS_MALFORMED(&cursor,
                             "this is a Git LFS pointer: fetch the mesh with git lfs pull");
    return TVS_FAIL(cursor.error, TVSEG_ERROR_UNSUPPORTED,
                    "this is not an OBJ, PLY, STL or OFF file%s: it starts with %s",
                    draft->accepts_clouds ? ", nor LAS, PCD or a table of points" : "",
                    tvs_span_quote(tvs_take_line(&cursor)).text);
}

/* A file without faces is a cloud, unless it has lines or other shapes instead. */
static tvseg_status check_content(const tvs_cursor *cursor, tvs_draft *draft)
{
    if (draft->face_count > 0)
        return TVSEG_OK;
    if (draft->vertex_count == 0)
        return TVS_MALFORMED(cursor, "the file has no %s",
                             draft->is_cloud ? "points" : "vertices and no faces");
    if (draft->skipped_elements > (draft->accepts_clouds ? draft->skipped_points : 0))
        return TVS_MALFORMED(cursor, "the file has no faces, only points, lines or free-form "
                                     "shapes: export it as a polygon mesh");
    if (!draft->accepts_clouds)
        return TVS_MALFORMED(cursor,
                             "the file is a point cloud, with %zu vertices and no faces, and the "
                             "options do not accept clouds",
                             draft->vertex_count);
    draft->is_cloud = true;
    return TVSEG_OK;
}

static tvseg_status read_as(const format *kind, tvs_cursor cursor, tvs_draft *draft)
{
    if (kind->is_cloud && !draft->accepts_clouds)
        return TVS_FAIL(cursor.error, TVSEG_ERROR_UNSUPPORTED,
                        "this is not an OBJ, PLY, STL or OFF file but a point cloud, and the "
                        "options do not accept clouds");
    draft->is_cloud = kind->is_cloud;
    TVS_TRY(tvs_cursor_locate(&cursor, kind->read(&cursor, draft)));
    return check_content(&cursor, draft);
}

tvseg_status tvs_read_decoded(tvs_span bytes, tvs_draft *draft, tvseg_error *error)
{
    const tvs_cursor cursor = tvs_cursor_over(bytes, error);
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++)
        if (formats[i].is_known(cursor))
            return read_as(&formats[i], cursor, draft);
    TVS_TRY(refuse_foreign(&cursor));
    return refuse_unknown(cursor, draft);
}

/* A binary STL may start with any bytes, even those that mark gzip or an encoding. */
tvseg_status tvs_read_draft(tvs_source *source, tvs_draft *draft, tvseg_error *error)
{
    if (!tvs_has_binary_stl_size(tvs_cursor_over(source->bytes, error)))
        TVS_TRY(tvs_source_unpack(source, TVS_MAX_UNPACKED_SIZE, error));
    if (!tvs_has_binary_stl_size(tvs_cursor_over(source->bytes, error)))
        TVS_TRY(tvs_source_decode(source, error));
    return tvs_read_decoded(source->bytes, draft, error);
}
