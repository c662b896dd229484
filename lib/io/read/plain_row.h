/* The quick way through a table of points, for rows as programs write them. */
#ifndef TVS_IO_READ_PLAIN_ROW_H
#define TVS_IO_READ_PLAIN_ROW_H

#include "io/read/decimal_marks.h"
#include "io/read/point_columns.h"

typedef struct tvs_plain_layout {
    char separator;
    size_t count;
    uint8_t value_in[TVS_MAX_CELLS]; /* by column; TVS_POINT_VALUES for none */
} tvs_plain_layout;

void tvs_lay_out_plain_rows(tvs_plain_layout *layout, const tvs_point_columns *columns);

/* Reads a row in one pass, and moves to its end. At anything unusual, such as a comment, a missing
 * number or a new decimal mark, it returns false and leaves the row to the general reader. */
bool tvs_take_plain_row(tvs_cursor *cursor, const tvs_plain_layout *layout,
                        const tvs_decimal_marks *marks, double values[TVS_POINT_VALUES]);

#endif
