/* The polygons or points that a reader has found so far. Errors go to the cursor that found them.
 */
#ifndef TVS_IO_READ_DRAFT_H
#define TVS_IO_READ_DRAFT_H

#include <inttypes.h>

#include "cloud/cloud.h"
#include "io/read/buffer.h"
#include "io/read/cursor.h"

/* A point is x, y and z, and then those of its normal. */
enum { TVS_POINT_VALUES = 6 };

/* Starts as {0}, but for `accepts_clouds`. */
typedef struct tvs_draft {
    tvs_pool pool;
    tvseg_scalar scalar; /* a reader of floats may set this before it adds vertices */
    tvs_buffer positions, corners;
    tvs_buffer face_sizes; /* empty while all faces are triangles */
    size_t vertex_count, face_count, triangle_count;
    size_t open_corners; /* of the face being added */
    size_t skipped_elements, miscounted_faces;
    size_t skipped_points; /* among the skipped elements */
    bool declares_floats;  /* the format has single precision, even where it is text */

    bool accepts_clouds;
    bool is_cloud, has_normals; /* a reader sets these before it adds points */
    tvs_buffer normals;         /* of the same scalar as the positions */
    bool has_viewpoint;
    vec3 viewpoint;
} tvs_draft;

/* Makes room for what a header declares, once the file is known to be large enough for it. */
tvseg_status tvs_draft_reserve(tvs_draft *draft, const tvs_cursor *cursor, uint64_t vertices,
                               uint64_t faces);

tvseg_status tvs_draft_add_vertex(tvs_draft *draft, const tvs_cursor *cursor, const double xyz[3]);

/* Adds a point of a cloud, which may be missing: its values need not be finite. */
tvseg_status tvs_draft_add_point(tvs_draft *draft, const tvs_cursor *cursor,
                                 const double values[TVS_POINT_VALUES]);

/* Which of a point's values a PLY property or a PCD field holds, or -1. */
int tvs_point_value_named(tvs_span name);

/* Adds a corner to the open face. Vertices are numbered from 0 and below `vertex_count`. */
static inline tvseg_status tvs_draft_add_corner(tvs_draft *draft, const tvs_cursor *cursor,
                                                int64_t index, uint64_t vertex_count)
{
    if ((uint64_t)index >= vertex_count)
        return TVS_MALFORMED(cursor,
                             "vertex index %" PRId64 " is out of range: there are %" PRIu64
                             " vertices, numbered from 0",
                             index, vertex_count);
    if (++draft->open_corners > TVSEG_MAX_CORNERS)
        return TVS_OVER_LIMIT(cursor, "a face has more than %d corners", TVSEG_MAX_CORNERS);
    const uint32_t corner = (uint32_t)index;
    return tvs_buffer_append(&draft->corners, &draft->pool, &corner, sizeof corner, cursor->error);
}

/* Adds a vertex that only this corner uses. */
static inline tvseg_status tvs_draft_add_loose_corner(tvs_draft *draft, const tvs_cursor *cursor,
                                                      const double xyz[3])
{
    TVS_TRY(tvs_draft_add_vertex(draft, cursor, xyz));
    return tvs_draft_add_corner(draft, cursor, (int64_t)draft->vertex_count - 1,
                                draft->vertex_count);
}

/* Checks the number of corners that a face declares. */
tvseg_status tvs_check_face_size(const tvs_cursor *cursor, int64_t size);

/* Closes the open face, which has a corner at least. One with fewer than three becomes a triangle
 * of no area, so that later faces keep their numbers. */
tvseg_status tvs_draft_end_face(tvs_draft *draft, const tvs_cursor *cursor);

/* The polygons or points stay in the draft's pool. */
tvs_polygons tvs_draft_polygons(const tvs_draft *draft);
tvs_points tvs_draft_points(const tvs_draft *draft);

#endif
