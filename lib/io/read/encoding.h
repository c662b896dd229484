/* The encodings of text files. */
#ifndef TVS_IO_READ_ENCODING_H
#define TVS_IO_READ_ENCODING_H

#include "io/read/source.h"

#define TVS_UTF8_MARK "\xEF\xBB\xBF"

/* Drops a byte-order mark, and turns UTF-16 and UTF-32 into UTF-8. Other bytes stay as they are. */
tvseg_status tvs_source_decode(tvs_source *source, tvseg_error *error);

bool tvs_span_is_utf8(tvs_span span);

#endif
