/* Geomview's OFF: its keyword, and its text kind. */
#include "io/read/off.h"

#include "io/read/formats.h"

enum { LEAST_VERTEX = sizeof "\n0 0 0" - 1, LEAST_FACE = sizeof "\n1 0" - 1 };

static bool take_prefix(tvs_cursor *cursor, const char *prefix)
{
    const size_t size = strlen(prefix);
    const bool found = tvs_remaining(cursor) >= size && memcmp(cursor->at, prefix, size) == 0;
    cursor->at += found ? size : 0;
    return found;
}

static bool take_option(tvs_cursor *cursor, tvs_off_kind *kind)
{
    if (take_prefix(cursor, "ST"))
        kind->attributes += 2;
    else if (take_prefix(cursor, "C"))
        kind->attributes += 4;
    else if (take_prefix(cursor, "N"))
        kind->attributes += 3;
    else if (take_prefix(cursor, "4"))
        kind->homogeneous = true;
    else if (take_prefix(cursor, "n"))
        kind->has_dimension = true;
    else
        return false;
    return true;
}

/* The first count may be glued to the keyword. */
static bool take_keyword(tvs_cursor *cursor, tvs_off_kind *kind)
{
    enum { OPTIONS = 5 };
    *kind = (tvs_off_kind){0};
    tvs_skip_comments(cursor);
    for (int taken = 0; taken < OPTIONS && take_option(cursor, kind);)
        taken++;
    if (!tvs_span_starts(tvs_rest(cursor), "off"))
        return false;
    cursor->at += strlen("off");
    tvs_cursor ahead = *cursor;
    tvs_skip_blanks(&ahead);
    return tvs_at_line_end(&ahead) || !tvs_is_letter(*ahead.at) || tvs_accept(&ahead, "binary");
}

bool tvs_is_off(tvs_cursor cursor)
{
    tvs_off_kind kind;
    return take_keyword(&cursor, &kind);
}

static tvseg_status read_next_integer(tvs_cursor *cursor, const char *wanted, int64_t *value)
{
    tvs_skip_comments(cursor);
    return tvs_read_integer(cursor, wanted, value);
}

static bool line_has_more(tvs_cursor *cursor)
{
    tvs_skip_blanks(cursor);
    return !tvs_at_line_end(cursor) && *cursor->at != '#';
}

static tvseg_status read_counts(tvs_cursor *cursor, tvs_off_kind kind, tvs_off_counts *counts)
{
    *counts = (tvs_off_counts){.dimension = 3};
    if (kind.has_dimension)
        TVS_TRY(read_next_integer(cursor, "the dimension", &counts->dimension));
    TVS_TRY(read_next_integer(cursor, "the number of vertices", &counts->vertices));
    TVS_TRY(read_next_integer(cursor, "the number of faces", &counts->faces));
    if (line_has_more(cursor))
        TVS_TRY(tvs_read_integer(cursor, "the number of edges", &counts->edges));
    return TVSEG_OK;
}

static tvseg_status read_vertex(tvs_cursor *cursor, tvs_off_kind kind, tvs_draft *draft)
{
    double xyzw[4] = {0, 0, 0, 1};
    tvs_skip_comments(cursor);
    for (int i = 0; i < 3 + kind.homogeneous; i++)
        TVS_TRY(tvs_read_real(cursor, &xyzw[i]));
    tvs_take_line(cursor);
    return tvs_off_add_vertex(draft, cursor, xyzw);
}

/* A long face may be wrapped. A colour may follow it. */
static tvseg_status read_face(tvs_cursor *cursor, tvs_draft *draft)
{
    int64_t size, index;
    TVS_TRY(read_next_integer(cursor, "a face's number of corners", &size));
    TVS_TRY(tvs_check_face_size(cursor, size));
    for (int64_t i = 0; i < size; i++) {
        if (size > 4)
            tvs_skip_comments(cursor);
        TVS_TRY(tvs_read_integer(cursor, "a vertex index", &index));
        TVS_TRY(tvs_draft_add_corner(draft, cursor, index, draft->vertex_count));
    }
    tvs_take_line(cursor);
    return tvs_draft_end_face(draft, cursor);
}

/* A few programs list the edges, as pairs. */
static void skip_edges(tvs_cursor *cursor, int64_t count)
{
    tvs_skip_comments(cursor);
    for (int64_t i = 0; i < count && cursor->at < cursor->end; i++) {
        tvs_cursor ahead = *cursor;
        tvs_take_word(&ahead);
        tvs_take_word(&ahead);
        if (line_has_more(&ahead))
            return;
        *cursor = ahead;
        tvs_skip_comments(cursor);
    }
}

static tvseg_status read_text(tvs_cursor *cursor, tvs_off_kind kind, tvs_draft *draft)
{
    tvs_off_counts counts;
    TVS_TRY(read_counts(cursor, kind, &counts));
    TVS_TRY(tvs_off_reserve(draft, cursor, counts, LEAST_VERTEX, LEAST_FACE));
    for (int64_t i = 0; i < counts.vertices; i++)
        TVS_TRY(read_vertex(cursor, kind, draft));
    for (int64_t i = 0; i < counts.faces; i++)
        TVS_TRY(read_face(cursor, draft));
    skip_edges(cursor, counts.edges);
    return tvs_expect_end(cursor);
}

tvseg_status tvs_read_off(tvs_cursor *cursor, tvs_draft *draft)
{
    tvs_off_kind kind;
    take_keyword(cursor, &kind);
    if (!tvs_accept(cursor, "binary"))
        return read_text(cursor, kind, draft);
    tvs_take_line(cursor);
    tvs_skip_line_end(cursor);
    return tvs_read_binary_off(cursor, kind, draft);
}
