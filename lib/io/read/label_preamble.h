/* The lines of a label file that hold no label: comments, empty rows, titles and the header. */
#ifndef TVS_IO_READ_LABEL_PREAMBLE_H
#define TVS_IO_READ_LABEL_PREAMBLE_H

#include "io/read/label_columns.h"

/* Moves to the start of the next line with content, or to the end. `comment` receives the text of
 * the last comment on the way, if there is one. */
void tvs_skip_to_content(tvs_cursor *cursor, tvs_span *comment);

/* Moves from the start of the file to the first label, and finds the columns. */
tvseg_status tvs_read_label_preamble(tvs_cursor *cursor, tvs_label_columns *columns);

#endif
