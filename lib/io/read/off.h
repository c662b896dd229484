/* What the text and binary kinds of OFF share. */
#ifndef TVS_IO_READ_OFF_H
#define TVS_IO_READ_OFF_H

#include "io/read/draft.h"

/* What the keyword [ST][C][N][4][n]OFF says. */
typedef struct tvs_off_kind {
    size_t attributes;  /* numbers after a vertex's coordinates */
    bool homogeneous;   /* a fourth coordinate divides the others */
    bool has_dimension; /* it comes before the counts */
} tvs_off_kind;

typedef struct tvs_off_counts {
    int64_t dimension, vertices, faces, edges;
} tvs_off_counts;

/* Checks the counts against the least bytes of a vertex and a face, and makes room for them. */
static inline tvseg_status tvs_off_reserve(tvs_draft *draft, const tvs_cursor *cursor,
                                           tvs_off_counts counts, size_t vertex_size,
                                           size_t face_size)
{
    const uint64_t vertices = (uint64_t)counts.vertices, faces = (uint64_t)counts.faces;
    const size_t room = tvs_remaining(cursor);
    if (counts.dimension != 3)
        return TVS_MALFORMED(cursor, "the vertices have %" PRId64 " dimensions, not 3",
                             counts.dimension);
    if (vertices > room / vertex_size || faces > (room - vertices * vertex_size) / face_size)
        return TVS_MALFORMED(cursor,
                             "the file is cut short, or a count is wrong: %" PRId64
                             " vertices and %" PRId64 " faces cannot fit in %zu bytes",
                             counts.vertices, counts.faces, room);
    return tvs_draft_reserve(draft, cursor, vertices, faces);
}

static inline tvseg_status tvs_off_add_vertex(tvs_draft *draft, const tvs_cursor *cursor,
                                              const double xyzw[4])
{
    const double xyz[3] = {xyzw[0] / xyzw[3], xyzw[1] / xyzw[3], xyzw[2] / xyzw[3]};
    return tvs_draft_add_vertex(draft, cursor, xyz);
}

/* Reads all that follows the line of the keyword. */
tvseg_status tvs_read_binary_off(tvs_cursor *cursor, tvs_off_kind kind, tvs_draft *draft);

#endif
