#include "io/read/label_preamble.h"

#include "io/read/table_lines.h"

static tvseg_status refuse_header(const tvs_cursor *cursor, tvs_span header)
{
    return TVS_MALFORMED(cursor,
                         "the header %s does not name the columns x, y and z, or dip and "
                         "dip_direction in degrees: rename them, or put # before a title",
                         tvs_span_quote(header).text);
}

/* A coordinate in a vector that someone typed, or in a unit vector. Angles soon leave this set,
 * whether they are in degrees or in radians. */
static bool is_simple(double number)
{
    return fabs(number) <= 1 || (fabs(number) < 10 && number == floor(number));
}

static bool is_plainly_vector(const tvs_label_cells *cells)
{
    int zeros = 0, simple = 0;
    for (int axis = 0; axis < 3; axis++) {
        double number;
        tvs_cell_number(cells->axes[axis], &number);
        zeros += number == 0;
        simple += is_simple(number);
    }
    return zeros == 2 || simple == 3;
}

/* Where the words above them leave a doubt, the rows may settle it. A damaged one is left for the
 * reader to refuse. */
static bool has_only_vectors(tvs_cursor cursor)
{
    const tvs_label_columns none = {0};
    tvs_label_cells cells;
    for (tvs_span comment; tvs_find_label_cells(&cursor, &none, &cells);
         tvs_skip_to_content(&cursor, &comment)) {
        if (!is_plainly_vector(&cells))
            return false;
        cursor.at = cells.end;
    }
    return true;
}

/* Refuses the line above the first label if it is a header, since it was not understood. */
static tvseg_status check_above(tvs_cursor *cursor, tvs_span above, bool is_comment, char separator)
{
    tvs_row first;
    if (!above.begin || !tvs_row_split(&first, *cursor, separator) ||
        !tvs_heads_row(above, &first, is_comment))
        return TVSEG_OK;
    const bool may_be_prose = (separator == ' ' || is_comment) && !tvs_names_other_axes(above);
    if (may_be_prose && has_only_vectors(*cursor))
        return TVSEG_OK;
    cursor->at = above.begin;
    return refuse_header(cursor, above);
}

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
        if (tvs_names_other_columns(line))
            return refuse_header(cursor, line);
        *cursor = ahead;
    }
    return TVSEG_OK;
}

/* A line such as "Normals as x y z" or "North, south, east, west and up" is no header if the rows
 * do not fit it, but are labels without it. */
static void drop_prose(const tvs_cursor *cursor, tvs_span header, tvs_label_columns *columns)
{
    const tvs_label_columns none = {0};
    tvs_label_cells cells;
    if (tvs_find_label_cells(cursor, columns, &cells))
        return;
    if (columns->says_xyz ? tvs_may_be_prose(header, columns->axes)
                          : tvs_find_label_cells(cursor, &none, &cells) &&
                                (!columns->has_angles || has_only_vectors(*cursor)))
        *columns = none;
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
    tvs_span title = {0};
    for (int titles = 0; titles < TVS_MAX_TITLE_LINES; titles++) {
        tvs_span comment = {0};
        tvs_skip_to_content(&ahead, &comment);
        if (find_commented_header(&ahead, comment, columns))
            break;
        if (tvs_find_label_cells(&ahead, columns, &cells)) {
            TVS_TRY(check_titles(cursor, ahead.at, cells.name_first));
            return check_above(cursor, comment.begin ? comment : title, comment.begin,
                               cells.separator);
        }
        if (tvs_find_label_columns(ahead, columns)) {
            *cursor = ahead;
            return pass_header(cursor, columns);
        }
        title = tvs_take_line(&ahead);
    }
    return check_titles(cursor, ahead.at, false);
}
