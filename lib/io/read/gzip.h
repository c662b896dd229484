/* Gzipped files. */
#ifndef TVS_IO_READ_GZIP_H
#define TVS_IO_READ_GZIP_H

#include "io/read/source.h"

/* Replaces gzipped bytes by their content, of at most `limit` bytes. Others stay as they are. */
tvseg_status tvs_source_unpack(tvs_source *source, size_t limit, tvseg_error *error);

#endif
