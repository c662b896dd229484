/* The numbers of a table, which are sure only once all have been seen: 1,250 may be 1250. */
#ifndef TVS_IO_READ_DECIMAL_MARKS_H
#define TVS_IO_READ_DECIMAL_MARKS_H

#include "io/read/row.h"

/* Starts as {0}. */
typedef struct tvs_decimal_marks {
    bool point, sure_comma;
    tvs_span doubtful; /* the first number whose comma could group thousands */
} tvs_decimal_marks;

/* Reads a cell that must be a finite number, with the same decimal mark as those before it. */
tvseg_status tvs_read_cell(const tvs_cursor *cursor, tvs_cell cell, tvs_decimal_marks *marks,
                           double *value);

/* Fails, and moves the cursor there, if a number's meaning has stayed in doubt. */
tvseg_status tvs_check_decimal_marks(tvs_cursor *cursor, const tvs_decimal_marks *marks);

#endif
