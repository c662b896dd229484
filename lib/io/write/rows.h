/* Writing many rows: threads format a few blocks at a time, which are then written in order. */
#ifndef TVS_IO_WRITE_ROWS_H
#define TVS_IO_WRITE_ROWS_H

#include "io/write/file.h"

/* Puts a row at `at` and returns its end. */
typedef char *tvs_row_fn(const void *context, size_t row, char *at);

typedef struct tvs_rows {
    size_t count;
    size_t max_bytes; /* of one row */
    tvs_row_fn *put;
    const void *context;
} tvs_rows;

/* `threads` is as requested. A failed allocation becomes the file's failure. */
void tvs_write_rows(tvs_file *file, int threads, tvs_rows rows);

#endif
