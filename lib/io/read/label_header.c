/* A header is a row with three cells that differ only in x, y and z, as in "nx", "X (mm)". */
#include "io/read/label_columns.h"

enum { LONGEST_HEADING = 64 };

/* Whether `other` is `heading` with `letter` at position `at`. */
static bool is_sibling(tvs_span heading, size_t at, char letter, tvs_span other)
{
    if (tvs_span_size(other) != tvs_span_size(heading))
        return false;
    for (size_t i = 0; i < tvs_span_size(heading); i++)
        if (tvs_lower(other.begin[i]) != (i == at ? letter : tvs_lower(heading.begin[i])))
            return false;
    return true;
}

static size_t find_sibling(const tvs_row *row, tvs_span heading, size_t at, char letter)
{
    for (size_t i = 0; i < row->filled; i++)
        if (is_sibling(heading, at, letter, row->cells[i].text))
            return i;
    return TVS_NO_COLUMN;
}

static bool find_axes(const tvs_row *row, size_t column, size_t axes[3])
{
    const tvs_span heading = row->cells[column].text;
    const size_t size = tvs_span_size(heading);
    for (size_t at = 0; at < size && size <= LONGEST_HEADING; at++) {
        if (tvs_lower(heading.begin[at]) != 'x')
            continue;
        axes[0] = column;
        axes[1] = find_sibling(row, heading, at, 'y');
        axes[2] = find_sibling(row, heading, at, 'z');
        if (axes[1] != TVS_NO_COLUMN && axes[2] != TVS_NO_COLUMN)
            return true;
    }
    return false;
}

/* Columns that are called normals or directions outrank the positions beside them. */
static int rank_as_direction(tvs_span heading)
{
    if (tvs_span_is_among(heading, "nx n_x n.x dx"))
        return 2;
    for (; heading.begin < heading.end; heading.begin++)
        if (tvs_span_starts(heading, "norm") || tvs_span_starts(heading, "dir"))
            return 2;
    return 1;
}

static size_t find_name(const tvs_row *row)
{
    static const char *const best_first[] = {"name names", "label labels"};
    for (size_t choice = 0; choice < sizeof best_first / sizeof *best_first; choice++)
        for (size_t i = 0; i < row->filled; i++)
            if (tvs_span_is_among(row->cells[i].text, best_first[choice]))
                return i;
    return TVS_NO_COLUMN;
}

static bool read_headings(const tvs_row *row, tvs_label_columns *columns)
{
    int best = 0;
    for (size_t i = 0; i < row->filled; i++) {
        size_t axes[3];
        const int rank = find_axes(row, i, axes) ? rank_as_direction(row->cells[i].text) : -1;
        if (rank == best)
            columns->ambiguous = true;
        if (rank > best)
            *columns = (tvs_label_columns){.count = row->filled,
                                           .axes = {axes[0], axes[1], axes[2]},
                                           .name = find_name(row),
                                           .separator = row->separator};
        best = rank > best ? rank : best;
    }
    return best > 0;
}

bool tvs_find_label_columns(tvs_cursor cursor, tvs_label_columns *columns)
{
    tvs_row row;
    for (const char *separator = TVS_SEPARATORS; *separator; separator++)
        if (tvs_row_split(&row, cursor, *separator) && read_headings(&row, columns))
            return true;
    return false;
}
