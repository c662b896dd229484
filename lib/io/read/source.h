/* The bytes that a reader works on, from a file or from the caller. */
#ifndef TVS_IO_READ_SOURCE_H
#define TVS_IO_READ_SOURCE_H

#include "core/memory.h"
#include "io/read/span.h"

/* Starts as {0}, but for `may_be_empty`. */
typedef struct tvs_source {
    tvs_pool pool; /* holds the bytes, unless they are the caller's */
    tvs_span bytes;
    bool may_be_empty;
} tvs_source;

/* Reads a whole file or pipe of at most `limit` bytes. */
tvseg_status tvs_source_load(tvs_source *source, const char *path, size_t limit,
                             tvseg_error *error);

/* Uses the caller's bytes, on the same terms. */
tvseg_status tvs_source_borrow(tvs_source *source, const void *data, size_t size, size_t limit,
                               tvseg_error *error);

#endif
