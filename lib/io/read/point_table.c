/* A cloud as a table in text, with a point in each row: XYZ, PTS, CSV and their like. */
#include "io/read/decimal_marks.h"
#include "io/read/formats.h"
#include "io/read/number.h"
#include "io/read/point_columns.h"
#include "io/read/table_lines.h"

enum { UNWANTED = TVS_POINT_VALUES };

typedef struct table {
    tvs_point_columns columns;
    uint8_t value_in[TVS_MAX_CELLS]; /* by column */
    tvs_decimal_marks marks;
    const char *last_count; /* where the latest line with a count is; NULL before any */
    uint64_t declared;      /* the points that must have come by the next such line, or the end */
} table;

static int wanted_values(const table *points)
{
    return points->columns.has_normals ? TVS_POINT_VALUES : 3;
}

/* The end of the number that is not wanted, or NULL. Its bytes need only look like a number's. */
static const char *past_number(const char *at, const char *end, char mark)
{
    const char *const start = at;
    while (at < end && (tvs_is_digit(*at) || *at == mark || *at == '.' || *at == '-' ||
                        *at == '+' || tvs_lower(*at) == 'e'))
        at++;
    return at > start ? at : NULL;
}

static const char *past_blanks(const char *at, const char *end, char separator)
{
    while (at < end && (*at == ' ' || (*at == '\t' && separator != '\t')))
        at++;
    return at;
}

/* Until a row has shown the decimal mark, none is accepted. */
static char settled_mark(const table *points)
{
    if (points->marks.point)
        return '.';
    return points->marks.sure_comma && points->columns.separator != ',' ? ',' : '?';
}

/* The quick way, for a row of bare numbers. It leaves any other row to read_any_row(). */
static bool take_plain_row(tvs_cursor *cursor, const table *points, double *values)
{
    const char separator = points->columns.separator, *const end = cursor->end;
    const char *at = past_blanks(cursor->at, end, separator);
    char mark = settled_mark(points);
    for (size_t column = 0; column < points->columns.count; column++) {
        const int value = points->value_in[column];
        const char *after = value == UNWANTED
                                ? past_number(at, end, mark)
                                : tvs_parse_real((tvs_span){at, end}, &mark, &values[value]);
        if (!after || (value != UNWANTED && !isfinite(values[value])))
            return false;
        at = past_blanks(after, end, separator);
        if (separator != ' ' && at < end && *at == separator)
            at = past_blanks(at + 1, end, separator);
        else if (column + 1 < points->columns.count && (separator != ' ' || at == after))
            return false;
    }
    if (at < end && !tvs_is_line_end(*at))
        return false;
    cursor->at = at;
    return true;
}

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
        if (tvs_span_is_among(row.cells[i].text, "total totals sum") && !row.cells[i].quoted)
            return TVS_MALFORMED(cursor, "this looks like a row of totals: delete it");
    for (int i = 0; i < wanted_values(points); i++) {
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

static tvseg_status read_odd_line(tvs_cursor *cursor, table *points, tvs_draft *draft)
{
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
    double values[TVS_POINT_VALUES] = {0};
    TVS_TRY(read_any_row(cursor, points, values));
    return tvs_draft_add_point(draft, cursor, values);
}

static tvseg_status read_rows(tvs_cursor *cursor, table *points, tvs_draft *draft)
{
    const bool may_be_plain = points->columns.named || points->columns.of[0] == 0;
    double values[TVS_POINT_VALUES] = {0};
    for (; cursor->at < cursor->end; tvs_skip_line_end(cursor)) {
        if (may_be_plain && take_plain_row(cursor, points, values))
            TVS_TRY(tvs_draft_add_point(draft, cursor, values));
        else
            TVS_TRY(read_odd_line(cursor, points, draft));
    }
    return check_count(cursor, points, draft);
}

static bool starts_with_row_numbers(const tvs_draft *draft)
{
    const vec3 *positions = (const void *)draft->positions.data;
    for (size_t i = 1; i < draft->vertex_count; i++)
        if (!isgreater(positions[i].x, positions[i - 1].x) ||
            positions[i].x != floor(positions[i].x))
            return false;
    return true;
}

/* Without a header, further columns leave room for doubt that the first three are the position. */
static tvseg_status check_guess(const tvs_cursor *first_row, const table *points,
                                const tvs_draft *draft)
{
    const tvs_point_columns *columns = &points->columns;
    if (columns->count > 3 && columns->of[0] == 0 && starts_with_row_numbers(draft))
        return TVS_MALFORMED(first_row, "the first column seems to number the points: name the "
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
    memset(points.value_in, UNWANTED, sizeof points.value_in);
    for (int i = 0; i < wanted_values(&points); i++)
        points.value_in[points.columns.of[i]] = (uint8_t)i;
    draft->has_normals = points.columns.has_normals;
    const char *const first_row = cursor->at;
    TVS_TRY(read_rows(cursor, &points, draft));
    TVS_TRY(tvs_check_decimal_marks(cursor, &points.marks));
    cursor->at = first_row;
    return points.columns.named ? TVSEG_OK : check_guess(cursor, &points, draft);
}
