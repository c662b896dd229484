/* What comes before the first point of a table in text: titles, a header and a count. */
#include "io/read/formats.h"
#include "io/read/point_columns.h"
#include "io/read/table_lines.h"

static tvs_span line_at(tvs_cursor cursor)
{
    return tvs_take_line(&cursor);
}

/* Such lines come early in the text formats that hold scenes. */
static bool is_markup(tvs_span line)
{
    const size_t size = tvs_span_size(line);
    return !tvs_span_is_text(line) || memchr(line.begin, '<', size) ||
           memchr(line.begin, '{', size);
}

/* One row could be chance, unless it is the last line. */
bool tvs_is_point_table(tvs_cursor cursor)
{
    tvs_point_columns columns;
    tvs_span comment;
    bool follows_row = false;
    tvs_drop_end_mark(&cursor);
    for (int lines = 0; lines < TVS_MAX_TITLE_LINES; lines++, tvs_take_line(&cursor)) {
        tvs_skip_to_content(&cursor, &comment);
        if (cursor.at == cursor.end || is_markup(line_at(cursor)))
            return follows_row;
        const bool is_row = tvs_guess_point_columns(cursor, &columns);
        if ((is_row && follows_row) || tvs_find_point_header(cursor, &columns))
            return true;
        follows_row = is_row;
    }
    return false;
}

static tvs_cursor past_count(tvs_cursor cursor)
{
    uint64_t count;
    tvs_span comment;
    tvs_skip_to_content(&cursor, &comment);
    if (tvs_take_point_count(&cursor, &count))
        tvs_skip_to_content(&cursor, &comment);
    return cursor;
}

/* Takes the columns from a line, if it is the header of the rows that follow at `rows`. */
static bool take_header(tvs_span line, tvs_cursor rows, tvs_point_columns *columns)
{
    tvs_point_columns named = {0};
    tvs_row first;
    if (!line.begin || !tvs_find_point_header(tvs_cursor_over(line, NULL), &named))
        return false;
    if (tvs_split_point_row(&first, past_count(rows), &named)) {
        const tvs_cell last = first.cells[named.count - 1];
        named.ends_in_text = !tvs_cell_is_number(last) && !tvs_cell_is_missing(last);
        named.separator = first.separator;
    } else if (named.separator == ' ' && tvs_may_be_prose(line, named.of)) {
        return false;
    }
    *columns = named;
    return true;
}

static tvseg_status refuse_header(const tvs_cursor *cursor, tvs_span header)
{
    return TVS_MALFORMED(cursor,
                         "the header %s does not name the columns x, y and z, which must be "
                         "lengths: rename them, or put # before a title",
                         tvs_span_quote(header).text);
}

/* pandas calls columns without names 0, 1 and 2, which would pass for a point. */
static bool numbers_its_columns(const tvs_row *row)
{
    const size_t first = tvs_cell_is_empty(row->cells[0]);
    return row->separator == ',' && tvs_span_is(row->cells[first].text, "0") &&
           tvs_span_is(row->cells[first + 1].text, "1") &&
           tvs_span_is(row->cells[first + 2].text, "2");
}

/* `above` is the line before the first row, which was not understood as a header. */
static tvseg_status check_first_row(tvs_cursor *cursor, tvs_span above, bool is_comment,
                                    tvs_point_columns *columns)
{
    const tvs_cursor rows = past_count(*cursor);
    tvs_row first;
    tvs_row_split(&first, rows, columns->separator);
    if (numbers_its_columns(&first))
        return refuse_header(&rows, line_at(rows));
    if (above.begin && tvs_heads_row(above, &first, is_comment)) {
        cursor->at = above.begin;
        return refuse_header(cursor, above);
    }
    tvs_guess_normal_columns(rows, columns);
    return TVSEG_OK;
}

/* Without a header below them, lines must be plainly titles, lest a damaged point be dropped. */
static tvseg_status pass_titles(tvs_cursor *cursor, const char *first_row)
{
    tvs_span comment;
    for (tvs_skip_to_content(cursor, &comment); cursor->at < first_row;
         tvs_skip_to_content(cursor, &comment)) {
        const tvs_span line = line_at(*cursor);
        uint64_t count;
        if (tvs_take_point_count(cursor, &count))
            return TVS_MALFORMED(cursor, "this lone number is not the count of the points: if the "
                                         "file is PTX, export it as PTS or XYZ");
        if (!tvs_is_title(line, false))
            return TVS_MALFORMED(cursor,
                                 "%s is not a point: write three plain numbers such as -1234.5, or "
                                 "put # before a comment",
                                 tvs_span_quote(line).text);
        if (tvs_names_other_columns(line))
            return refuse_header(cursor, line);
        cursor->at = line.end;
    }
    return TVSEG_OK;
}

/* NumPy and CloudCompare write their headers as comments. */
tvseg_status tvs_read_point_preamble(tvs_cursor *cursor, tvs_point_columns *columns)
{
    tvs_cursor ahead = *cursor;
    tvs_span title = {0};
    for (int titles = 0; titles < TVS_MAX_TITLE_LINES; titles++) {
        tvs_span comment = {0};
        tvs_skip_to_content(&ahead, &comment);
        const bool at_rows = tvs_guess_point_columns(past_count(ahead), columns);
        if (at_rows && take_header(comment, ahead, columns))
            return pass_titles(cursor, ahead.at);
        if (at_rows) {
            TVS_TRY(pass_titles(cursor, ahead.at));
            return check_first_row(cursor, comment.begin ? comment : title, comment.begin, columns);
        }
        title = tvs_take_line(&ahead);
        if (take_header(title, ahead, columns)) {
            *cursor = ahead;
            return TVSEG_OK;
        }
    }
    TVS_TRY(pass_titles(cursor, ahead.at));
    return TVS_MALFORMED(cursor, "no point has come by here: write three numbers a line");
}
