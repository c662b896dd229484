/* A cloud as a table in text, with a point in each row: XYZ, PTS, CSV and their like. */
#include "io/read/formats.h"
#include "io/read/plain_row.h"
#include "io/read/table_lines.h"

typedef struct table {
    tvs_point_columns columns;
    tvs_decimal_marks marks;
    const char *last_count; /* where the latest line with a count is; NULL before any */
    uint64_t declared;      /* the points that must have come by the next such line, or the end */
} table;

/* With no header, only a name may come before the position. */
static bool lacks_name(const tvs_row *row, const tvs_point_columns *columns)
{
    return !columns->named && columns->of[0] > 0 && tvs_cell_is_number(row->cells[0]);
}

static tvseg_status read_any_row(tvs_cursor *cursor, table *points, double *values)
{
    tvs_row row;
    if (!tvs_split_point_row(&row, *cursor, &points->columns) || lacks_name(&row, &points->columns))
        return TVS_MALFORMED(cursor,
                             "%s does not have the %zu columns of the %s: complete the row, or put "
                             "# before a comment",
                             tvs_span_quote(tvs_take_line(cursor)).text, points->columns.count,
                             points->columns.named ? "header" : "first row");
    for (size_t i = 0; i < row.filled; i++)
        if (tvs_names_total(row.cells[i].text) && !row.cells[i].quoted)
            return TVS_MALFORMED(cursor, "this looks like a row of totals: delete it");
    for (int i = 0; i < tvs_count_point_values(&points->columns); i++) {
        const tvs_cell cell = row.cells[points->columns.of[i]];
        values[i] = NAN;
        if (!tvs_cell_is_missing(cell))
            TVS_TRY(tvs_read_cell(cursor, cell, &points->marks, &values[i]));
    }
    cursor->at = row.end;
    return TVSEG_OK;
}

static tvseg_status check_count(tvs_cursor *cursor, const table *points, const tvs_draft *draft)
{
    if (!points->last_count || points->declared == draft->vertex_count)
        return TVSEG_OK;
    const bool too_few = draft->vertex_count < points->declared;
    cursor->at = points->last_count;
    return TVS_MALFORMED(cursor, "this count is wrong%s: there are %" PRIu64 " points %s",
                         too_few ? ", or the file is cut short" : "",
                         too_few ? points->declared - draft->vertex_count
                                 : draft->vertex_count - points->declared,
                         too_few ? "too few" : "too many");
}

/* pandas writes a missing point as bare separators. Without it, all later rows would move up. */
static tvseg_status add_empty_rows(tvs_cursor skipped, const tvs_point_columns *columns,
                                   tvs_draft *draft)
{
    static const double missing[TVS_POINT_VALUES] = {NAN, NAN, NAN};
    for (tvs_row row; skipped.at < skipped.end; tvs_skip_line_end(&skipped)) {
        if (tvs_row_split(&row, skipped, columns->separator) && row.filled == 0 &&
            row.count >= columns->count)
            TVS_TRY(tvs_draft_add_point(draft, &skipped, missing));
        tvs_take_line(&skipped);
    }
    return TVSEG_OK;
}

static tvseg_status read_odd_line(tvs_cursor *cursor, table *points, tvs_draft *draft)
{
    const char *const start = cursor->at;
    tvs_span comment;
    tvs_skip_to_content(cursor, &comment);
    if (cursor->at == cursor->end)
        return TVSEG_OK;
    uint64_t count;
    if ((points->last_count || draft->vertex_count == 0) && tvs_take_point_count(cursor, &count)) {
        TVS_TRY(check_count(cursor, points, draft));
        points->last_count = cursor->at;
        points->declared += count;
        return TVSEG_OK;
    }
    const tvs_cursor skipped = tvs_cursor_over((tvs_span){start, cursor->at}, cursor->error);
    TVS_TRY(add_empty_rows(skipped, &points->columns, draft));
    double values[TVS_POINT_VALUES] = {0};
    TVS_TRY(read_any_row(cursor, points, values));
    return tvs_draft_add_point(draft, cursor, values);
}

static tvseg_status read_rows(tvs_cursor *cursor, table *points, tvs_draft *draft)
{
    tvs_plain_layout layout;
    tvs_lay_out_plain_rows(&layout, &points->columns);
    const bool may_be_plain = points->columns.named || points->columns.of[0] == 0;
    double values[TVS_POINT_VALUES] = {0};
    for (; cursor->at < cursor->end; tvs_skip_line_end(cursor)) {
        if (may_be_plain && tvs_take_plain_row(cursor, &layout, &points->marks, values))
            TVS_TRY(tvs_draft_add_point(draft, cursor, values));
        else
            TVS_TRY(read_odd_line(cursor, points, draft));
    }
    return check_count(cursor, points, draft);
}

/* Whole numbers that rise throughout, or that stand beside fractions, are unlikely to be x. */
static bool starts_with_numbering(const tvs_draft *draft)
{
    const vec3 *positions = (const void *)draft->positions.data;
    bool rises = true, has_fractions = false;
    for (size_t i = 0; i < draft->vertex_count; i++) {
        if (isgreater(positions[i].x, floor(positions[i].x)))
            return false;
        rises &= i == 0 || isgreater(positions[i].x, positions[i - 1].x);
        has_fractions |= isgreater(positions[i].y, floor(positions[i].y));
    }
    return rises || has_fractions;
}

/* Without a header, further columns leave room for doubt that the first three are the position. */
static tvseg_status check_guess(const tvs_cursor *first_row, const table *points,
                                const tvs_draft *draft)
{
    const tvs_point_columns *columns = &points->columns;
    if (columns->count > 3 && columns->of[0] == 0 && starts_with_numbering(draft))
        return TVS_MALFORMED(first_row,
                             "the first column may number the points, as it is whole: name the "
                             "columns in a header such as id,x,y,z");
    if (columns->count >= 6 && columns->separator == ',' && !points->marks.point)
        return TVS_MALFORMED(first_row, "the commas could mark columns or decimals: name the "
                                        "columns in a header, or put semicolons between them");
    return TVSEG_OK;
}

tvseg_status tvs_read_point_table(tvs_cursor *cursor, tvs_draft *draft)
{
    table points = {0};
    tvs_drop_end_mark(cursor);
    TVS_TRY(tvs_read_point_preamble(cursor, &points.columns));
    draft->has_normals = points.columns.has_normals;
    const char *const first_row = cursor->at;
    TVS_TRY(read_rows(cursor, &points, draft));
    TVS_TRY(tvs_check_decimal_marks(cursor, &points.marks));
    cursor->at = first_row;
    return points.columns.named ? TVSEG_OK : check_guess(cursor, &points, draft);
}
