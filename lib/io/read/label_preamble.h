/* What comes before the first label of a file: titles and a header. */
#ifndef TVS_IO_READ_LABEL_PREAMBLE_H
#define TVS_IO_READ_LABEL_PREAMBLE_H

#include "io/read/label_columns.h"

/* Moves from the start of the file to the first label, and finds the columns. */
tvseg_status tvs_read_label_preamble(tvs_cursor *cursor, tvs_label_columns *columns);

#endif
