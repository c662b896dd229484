/* A header names three columns of a vector, or a dip and a dip direction. */
#include "io/read/headings.h"
#include "io/read/label_columns.h"

typedef enum rank { NO_AXES, PLAIN_AXES, DIRECTION_AXES } rank;

/* Names for the components of a vector that have no x, y and z in them. */
static const char *const other_names[][3] = {
    {"east e", "north n", "up u"},
    {"u", "v", "w"},
    {"i", "j", "k"},
    {"l", "m", "n"},
    {"n0 normal0 normals0", "n1 normal1 normals1", "n2 normal2 normals2"},
    {"n1 normal1 normals1 x1", "n2 normal2 normals2 x2", "n3 normal3 normals3 x3"},
};

/* Columns that are called normals or directions outrank the positions beside them. */
static rank find_axes(const tvs_row *header, tvs_label_columns *columns)
{
    rank best = NO_AXES;
    for (size_t i = 0, axes[3]; i < header->filled; i++) {
        if (!tvs_find_siblings(header, i, axes))
            continue;
        const rank found = tvs_names_direction(header->cells[i].text) ? DIRECTION_AXES : PLAIN_AXES;
        if (found < best)
            continue;
        columns->ambiguous = found == best;
        memcpy(columns->axes, axes, sizeof axes);
        best = found;
    }
    columns->says_xyz = best != NO_AXES;
    for (size_t i = 0; i < sizeof other_names / sizeof *other_names && best == NO_AXES; i++)
        if (tvs_find_headings(header, other_names[i], columns->axes))
            best = PLAIN_AXES;
    return best;
}

static bool is_in_degrees(tvs_span heading)
{
    for (; heading.begin < heading.end; heading.begin++)
        if (tvs_span_starts(heading, "rad") || tvs_span_starts(heading, "gon") ||
            tvs_span_starts(heading, "%"))
            return false;
    return true;
}

/* An azimuth or a strike is not enough, since conventions differ on the side that dips. */
static bool find_angles(const tvs_row *header, size_t angles[2])
{
    static const char *const names[2] = {"dip dips dipangle",
                                         "dipdirection dipdirections dipdir dipdirn ddir dd "
                                         "dipazimuth dipazi dipaz direction dir"};
    for (int i = 0; i < 2; i++) {
        angles[i] = tvs_find_heading(header, names[i]);
        if (angles[i] == TVS_NO_COLUMN || !is_in_degrees(header->cells[angles[i]].text))
            return false;
    }
    return true;
}

static bool read_headings(const tvs_row *header, tvs_label_columns *columns)
{
    tvs_label_columns found = {.count = header->filled,
                               .name = tvs_find_heading(header, "name names label labels"),
                               .separator = header->separator};
    const rank axes = find_axes(header, &found);
    found.has_axes = axes != NO_AXES;
    found.has_angles = axes != DIRECTION_AXES && find_angles(header, found.angles);
    if (!found.has_axes && !found.has_angles)
        return false;
    *columns = found;
    return true;
}

/* In "y x z (unit)", the bracket belongs to no single heading. */
bool tvs_find_label_columns(tvs_cursor cursor, tvs_label_columns *columns)
{
    tvs_row header;
    for (const char *separator = TVS_SEPARATORS; *separator; separator++)
        if (tvs_header_split(&header, cursor, *separator) && read_headings(&header, columns))
            return true;
    tvs_label_columns by_words;
    if (!tvs_row_split(&header, cursor, ' ') || !read_headings(&header, &by_words) ||
        !by_words.says_xyz)
        return false;
    *columns = by_words;
    return true;
}
