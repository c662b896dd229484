/* Wavefront OBJ: the statements v and f. */
#include "io/read/formats.h"
#include "io/read/number.h"

enum { MOST_TITLE_LINES = 8 };

/* A face may come before its vertices, so the highest index is checked at the end. */
typedef struct highest_index {
    int64_t index;
    const char *place;
} highest_index;

/* NFF has statements of the same names: a v alone opens its view, and its f has a colour and more,
 * among which are numbers that no index could be. */
static bool is_nff_statement(tvs_span keyword, tvs_cursor rest)
{
    if (tvs_span_is(keyword, "v")) {
        tvs_skip_comments(&rest);
        return tvs_accept(&rest, "from");
    }
    size_t words = 0, indices = 0;
    for (tvs_span word; tvs_span_size(word = tvs_take_word(&rest)) > 0 && *word.begin != '#';
         words++) {
        int64_t index;
        const char *after = tvs_parse_integer(word, &index);
        indices += after && index != 0 && (after == word.end || *after == '/');
    }
    return tvs_span_is(keyword, "f") && words >= 3 && indices + 1 < words;
}

bool tvs_is_obj(tvs_cursor cursor)
{
    for (int unknown = 0; unknown < MOST_TITLE_LINES; tvs_take_line(&cursor)) {
        tvs_skip_comments(&cursor);
        const tvs_span keyword = tvs_take_word(&cursor);
        if (tvs_span_is_among(keyword, "v vn vt f mtllib usemtl"))
            return !is_nff_statement(keyword, cursor);
        if (!tvs_span_is_text(keyword))
            return false;
        unknown += !tvs_span_is_among(keyword, "o g s");
    }
    return false;
}

/* Moves to the next line if a backslash ends this one. */
static bool continue_line(tvs_cursor *cursor)
{
    tvs_cursor ahead = *cursor;
    ahead.at++;
    tvs_skip_blanks(&ahead);
    if (ahead.at == ahead.end || !tvs_at_line_end(&ahead))
        return false;
    tvs_skip_line_end(&ahead);
    if (ahead.at == ahead.end)
        return false;
    *cursor = ahead;
    return true;
}

/* Moves to the statement's next argument, if it has one. */
static inline bool find_argument(tvs_cursor *cursor)
{
    do
        tvs_skip_blanks(cursor);
    while (tvs_next_is(cursor, '\\') && continue_line(cursor));
    return !tvs_at_line_end(cursor) && *cursor->at != '#';
}

static bool is_continued(tvs_span line)
{
    while (line.end > line.begin && tvs_is_blank(line.end[-1]))
        line.end--;
    return line.end > line.begin && line.end[-1] == '\\' &&
           !memchr(line.begin, '#', tvs_span_size(line));
}

/* A name may end in a backslash, which must not swallow a vertex or face on the next line. */
static inline void skip_arguments(tvs_cursor *cursor)
{
    while (is_continued(tvs_take_line(cursor))) {
        tvs_skip_line_end(cursor);
        tvs_cursor ahead = *cursor;
        if (tvs_accept(&ahead, "v") || tvs_accept(&ahead, "f"))
            return;
    }
}

/* A weight or a colour may follow the coordinates. Another vertex means a lost line end. */
static tvseg_status read_vertex(tvs_cursor *cursor, tvs_draft *draft)
{
    double xyz[3];
    for (int axis = 0; axis < 3; axis++) {
        find_argument(cursor);
        TVS_TRY(tvs_read_real(cursor, &xyz[axis]));
    }
    if (find_argument(cursor) && (tvs_accept(cursor, "v") || tvs_accept(cursor, "f")))
        return TVS_MALFORMED(cursor, "two statements share a line");
    skip_arguments(cursor);
    return tvs_draft_add_vertex(draft, cursor, xyz);
}

static bool is_in_references(char c)
{
    return tvs_is_digit(c) || c == '/' || c == '-';
}

/* Reads v, v/vt, v//vn or v/vt/vn. Only v matters. */
static tvseg_status read_index(tvs_cursor *cursor, int64_t *index, tvs_span *references)
{
    const char *const start = cursor->at;
    const char *const after = tvs_parse_integer(tvs_rest(cursor), index);
    if (after) {
        cursor->at = after;
        *references = tvs_next_is(cursor, '/') ? tvs_take(cursor, is_in_references, true)
                                               : (tvs_span){after, after};
        if (cursor->at == cursor->end || tvs_is_space(*cursor->at) || *cursor->at == '#' ||
            *cursor->at == '\\')
            return TVSEG_OK;
    }
    cursor->at = start;
    return TVS_EXPECTED(cursor, "a vertex index");
}

static tvseg_status add_corner(const tvs_cursor *cursor, tvs_draft *draft, int64_t index,
                               highest_index *highest)
{
    if (index == 0)
        return TVS_MALFORMED(cursor, "vertex index 0 is out of range: OBJ counts from 1");
    if (index < -(int64_t)draft->vertex_count)
        return TVS_MALFORMED(cursor,
                             "vertex index %" PRId64 " is out of range: %zu vertices precede it",
                             index, draft->vertex_count);
    if (index > highest->index)
        *highest = (highest_index){index, cursor->at};
    index += index < 0 ? (int64_t)draft->vertex_count : -1;
    return tvs_draft_add_corner(draft, cursor, index, INT64_MAX);
}

/* Numbers the forms "", "/", "/1", "/1/", "/1/1" in their order, and "//", "//1" likewise. */
static size_t completeness(tvs_span references)
{
    size_t slashes = 0;
    for (const char *at = references.begin; at < references.end; at++)
        slashes += *at == '/';
    return 2 * slashes - (slashes > 0 && !tvs_is_digit(references.end[-1]));
}

static tvseg_status read_face(tvs_cursor *cursor, tvs_draft *draft, highest_index *highest)
{
    tvs_span previous = {0}, last = {0};
    while (find_argument(cursor) || draft->open_corners < 3) {
        int64_t index;
        previous = last;
        TVS_TRY(read_index(cursor, &index, &last));
        TVS_TRY(add_corner(cursor, draft, index, highest));
    }
    if (last.end == cursor->end && completeness(last) < completeness(previous))
        return TVS_MALFORMED(cursor, "the file is cut short in a face");
    return tvs_draft_end_face(draft, cursor);
}

/* Programs add keywords of their own, but "v0.5" is a damaged vertex. */
static bool is_keyword(tvs_span word)
{
    const bool glued = tvs_span_size(word) > 1 && !tvs_is_letter(word.begin[1]) &&
                       (tvs_span_starts(word, "v") || tvs_span_starts(word, "f"));
    return tvs_is_letter(*word.begin) && !glued && tvs_span_is_text(word);
}

static tvseg_status read_statement(tvs_cursor *cursor, tvs_draft *draft, highest_index *highest)
{
    if (tvs_accept(cursor, "v"))
        return read_vertex(cursor, draft);
    if (tvs_accept(cursor, "f") || tvs_accept(cursor, "fo"))
        return read_face(cursor, draft, highest);
    const tvs_span keyword = tvs_take_word(cursor);
    if (!is_keyword(keyword))
        return TVS_MALFORMED(cursor, "%s is not an OBJ statement", tvs_span_quote(keyword).text);
    if (*keyword.begin != 'v') /* the common case needs no search */
        draft->skipped_elements += tvs_span_is_among(keyword, "p l curv surf");
    draft->skipped_points += tvs_span_is(keyword, "p");
    skip_arguments(cursor);
    return TVSEG_OK;
}

tvseg_status tvs_read_obj(tvs_cursor *cursor, tvs_draft *draft)
{
    tvs_drop_end_mark(cursor);
    if (cursor->end[-1] == '\0') {
        cursor->at = cursor->end;
        return TVS_MALFORMED(cursor, "the file ends in zero bytes, as a broken copy does");
    }
    highest_index highest = {0};
    for (tvs_skip_comments(cursor); cursor->at < cursor->end; tvs_skip_comments(cursor))
        TVS_TRY(read_statement(cursor, draft, &highest));
    if (highest.index <= (int64_t)draft->vertex_count)
        return TVSEG_OK;
    cursor->at = highest.place;
    return TVS_MALFORMED(cursor, "vertex index %" PRId64 " is out of range: there are %zu vertices",
                         highest.index, draft->vertex_count);
}
