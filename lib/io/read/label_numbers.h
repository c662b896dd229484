/* The numbers of a label file, which are sure only once all have been seen: 1,250 may be 1250. */
#ifndef TVS_IO_READ_LABEL_NUMBERS_H
#define TVS_IO_READ_LABEL_NUMBERS_H

#include "geometry/vec3.h"
#include "io/read/row.h"

/* Starts as {0}. */
typedef struct tvs_decimal_marks {
    bool point, sure_comma;
    tvs_span doubtful; /* the first number whose comma could group thousands */
} tvs_decimal_marks;

/* Reads three cells that are numbers. Fails unless they are a direction. */
tvseg_status tvs_read_direction(const tvs_cursor *cursor, const tvs_cell axes[3],
                                tvs_decimal_marks *marks, vec3 *direction);

/* Fails, and moves the cursor there, if a number's meaning has stayed in doubt. */
tvseg_status tvs_check_decimal_marks(tvs_cursor *cursor, const tvs_decimal_marks *marks);

#endif
