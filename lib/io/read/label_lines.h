/* Telling the lines of a label file that hold no label from those that hold a damaged one. */
#ifndef TVS_IO_READ_LABEL_LINES_H
#define TVS_IO_READ_LABEL_LINES_H

#include "io/read/cursor.h"

/* Moves past comments and empty rows, to the start of a line or to the end. `comment` receives the
 * text of the last comment on the way, if there is one. */
void tvs_skip_to_content(tvs_cursor *cursor, tvs_span *comment);

/* `names_first` tells whether the file's labels start with their names. */
bool tvs_is_title(tvs_span text, bool names_first);

typedef struct tvs_headings {
    size_t count;
    bool only_xyz; /* in this order */
} tvs_headings;

/* Finds the words of a line that usually head columns. */
tvs_headings tvs_find_headings(tvs_span text);

#endif
