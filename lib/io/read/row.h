/* A row of a table in text, split into cells as RFC 4180 has it, with any separator. */
#ifndef TVS_IO_READ_ROW_H
#define TVS_IO_READ_ROW_H

#include "io/read/cursor.h"

enum { TVS_MAX_CELLS = 256 };

#define TVS_NO_COLUMN SIZE_MAX

/* In the order to try them: a comma may also be a decimal mark, and a blank a part of a name. */
#define TVS_SEPARATORS ";\t|, "

typedef struct tvs_cell {
    tvs_span text; /* without its outer quotes; inner ones are still doubled */
    bool quoted;
} tvs_cell;

typedef struct tvs_row {
    char separator; /* a blank stands for any run of blanks and tabs */
    tvs_cell cells[TVS_MAX_CELLS];
    size_t count;
    size_t filled;   /* the count without empty cells at the end */
    const char *end; /* on a later line, if a quoted cell has line ends */
} tvs_row;

/* Splits the row at the cursor. False if it has a stray quote or too many cells. */
bool tvs_row_split(tvs_row *row, tvs_cursor cursor, char separator);

/* Whether the whole cell is a number, with either decimal mark. It may be infinite. */
bool tvs_cell_number(tvs_cell cell, double *value);

static inline bool tvs_cell_is_number(tvs_cell cell)
{
    double value;
    return tvs_cell_number(cell, &value);
}

static inline bool tvs_cell_is_empty(tvs_cell cell)
{
    return cell.text.begin == cell.text.end;
}

#endif
