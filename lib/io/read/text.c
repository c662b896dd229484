#include "io/read/text.h"

#include "io/read/encoding.h"
#include "io/read/gzip.h"

tvseg_status tvs_open_text(tvs_source *source, size_t limit, tvs_cursor *cursor, tvseg_error *error)
{
    TVS_TRY(tvs_source_unpack(source, limit, error));
    TVS_TRY(tvs_source_decode(source, error));
    *cursor = tvs_cursor_over(source->bytes, error);
    tvs_drop_end_mark(cursor);
    if (memchr(cursor->at, '\0', tvs_remaining(cursor)))
        return TVS_FAIL(error, TVSEG_ERROR_UNSUPPORTED,
                        "this is not a text file, as it has zero bytes: save it as CSV");
    return TVSEG_OK;
}
