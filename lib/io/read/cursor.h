/* A place in a file, and the steps that move it through text and binary data.
 *
 * A reader that fails sets the cause alone, and leaves the cursor at the fault.
 * tvs_cursor_locate() then adds the line or offset, so that nothing is counted while all is well.
 */
#ifndef TVS_IO_READ_CURSOR_H
#define TVS_IO_READ_CURSOR_H

#include "core/error.h"
#include "io/read/span.h"

typedef struct tvs_cursor {
    const char *begin, *at, *end;
    bool binary, big_endian;
    char decimal_mark; /* zero until a number has shown it */
    tvseg_error *error;
} tvs_cursor;

#define TVS_MALFORMED(cursor, ...) TVS_FAIL((cursor)->error, TVSEG_ERROR_FORMAT, __VA_ARGS__)
#define TVS_OVER_LIMIT(cursor, ...) TVS_FAIL((cursor)->error, TVSEG_ERROR_LIMIT, __VA_ARGS__)

static inline tvs_cursor tvs_cursor_over(tvs_span bytes, tvseg_error *error)
{
    return (tvs_cursor){.begin = bytes.begin, .at = bytes.begin, .end = bytes.end, .error = error};
}

static inline tvs_span tvs_rest(const tvs_cursor *cursor)
{
    return (tvs_span){cursor->at, cursor->end};
}

static inline size_t tvs_remaining(const tvs_cursor *cursor)
{
    return tvs_span_size(tvs_rest(cursor));
}

static inline bool tvs_next_is(const tvs_cursor *cursor, char c)
{
    return cursor->at < cursor->end && *cursor->at == c;
}

static inline bool tvs_at_line_end(const tvs_cursor *cursor)
{
    return cursor->at == cursor->end || tvs_is_line_end(*cursor->at);
}

/* Moves past the bytes whose membership of a class is `member`, and returns them. */
static inline tvs_span tvs_take(tvs_cursor *cursor, bool (*is_in_class)(char), bool member)
{
    tvs_span span = {cursor->at, cursor->at};
    while (span.end < cursor->end && is_in_class(*span.end) == member)
        span.end++;
    cursor->at = span.end;
    return span;
}

/* Stays on the line. */
static inline void tvs_skip_blanks(tvs_cursor *cursor)
{
    tvs_take(cursor, tvs_is_blank, true);
}

/* Crosses lines. */
static inline void tvs_skip_space(tvs_cursor *cursor)
{
    tvs_take(cursor, tvs_is_space, true);
}

/* Stops before the line's end. */
static inline tvs_span tvs_take_line(tvs_cursor *cursor)
{
    return tvs_take(cursor, tvs_is_line_end, false);
}

/* The next word of the line; empty at its end. */
static inline tvs_span tvs_take_word(tvs_cursor *cursor)
{
    tvs_skip_blanks(cursor);
    return tvs_take(cursor, tvs_is_space, false);
}

/* Takes the next word of the line only if it is this one. */
static inline bool tvs_accept(tvs_cursor *cursor, const char *word)
{
    tvs_skip_blanks(cursor);
    if (!tvs_span_starts(tvs_rest(cursor), word))
        return false;
    const char *after = cursor->at + strlen(word);
    if (after < cursor->end && !tvs_is_space(*after))
        return false;
    cursor->at = after;
    return true;
}

/* Moves past one LF, CR or CRLF, if there is one. */
void tvs_skip_line_end(tvs_cursor *cursor);

/* Moves past space and comments that start with #. */
void tvs_skip_comments(tvs_cursor *cursor);

/* Whether all that is left is space, zero bytes or the end-of-file mark of DOS. */
bool tvs_at_padding(const tvs_cursor *cursor);

/* Leaves out one last zero or end-of-file mark. */
void tvs_drop_end_mark(tvs_cursor *cursor);

/* Fails if data is left after all that a header declared, since its counts are then wrong. */
tvseg_status tvs_expect_end(const tvs_cursor *cursor);

/* Sets the error that `wanted` is not what comes next. */
void tvs_report_unexpected(const tvs_cursor *cursor, const char *wanted);

#define TVS_EXPECTED(cursor, wanted) (tvs_report_unexpected(cursor, wanted), TVSEG_ERROR_FORMAT)

/* The next word of the line, which must be a finite number. */
tvseg_status tvs_read_real(tvs_cursor *cursor, double *value);

/* The same, but a word that stands for a missing number gives NaN. */
tvseg_status tvs_read_real_or_missing(tvs_cursor *cursor, double *value);

/* The next word of the line, which must be a whole number. `wanted` names it in the error. */
tvseg_status tvs_read_integer(tvs_cursor *cursor, const char *wanted, int64_t *value);

/* Passes on a reader's status, with the cursor's place put before a complaint about the content. */
tvseg_status tvs_cursor_locate(const tvs_cursor *cursor, tvseg_status status);

#endif
