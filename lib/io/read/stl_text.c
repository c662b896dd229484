/* STL as text. Normals are ignored: they are often wrong or NaN, and the winding says as much. */
#include "io/read/formats.h"

static inline bool accept(tvs_cursor *cursor, const char *word)
{
    tvs_skip_space(cursor);
    return tvs_accept(cursor, word);
}

/* Accepts two words, apart or joined. Anything may follow them. */
static inline bool accept_pair(tvs_cursor *cursor, const char *first, const char *second)
{
    tvs_skip_space(cursor);
    if (!tvs_span_starts(tvs_rest(cursor), first))
        return false;
    tvs_cursor ahead = *cursor;
    ahead.at += strlen(first);
    tvs_skip_blanks(&ahead);
    if (!tvs_span_starts(tvs_rest(&ahead), second))
        return false;
    cursor->at = ahead.at + strlen(second);
    return true;
}

bool tvs_is_text_stl(tvs_cursor cursor)
{
    tvs_skip_comments(&cursor);
    return accept_pair(&cursor, "solid", "") || accept_pair(&cursor, "facet", "normal");
}

/* A name ends with its line, unless the whole file is on one. */
static void skip_name(tvs_cursor *cursor)
{
    for (tvs_skip_blanks(cursor); !tvs_at_line_end(cursor); tvs_skip_blanks(cursor)) {
        tvs_cursor ahead = *cursor;
        if (accept_pair(&ahead, "facet", "normal"))
            return;
        tvs_take_word(cursor);
    }
}

static tvseg_status skip_to_loop(tvs_cursor *cursor)
{
    enum { WORDS_OF_NORMAL = 4 };
    for (int skipped = 0; !accept_pair(cursor, "outer", "loop"); skipped++) {
        if (skipped == WORDS_OF_NORMAL)
            return TVS_EXPECTED(cursor, "\"outer loop\"");
        tvs_take_word(cursor);
    }
    return TVSEG_OK;
}

static tvseg_status read_vertex(tvs_cursor *cursor, tvs_draft *draft)
{
    double xyz[3];
    for (int axis = 0; axis < 3; axis++)
        TVS_TRY(tvs_read_real(cursor, &xyz[axis]));
    return tvs_draft_add_loose_corner(draft, cursor, xyz);
}

static tvseg_status read_facet(tvs_cursor *cursor, tvs_draft *draft)
{
    TVS_TRY(skip_to_loop(cursor));
    while (accept(cursor, "vertex"))
        TVS_TRY(read_vertex(cursor, draft));
    if (draft->open_corners < 3)
        return TVS_EXPECTED(cursor, "\"vertex\"");
    if (!accept_pair(cursor, "end", "loop"))
        return TVS_EXPECTED(cursor, "\"endloop\"");
    if (!accept_pair(cursor, "end", "facet"))
        return TVS_EXPECTED(cursor, "\"endfacet\"");
    return tvs_draft_end_face(draft, cursor);
}

static tvseg_status read_solid(tvs_cursor *cursor, tvs_draft *draft)
{
    cursor->decimal_mark = 0; /* solids may come from different programs */
    if (accept_pair(cursor, "solid", ""))
        skip_name(cursor);
    for (tvs_skip_comments(cursor); accept(cursor, "facet"); tvs_skip_comments(cursor))
        TVS_TRY(read_facet(cursor, draft));
    if (!accept_pair(cursor, "end", "solid"))
        return TVS_EXPECTED(cursor, "\"facet\" or \"endsolid\"");
    skip_name(cursor);
    return TVSEG_OK;
}

tvseg_status tvs_read_text_stl(tvs_cursor *cursor, tvs_draft *draft)
{
    draft->declares_floats = true;
    for (tvs_skip_comments(cursor); !tvs_at_padding(cursor); tvs_skip_comments(cursor))
        TVS_TRY(read_solid(cursor, draft));
    return TVSEG_OK;
}
