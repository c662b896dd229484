/* Which columns of a table in text hold the points of a cloud. */
#ifndef TVS_IO_READ_POINT_COLUMNS_H
#define TVS_IO_READ_POINT_COLUMNS_H

#include "io/read/draft.h"
#include "io/read/row.h"

typedef struct tvs_point_columns {
    size_t count;
    size_t of[TVS_POINT_VALUES]; /* the column of each value */
    bool has_normals;
    bool named;        /* by a header */
    bool ends_in_text; /* which may be left out, or run to several words */
    char separator;
} tvs_point_columns;

static inline int tvs_count_point_values(const tvs_point_columns *columns)
{
    return columns->has_normals ? TVS_POINT_VALUES : 3;
}

/* Moves from the start of the file past titles and a header, and finds the columns. */
tvseg_status tvs_read_point_preamble(tvs_cursor *cursor, tvs_point_columns *columns);

/* Whether a line is a header. If so, fills in the columns. */
bool tvs_find_point_header(tvs_cursor cursor, tvs_point_columns *columns);

/* Whether the line at the cursor starts with three numbers, perhaps after a name. If so, fills in
 * the columns. */
bool tvs_guess_point_columns(tvs_cursor cursor, tvs_point_columns *columns);

/* Looks for columns of unit vectors in the rows from the cursor on. */
void tvs_guess_normal_columns(tvs_cursor cursor, tvs_point_columns *columns);

/* Splits the row at the cursor with whichever separator gives it these columns. */
bool tvs_split_point_row(tvs_row *row, tvs_cursor cursor, const tvs_point_columns *columns);

/* Takes a line that only has a count, as PTS puts before the points of each scan. */
bool tvs_take_point_count(tvs_cursor *cursor, uint64_t *count);

/* Whether a cell is empty, or has a word such as NaN. */
bool tvs_cell_is_missing(tvs_cell cell);

#endif
