/* Finding the direction and the name in a row of a label file. */
#ifndef TVS_IO_READ_LABEL_COLUMNS_H
#define TVS_IO_READ_LABEL_COLUMNS_H

#include "geometry/vec3.h"
#include "io/read/decimal_marks.h"

/* What a header says. Without one, `count` is 0. */
typedef struct tvs_label_columns {
    size_t count, axes[3], name;
    size_t angles[2]; /* the dip and the dip direction */
    bool has_axes, has_angles;
    bool says_xyz; /* and does not just call the axes east, north and up, or the like */
    char separator;
    bool ambiguous; /* several sets of columns could be the direction */
} tvs_label_columns;

typedef struct tvs_label_cells {
    tvs_cell axes[3], angles[2], name;
    bool name_first;
    char separator;
    const char *end;
} tvs_label_cells;

/* Whether the line at the cursor is a header. If so, fills in the columns. */
bool tvs_find_label_columns(tvs_cursor cursor, tvs_label_columns *columns);

/* Finds the cells of the row at the cursor, with whichever separator gives their numbers. */
bool tvs_find_label_cells(const tvs_cursor *cursor, const tvs_label_columns *columns,
                          tvs_label_cells *cells);

/* Fails with the reason why the row at the cursor has no such cells, and how to mend it. */
tvseg_status tvs_refuse_label(const tvs_cursor *cursor, const tvs_label_columns *columns);

/* Fails unless the cells are a direction. */
tvseg_status tvs_read_direction(const tvs_cursor *cursor, const tvs_label_columns *columns,
                                const tvs_label_cells *cells, tvs_decimal_marks *marks,
                                vec3 *direction);

#endif
