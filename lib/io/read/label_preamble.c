#include "io/read/label_preamble.h"

#include "io/read/label_lines.h"

enum { MOST_TITLE_LINES = 100 };

/* Without a header below them, lines must be plainly titles, lest a damaged label be dropped. */
static tvseg_status check_titles(tvs_cursor *cursor, const char *first_label, bool names_first)
{
    tvs_span comment;
    for (tvs_skip_to_content(cursor, &comment); cursor->at < first_label;
         tvs_skip_to_content(cursor, &comment)) {
        tvs_cursor ahead = *cursor;
        const tvs_span line = tvs_take_line(&ahead);
        if (!tvs_is_title(line, names_first))
            return tvs_refuse_label(cursor, &(tvs_label_columns){0});
        const tvs_headings found = tvs_find_headings(line);
        if (found.count >= 2 && !found.only_xyz)
            return TVS_MALFORMED(cursor, "the header %s does not name the columns x, y and z",
                                 tvs_span_quote(line).text);
        *cursor = ahead;
    }
    return TVSEG_OK;
}

/* "Normals as x y z" is prose if the rows do not fit it, and it implies no other order. */
static void drop_prose(const tvs_cursor *cursor, tvs_span header, tvs_label_columns *columns)
{
    tvs_label_cells cells;
    if (tvs_find_headings(header).count <= 3 && columns->axes[1] == columns->axes[0] + 1 &&
        columns->axes[2] == columns->axes[1] + 1 && !tvs_find_label_cells(cursor, columns, &cells))
        *columns = (tvs_label_columns){0};
}

static tvseg_status pass_header(tvs_cursor *cursor, tvs_label_columns *columns)
{
    if (columns->ambiguous)
        return TVS_MALFORMED(cursor, "several sets of columns could be the direction: call one of "
                                     "them nx, ny and nz");
    tvs_span comment;
    const tvs_span header = tvs_take_line(cursor);
    tvs_skip_to_content(cursor, &comment);
    if (columns->separator == ' ')
        drop_prose(cursor, header, columns);
    return TVSEG_OK;
}

/* NumPy writes its header as a comment. */
static bool find_commented_header(const tvs_cursor *cursor, tvs_span comment,
                                  tvs_label_columns *columns)
{
    if (comment.begin && tvs_find_label_columns(tvs_cursor_over(comment, NULL), columns))
        drop_prose(cursor, comment, columns);
    if (columns->ambiguous)
        *columns = (tvs_label_columns){0};
    return columns->count > 0;
}

tvseg_status tvs_read_label_preamble(tvs_cursor *cursor, tvs_label_columns *columns)
{
    *columns = (tvs_label_columns){0};
    tvs_cursor ahead = *cursor;
    tvs_label_cells cells = {0};
    for (int titles = 0; titles < MOST_TITLE_LINES; titles++, tvs_take_line(&ahead)) {
        tvs_span comment = {0};
        tvs_skip_to_content(&ahead, &comment);
        if (find_commented_header(&ahead, comment, columns) ||
            tvs_find_label_cells(&ahead, columns, &cells))
            break;
        if (tvs_find_label_columns(ahead, columns)) {
            *cursor = ahead;
            return pass_header(cursor, columns);
        }
    }
    return check_titles(cursor, ahead.at, cells.name_first);
}
