/* The way into a file that can only be text, such as one of labels or constraints. */
#ifndef TVS_IO_READ_TEXT_H
#define TVS_IO_READ_TEXT_H

#include "io/read/cursor.h"
#include "io/read/source.h"

/* Unpacks and decodes a source, and sets the cursor on its text, which is then in UTF-8 or in
 * some code page. `limit` is the most bytes that it may unpack to. */
tvseg_status tvs_open_text(tvs_source *source, size_t limit, tvs_cursor *cursor,
                           tvseg_error *error);

#endif
