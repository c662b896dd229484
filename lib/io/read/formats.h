/* The mesh formats: how each is known, and its reader. */
#ifndef TVS_IO_READ_FORMATS_H
#define TVS_IO_READ_FORMATS_H

#include "io/read/draft.h"
#include "io/read/source.h"

/* Reads a source in whichever format it has. Fails unless the draft ends up with a face. */
tvseg_status tvs_read_polygons(tvs_source *source, tvs_draft *draft, tvseg_error *error);

bool tvs_is_obj(tvs_cursor cursor);
tvseg_status tvs_read_obj(tvs_cursor *cursor, tvs_draft *draft);

bool tvs_is_off(tvs_cursor cursor);
tvseg_status tvs_read_off(tvs_cursor *cursor, tvs_draft *draft);

bool tvs_is_ply(tvs_cursor cursor);
tvseg_status tvs_read_ply(tvs_cursor *cursor, tvs_draft *draft);

bool tvs_is_text_stl(tvs_cursor cursor);
tvseg_status tvs_read_text_stl(tvs_cursor *cursor, tvs_draft *draft);

/* Binary STL has no signature. It is known for sure by its size, or else by its records. */
bool tvs_has_binary_stl_size(tvs_cursor cursor);
bool tvs_has_binary_stl_records(tvs_cursor cursor);
tvseg_status tvs_read_binary_stl(tvs_cursor *cursor, tvs_draft *draft);

#endif
