#include "io/read/cursor.h"

#include <math.h>

#include "io/read/number.h"

void tvs_skip_line_end(tvs_cursor *cursor)
{
    cursor->at += tvs_next_is(cursor, '\r');
    cursor->at += tvs_next_is(cursor, '\n');
}

void tvs_skip_comments(tvs_cursor *cursor)
{
    for (tvs_skip_space(cursor); tvs_next_is(cursor, '#'); tvs_skip_space(cursor))
        tvs_take_line(cursor);
}

static bool is_padding(char c)
{
    return tvs_is_space(c) || c == '\0' || c == '\x1A';
}

bool tvs_at_padding(const tvs_cursor *cursor)
{
    tvs_cursor ahead = *cursor;
    return tvs_take(&ahead, is_padding, true).end == cursor->end;
}

void tvs_drop_end_mark(tvs_cursor *cursor)
{
    cursor->end -=
        cursor->at < cursor->end && is_padding(cursor->end[-1]) && !tvs_is_space(cursor->end[-1]);
}

tvseg_status tvs_expect_end(const tvs_cursor *cursor)
{
    if (!tvs_at_padding(cursor))
        return TVS_MALFORMED(cursor, "there is more data than the header declares");
    return TVSEG_OK;
}

void tvs_report_unexpected(const tvs_cursor *cursor, const char *wanted)
{
    tvs_cursor ahead = *cursor;
    const tvs_span word = tvs_take_word(&ahead);
    if (tvs_at_padding(cursor))
        (void)TVS_MALFORMED(cursor, "the file is cut short: expected %s", wanted);
    else if (word.begin == word.end)
        (void)TVS_MALFORMED(cursor, "expected %s, but the line ends", wanted);
    else
        (void)TVS_MALFORMED(cursor, "expected %s, but found %s%s", wanted,
                            tvs_span_quote(word).text,
                            ahead.at == ahead.end ? ", where the file may be cut short" : "");
}

/* A comment or a continuation may follow a digit directly. Windows' 1.#INF is not the number 1. */
static bool ends_number(const tvs_cursor *cursor, const char *after)
{
    return after && (after == cursor->end || tvs_is_space(*after) ||
                     ((*after == '#' || *after == '\\') && tvs_is_digit(after[-1])));
}

static bool take_real(tvs_cursor *cursor, char *mark, double *value)
{
    const char *after = tvs_parse_real(tvs_rest(cursor), mark, value);
    if (!ends_number(cursor, after) || !isfinite(*value))
        return false;
    cursor->at = after;
    return true;
}

tvseg_status tvs_read_real(tvs_cursor *cursor, double *value)
{
    tvs_skip_blanks(cursor);
    if (take_real(cursor, &cursor->decimal_mark, value))
        return TVSEG_OK;
    char any_mark = 0;
    tvs_cursor ahead = *cursor;
    if (take_real(&ahead, &any_mark, value))
        return TVS_MALFORMED(cursor, "%s is ambiguous, as the file has both points and commas",
                             tvs_span_quote((tvs_span){cursor->at, ahead.at}).text);
    return TVS_EXPECTED(cursor, "a finite number");
}

tvseg_status tvs_read_real_or_missing(tvs_cursor *cursor, double *value)
{
    tvs_skip_blanks(cursor);
    if (take_real(cursor, &cursor->decimal_mark, value))
        return TVSEG_OK;
    tvs_cursor ahead = *cursor;
    if (!tvs_is_missing_number(tvs_take_word(&ahead)))
        return tvs_read_real(cursor, value);
    *cursor = ahead;
    *value = NAN;
    return TVSEG_OK;
}

tvseg_status tvs_read_integer(tvs_cursor *cursor, const char *wanted, int64_t *value)
{
    tvs_skip_blanks(cursor);
    const char *after = tvs_parse_integer(tvs_rest(cursor), value);
    if (ends_number(cursor, after)) {
        cursor->at = after;
        return TVSEG_OK;
    }
    /* Scripts write 3.0 for 3. Beside decimal commas, though, a point groups thousands. */
    char point = '.';
    double real;
    tvs_cursor ahead = *cursor;
    if (cursor->decimal_mark == ',' || !take_real(&ahead, &point, &real) || real != floor(real) ||
        fabs(real) > 1e18)
        return TVS_EXPECTED(cursor, wanted);
    *cursor = ahead;
    *value = (int64_t)real;
    return TVSEG_OK;
}

static size_t line_number(const tvs_cursor *cursor)
{
    size_t line = 1;
    for (const char *at = cursor->begin; at < cursor->at; at++)
        line += *at == '\n' || (*at == '\r' && (at + 1 == cursor->end || at[1] != '\n'));
    return line;
}

tvseg_status tvs_cursor_locate(const tvs_cursor *cursor, tvseg_status status)
{
    if (status != TVSEG_ERROR_FORMAT && status != TVSEG_ERROR_LIMIT)
        return status;
    if (cursor->binary)
        tvs_error_prefix(cursor->error, "byte %td", cursor->at - cursor->begin);
    else
        tvs_error_prefix(cursor->error, "line %zu", line_number(cursor));
    return status;
}
