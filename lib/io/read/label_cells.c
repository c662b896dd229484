/* A row's direction is where the header says, or else its only run of three numbers. */
#include "io/read/label_columns.h"

typedef struct run {
    size_t first, length;
} run;

/* The longest run of numbers. Two that could each be a direction count as one long run. */
static run find_numbers(const tvs_row *row)
{
    run best = {0}, current = {0};
    for (size_t i = 0; i < row->filled; i++) {
        current = tvs_cell_is_number(row->cells[i]) ? (run){current.first, current.length + 1}
                                                    : (run){i + 1, 0};
        if (current.length == 3 && best.length >= 3)
            best.length += 3;
        else if (current.length > best.length)
            best = current;
    }
    return best;
}

/* Where blanks separate the cells, a name takes in the words up to the cell `end`. */
static tvs_cell name_from(const tvs_row *row, size_t first, size_t end)
{
    tvs_cell name = row->cells[first];
    if (row->separator == ' ' && !name.quoted)
        for (size_t i = first + 1; i < end && !row->cells[i].quoted; i++)
            name.text.end = row->cells[i].text.end;
    return name;
}

static tvs_cell without_degree_sign(tvs_cell cell)
{
    static const char sign[] = "\xC2\xB0";
    if (tvs_span_size(cell.text) > strlen(sign) &&
        memcmp(cell.text.end - strlen(sign), sign, strlen(sign)) == 0)
        cell.text.end -= strlen(sign);
    return cell;
}

static size_t find_text(const tvs_row *row)
{
    for (size_t i = 0; i < row->filled; i++)
        if (!tvs_cell_is_empty(row->cells[i]) &&
            !tvs_cell_is_number(without_degree_sign(row->cells[i])))
            return i;
    return TVS_NO_COLUMN;
}

static bool has_tab_before(const tvs_row *row, size_t cell)
{
    const tvs_span gap = {row->cells[cell - 1].text.end, row->cells[cell].text.begin};
    return memchr(gap.begin, '\t', tvs_span_size(gap));
}

/* In a row with tabs that lacks a number, the 1 of the name "face 1" must not stand in for it. */
static bool borrows_from_name(const tvs_row *row, size_t first)
{
    return row->separator == ' ' && first > 0 && !has_tab_before(row, first) &&
           has_tab_before(row, first + 1);
}

static bool pick_by_content(const tvs_row *row, tvs_label_cells *cells)
{
    const run numbers = find_numbers(row);
    if (numbers.length != 3 || borrows_from_name(row, numbers.first))
        return false;
    memcpy(cells->axes, row->cells + numbers.first, sizeof cells->axes);
    const size_t name = find_text(row);
    cells->name_first = name < numbers.first;
    if (name != TVS_NO_COLUMN)
        cells->name = name_from(row, name, cells->name_first ? numbers.first : row->filled);
    return true;
}

/* A name in the last column may be left out, or run to several words. */
static bool has_all_columns(const tvs_row *row, const tvs_label_columns *columns)
{
    const bool name_last = columns->name == columns->count - 1;
    return row->count + name_last >= columns->count &&
           (row->filled <= columns->count || (name_last && row->separator == ' '));
}

/* The first of the wanted cells that is not a number. */
typedef struct fault {
    const char *heading; /* NULL if there is none */
    tvs_span text;
} fault;

static fault pick_numbers(const tvs_row *row, const tvs_label_columns *columns,
                          tvs_label_cells *cells)
{
    static const char *const axes[] = {"x", "y", "z"};
    static const char *const angles[] = {"the dip", "the dip direction"};
    for (int i = 0; i < 3 && columns->has_axes; i++) {
        cells->axes[i] = row->cells[columns->axes[i]];
        if (!tvs_cell_is_number(cells->axes[i]))
            return (fault){axes[i], cells->axes[i].text};
    }
    for (int i = 0; i < 2 && columns->has_angles; i++) {
        cells->angles[i] = without_degree_sign(row->cells[columns->angles[i]]);
        if (!tvs_cell_is_number(cells->angles[i]))
            return (fault){angles[i], cells->angles[i].text};
    }
    return (fault){0};
}

static bool pick_by_header(const tvs_row *row, const tvs_label_columns *columns,
                           tvs_label_cells *cells)
{
    if (!has_all_columns(row, columns) || pick_numbers(row, columns, cells).heading)
        return false;
    const size_t name = columns->name != TVS_NO_COLUMN ? columns->name : find_text(row);
    if (name < row->filled)
        cells->name = name_from(row, name, name + 1 == columns->count ? row->filled : name);
    return true;
}

static bool pick(const tvs_cursor *cursor, const tvs_label_columns *columns, char separator,
                 tvs_label_cells *cells)
{
    tvs_row row;
    if (!tvs_row_split(&row, *cursor, separator))
        return false;
    *cells = (tvs_label_cells){
        .name.text = {cursor->at, cursor->at}, .separator = separator, .end = row.end};
    return columns->count > 0 ? pick_by_header(&row, columns, cells) : pick_by_content(&row, cells);
}

static size_t most_numbers(const tvs_cursor *cursor)
{
    size_t most = 0;
    tvs_row row;
    for (const char *separator = TVS_SEPARATORS; *separator; separator++)
        if (tvs_row_split(&row, *cursor, *separator) && find_numbers(&row).length > most)
            most = find_numbers(&row).length;
    return most;
}

static tvseg_status refuse_under_header(const tvs_cursor *cursor, const tvs_label_columns *columns,
                                        tvs_excerpt line)
{
    tvs_row row;
    if (!tvs_row_split(&row, *cursor, columns->separator) || !has_all_columns(&row, columns))
        return TVS_MALFORMED(cursor,
                             "%s does not have the header's %zu columns: put a pair of quotes "
                             "around a cell that contains a separator, and # before a comment",
                             line.text, columns->count);
    tvs_label_cells cells;
    const fault found = pick_numbers(&row, columns, &cells);
    return TVS_MALFORMED(cursor, "%s is %s: write a plain number such as -1234.5",
                         found.heading ? found.heading : "a cell", tvs_span_quote(found.text).text);
}

tvseg_status tvs_refuse_label(const tvs_cursor *cursor, const tvs_label_columns *columns)
{
    tvs_cursor ahead = *cursor;
    const tvs_excerpt line = tvs_span_quote(tvs_take_line(&ahead));
    if (columns->count > 0)
        return refuse_under_header(cursor, columns, line);
    if (most_numbers(cursor) > 3)
        return TVS_MALFORMED(cursor,
                             "%s is ambiguous, with more than three numbers: name the columns in "
                             "a header such as id,x,y,z, or put semicolons between numbers that "
                             "have decimal commas",
                             line.text);
    return TVS_MALFORMED(cursor,
                         "%s is not a direction: write three plain numbers such as -1234.5 and "
                         "perhaps a name, or put # before a comment",
                         line.text);
}

bool tvs_find_label_cells(const tvs_cursor *cursor, const tvs_label_columns *columns,
                          tvs_label_cells *cells)
{
    if (columns->count > 0 && pick(cursor, columns, columns->separator, cells))
        return true;
    for (const char *separator = TVS_SEPARATORS; *separator; separator++)
        if (pick(cursor, columns, *separator, cells))
            return true;
    return false;
}
