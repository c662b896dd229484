/* The encodings of text files. */
#ifndef TVS_IO_READ_ENCODING_H
#define TVS_IO_READ_ENCODING_H

#include "io/read/source.h"

#define TVS_UTF8_MARK "\xEF\xBB\xBF"

/* Drops a byte-order mark, and turns UTF-16 and UTF-32 into UTF-8. Other bytes stay as they are. */
tvseg_status tvs_source_decode(tvs_source *source, tvseg_error *error);

/* The bytes of the UTF-8 character that a text starts with, or 0 if it is none. */
size_t tvs_utf8_length(tvs_span text);

bool tvs_span_is_utf8(tvs_span span);

#endif
