#include "io/read/draft.h"

static tvseg_status check_limits(const tvs_cursor *cursor, uint64_t vertices, uint64_t triangles)
{
    if (vertices > TVSEG_MAX_TRIANGLES || triangles > TVSEG_MAX_TRIANGLES)
        return TVS_OVER_LIMIT(cursor, "there are more than %d %s", TVSEG_MAX_TRIANGLES,
                              triangles > TVSEG_MAX_TRIANGLES ? "triangles" : "vertices");
    return TVSEG_OK;
}

static tvseg_status check_points(const tvs_cursor *cursor, uint64_t points)
{
    if (points > TVSEG_MAX_POINTS)
        return TVS_OVER_LIMIT(cursor, "there are more than %d points", TVSEG_MAX_POINTS);
    return TVSEG_OK;
}

tvseg_status tvs_draft_reserve(tvs_draft *draft, const tvs_cursor *cursor, uint64_t vertices,
                               uint64_t faces)
{
    TVS_TRY(draft->is_cloud ? check_points(cursor, vertices)
                            : check_limits(cursor, vertices, faces));
    TVS_TRY(tvs_buffer_reserve(&draft->positions, &draft->pool, (size_t)vertices,
                               tvs_packed_stride(draft->scalar), cursor->error));
    if (draft->has_normals)
        TVS_TRY(tvs_buffer_reserve(&draft->normals, &draft->pool, (size_t)vertices,
                                   tvs_packed_stride(draft->scalar), cursor->error));
    return tvs_buffer_reserve(&draft->corners, &draft->pool, (size_t)faces, sizeof(uint32_t[3]),
                              cursor->error);
}

static tvseg_status append_vector(tvs_draft *draft, tvs_buffer *buffer, const double xyz[3],
                                  tvseg_error *error)
{
    if (draft->scalar == TVSEG_SCALAR_DOUBLE)
        return tvs_buffer_append(buffer, &draft->pool, xyz, sizeof(double[3]), error);
    const float narrow[3] = {(float)xyz[0], (float)xyz[1], (float)xyz[2]};
    return tvs_buffer_append(buffer, &draft->pool, narrow, sizeof narrow, error);
}

tvseg_status tvs_draft_add_vertex(tvs_draft *draft, const tvs_cursor *cursor, const double xyz[3])
{
    if (!vec3_is_finite(vec3_load(xyz)))
        return TVS_MALFORMED(cursor, "a vertex has a coordinate that is not finite");
    TVS_TRY(check_limits(cursor, ++draft->vertex_count, 0));
    return append_vector(draft, &draft->positions, xyz, cursor->error);
}

tvseg_status tvs_draft_add_point(tvs_draft *draft, const tvs_cursor *cursor,
                                 const double values[TVS_POINT_VALUES])
{
    TVS_TRY(check_points(cursor, ++draft->vertex_count));
    if (draft->has_normals)
        TVS_TRY(append_vector(draft, &draft->normals, values + 3, cursor->error));
    return append_vector(draft, &draft->positions, values, cursor->error);
}

int tvs_point_value_named(tvs_span name)
{
    static const char *const names[TVS_POINT_VALUES] = {
        "x", "y", "z", "nx normal_x", "ny normal_y", "nz normal_z"};
    for (int value = 0; value < TVS_POINT_VALUES; value++)
        if (tvs_span_is_among(name, names[value]))
            return value;
    return -1;
}

tvseg_status tvs_check_face_size(const tvs_cursor *cursor, int64_t size)
{
    if (size < 1)
        return TVS_MALFORMED(cursor, "a face has %" PRId64 " corners", size);
    if (size > TVSEG_MAX_CORNERS)
        return TVS_OVER_LIMIT(cursor, "a face has %" PRId64 " corners, more than the limit of %d",
                              size, TVSEG_MAX_CORNERS);
    return TVSEG_OK;
}

static tvseg_status repeat_last_corner(tvs_draft *draft, const tvs_cursor *cursor)
{
    uint32_t last;
    memcpy(&last, draft->corners.data + draft->corners.size - sizeof last, sizeof last);
    return tvs_draft_add_corner(draft, cursor, last, UINT64_MAX);
}

/* Lists the open face's size, after those of any triangles that went unlisted. */
static tvseg_status list_size(tvs_draft *draft, tvseg_error *error)
{
    for (size_t face = draft->face_sizes.size / sizeof(uint32_t); face <= draft->face_count;
         face++) {
        const uint32_t size = face < draft->face_count ? 3 : (uint32_t)draft->open_corners;
        TVS_TRY(tvs_buffer_append(&draft->face_sizes, &draft->pool, &size, sizeof size, error));
    }
    return TVSEG_OK;
}

tvseg_status tvs_draft_end_face(tvs_draft *draft, const tvs_cursor *cursor)
{
    while (draft->open_corners < 3)
        TVS_TRY(repeat_last_corner(draft, cursor));
    if (draft->open_corners > 3 || draft->face_sizes.data)
        TVS_TRY(list_size(draft, cursor->error));
    draft->face_count++;
    draft->triangle_count += draft->open_corners - 2;
    draft->open_corners = 0;
    return check_limits(cursor, 0, draft->triangle_count);
}

tvs_polygons tvs_draft_polygons(const tvs_draft *draft)
{
    return (tvs_polygons){
        .positions = draft->positions.data,
        .scalar = draft->scalar,
        .stride = tvs_packed_stride(draft->scalar),
        .vertex_count = draft->vertex_count,
        .corners = (const void *)draft->corners.data,
        .face_sizes = (const void *)draft->face_sizes.data,
        .face_count = draft->face_count,
        .from_file = true,
        .skipped_elements = draft->skipped_elements,
        .miscounted_faces = draft->miscounted_faces,
    };
}

tvs_points tvs_draft_points(const tvs_draft *draft)
{
    return (tvs_points){
        .positions = draft->positions.data,
        .normals = draft->normals.data,
        .scalar = draft->scalar,
        .count = draft->vertex_count,
        .viewpoint = draft->has_viewpoint ? &draft->viewpoint : NULL,
        .from_file = true,
    };
}
