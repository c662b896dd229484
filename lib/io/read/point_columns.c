#include "io/read/point_columns.h"

#include "io/read/headings.h"
#include "io/read/number.h"
#include "io/read/table_lines.h"
#include "mesh/box.h"

enum { SAMPLED_ROWS = 200 };

static const char *const position_names[3] = {"x easting east e points0",
                                              "y northing north n points1",
                                              "z elevation elev height altitude alt h up points2"};

static const char *const normal_names[3] = {"nx normalx xnormal normx normals0",
                                            "ny normaly ynormal normy normals1",
                                            "nz normalz znormal normz normals2"};

/* Failing the usual names, the only three such as "Point X" or "x_utm" will do. */
static bool find_positions(const tvs_row *header, size_t axes[3])
{
    if (tvs_find_headings(header, position_names, axes))
        return true;
    size_t sets = 0;
    for (size_t i = 0, siblings[3]; i < header->filled; i++) {
        if (tvs_find_siblings(header, i, siblings) && !tvs_names_direction(header->cells[i].text)) {
            memcpy(axes, siblings, sizeof siblings);
            sets++;
        }
    }
    return sets == 1;
}

bool tvs_find_point_header(tvs_cursor cursor, tvs_point_columns *columns)
{
    tvs_row header;
    for (const char *separator = TVS_SEPARATORS; *separator; separator++) {
        if (!tvs_header_split(&header, cursor, *separator) || !find_positions(&header, columns->of))
            continue;
        columns->count = header.filled;
        columns->has_normals = tvs_find_headings(&header, normal_names, columns->of + 3);
        columns->named = true;
        columns->separator = *separator;
        return true;
    }
    return false;
}

bool tvs_cell_is_missing(tvs_cell cell)
{
    return tvs_cell_is_empty(cell) || tvs_is_missing_number(cell.text);
}

static bool is_value(tvs_cell cell)
{
    return tvs_cell_is_number(cell) || tvs_is_missing_number(cell.text);
}

static size_t count_values(const tvs_row *row, size_t begin, size_t end)
{
    size_t count = 0;
    for (size_t i = begin; i < end && i < row->filled; i++)
        count += is_value(row->cells[i]);
    return count;
}

/* Of the separators that would do, the one that finds the most numbers is the true one. */
bool tvs_guess_point_columns(tvs_cursor cursor, tvs_point_columns *columns)
{
    size_t most = 0;
    tvs_row row;
    for (const char *separator = TVS_SEPARATORS; *separator; separator++) {
        if (!tvs_row_split(&row, cursor, *separator))
            continue;
        const size_t x = !is_value(row.cells[0]), values = count_values(&row, 0, row.filled);
        if (values <= most || count_values(&row, x, x + 3) < 3)
            continue;
        most = values;
        *columns = (tvs_point_columns){.count = row.filled,
                                       .of = {x, x + 1, x + 2},
                                       .ends_in_text = !is_value(row.cells[row.filled - 1]),
                                       .separator = *separator};
    }
    return most > 0;
}

static bool has_columns(const tvs_row *row, const tvs_point_columns *columns)
{
    for (int i = 0; i < tvs_count_point_values(columns); i++)
        if (columns->of[i] >= row->count)
            return false;
    /* The blanks that end a row stand for no further cell. */
    const size_t count = row->separator == ' ' ? row->filled : row->count;
    const bool may_differ =
        columns->ends_in_text && (row->separator == ' ' || count < columns->count);
    return may_differ || (count >= columns->count && row->filled <= columns->count);
}

bool tvs_split_point_row(tvs_row *row, tvs_cursor cursor, const tvs_point_columns *columns)
{
    if (tvs_row_split(row, cursor, columns->separator) && has_columns(row, columns))
        return true;
    for (const char *separator = TVS_SEPARATORS; *separator; separator++)
        if (tvs_row_split(row, cursor, *separator) && has_columns(row, columns) &&
            is_value(row->cells[columns->of[0]]))
            return true;
    return false;
}

static bool is_separator(char c)
{
    return c != '\0' && strchr(TVS_SEPARATORS, c);
}

/* A spreadsheet pads the line with separators. */
bool tvs_take_point_count(tvs_cursor *cursor, uint64_t *count)
{
    tvs_cursor ahead = *cursor;
    tvs_skip_blanks(&ahead);
    int64_t value;
    ahead.at = tvs_parse_integer(tvs_rest(&ahead), &value);
    if (!ahead.at || value < 0)
        return false;
    tvs_take(&ahead, is_separator, true);
    if (!tvs_at_line_end(&ahead))
        return false;
    *cursor = ahead;
    *count = (uint64_t)value;
    return true;
}

static bool read_vector(const tvs_row *row, size_t first, vec3 *vector)
{
    return first + 3 <= row->filled && tvs_cell_number(row->cells[first], &vector->x) &&
           tvs_cell_number(row->cells[first + 1], &vector->y) &&
           tvs_cell_number(row->cells[first + 2], &vector->z) && vec3_is_finite(*vector);
}

/* As nearly as a unit vector with two decimals is. */
static bool is_unit(vec3 vector)
{
    return fabs(vec3_norm(vector) - 1) < 0.01;
}

/* Pure red, green and blue are unit vectors too, so some row must be none of those. */
static bool are_normals(tvs_cursor cursor, char separator, size_t first)
{
    bool unlike_colours = false;
    tvs_row row;
    tvs_span comment;
    for (int i = 0; i < SAMPLED_ROWS && tvs_row_split(&row, cursor, separator); i++) {
        vec3 vector;
        if (read_vector(&row, first, &vector) && vec3_norm(vector) > 0) {
            if (!is_unit(vector))
                return false;
            unlike_colours |= vec3_largest(vector) < 1;
        }
        cursor.at = row.end;
        tvs_skip_to_content(&cursor, &comment);
    }
    return unlike_colours;
}

/* Programs put normals straight after the position, or last. */
void tvs_guess_normal_columns(tvs_cursor cursor, tvs_point_columns *columns)
{
    const size_t after_position = columns->of[2] + 1;
    if (columns->count < after_position + 3)
        return;
    const size_t places[] = {after_position, columns->count - 3};
    for (size_t i = 0; i < sizeof places / sizeof *places && !columns->has_normals; i++) {
        columns->has_normals = are_normals(cursor, columns->separator, places[i]);
        for (size_t axis = 0; axis < 3; axis++)
            columns->of[3 + axis] = places[i] + axis;
    }
}
