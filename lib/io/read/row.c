#include "io/read/row.h"

#include "io/read/number.h"

#define NO_BREAK_SPACE "\xC2\xA0"
#define MINUS_SIGN "\xE2\x88\x92"
#define EN_DASH "\xE2\x80\x93"

bool tvs_cell_number(tvs_cell cell, double *value)
{
    const bool typeset_minus =
        tvs_span_starts(cell.text, MINUS_SIGN) || tvs_span_starts(cell.text, EN_DASH);
    cell.text.begin += typeset_minus ? strlen(MINUS_SIGN) : 0;
    char mark = 0;
    if (tvs_cell_is_empty(cell) || tvs_parse_real(cell.text, &mark, value) != cell.text.end)
        return false;
    *value = typeset_minus ? -*value : *value;
    return !typeset_minus || (*cell.text.begin != '-' && *cell.text.begin != '+');
}

/* The bytes of the blank that the text starts with, or 0. */
static size_t blank_size(tvs_span text)
{
    if (tvs_span_starts(text, NO_BREAK_SPACE))
        return strlen(NO_BREAK_SPACE);
    return text.begin < text.end && tvs_is_blank(*text.begin);
}

static bool at_separator(const tvs_row *row, const tvs_cursor *cursor)
{
    return row->separator == ' ' ? blank_size(tvs_rest(cursor)) > 0
                                 : tvs_next_is(cursor, row->separator);
}

static bool skip_padding(const tvs_row *row, tvs_cursor *cursor)
{
    const char *const start = cursor->at;
    while (blank_size(tvs_rest(cursor)) > 0 &&
           (row->separator == ' ' || !at_separator(row, cursor)))
        cursor->at += blank_size(tvs_rest(cursor));
    return cursor->at > start;
}

/* A # starts a comment after a number or before a blank. Otherwise it belongs to a name. */
static bool skip_comment(tvs_cursor *cursor, tvs_cell before)
{
    if (!tvs_next_is(cursor, '#'))
        return false;
    const bool stands_alone = tvs_remaining(cursor) == 1 || tvs_is_space(cursor->at[1]);
    if (!stands_alone && !before.quoted && !tvs_cell_is_number(before))
        return false;
    tvs_take_line(cursor);
    return true;
}

static bool take_quoted(const tvs_row *row, tvs_cursor *cursor, tvs_cell *cell)
{
    *cell = (tvs_cell){.text.begin = cursor->at + 1, .quoted = true};
    while (tvs_next_is(cursor, '"')) {
        cell->text.end = memchr(cursor->at + 1, '"', tvs_remaining(cursor) - 1);
        if (!cell->text.end)
            return false;
        cursor->at = cell->text.end + 1;
    }
    const bool separated = skip_padding(row, cursor) && row->separator == ' ';
    skip_comment(cursor, *cell);
    return separated || tvs_at_line_end(cursor) || at_separator(row, cursor);
}

static tvs_cell take_plain(const tvs_row *row, tvs_cursor *cursor)
{
    tvs_cell cell = {.text = {cursor->at, cursor->at}};
    while (!tvs_at_line_end(cursor) && !at_separator(row, cursor)) {
        cell.text.end = ++cursor->at;
        const bool padded = skip_padding(row, cursor);
        if (padded && (skip_comment(cursor, cell) || row->separator == ' '))
            break;
    }
    return cell;
}

bool tvs_row_split(tvs_row *row, tvs_cursor cursor, char separator)
{
    row->separator = separator;
    row->count = row->filled = 0;
    while (row->count < TVS_MAX_CELLS) {
        tvs_cell *cell = &row->cells[row->count++];
        skip_padding(row, &cursor);
        skip_comment(&cursor, (tvs_cell){.text = {cursor.at, cursor.at}});
        if (!tvs_next_is(&cursor, '"'))
            *cell = take_plain(row, &cursor);
        else if (!take_quoted(row, &cursor, cell))
            return false;
        if (!tvs_cell_is_empty(*cell))
            row->filled = row->count;
        row->end = cursor.at;
        if (tvs_at_line_end(&cursor))
            return true;
        cursor.at += separator != ' ';
    }
    return false;
}
