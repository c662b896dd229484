/* The formats of meshes and clouds: how each is known, and its reader. */
#ifndef TVS_IO_READ_FORMATS_H
#define TVS_IO_READ_FORMATS_H

#include "io/read/draft.h"
#include "io/read/source.h"

/* The most that a gzipped mesh or cloud may unpack to: 4 GiB, or 1 GiB with 32-bit addresses. */
#define TVS_MAX_UNPACKED_SIZE ((size_t)1 << (sizeof(size_t) > 4 ? 32 : 30))

/* Reads a source in whichever format it has, and leaves it unpacked and decoded. Fails unless the
 * draft ends up with a face, or is a cloud with a point. */
tvseg_status tvs_read_draft(tvs_source *source, tvs_draft *draft, tvseg_error *error);

/* The same for the bytes that this has left. */
tvseg_status tvs_read_decoded(tvs_span bytes, tvs_draft *draft, tvseg_error *error);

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

bool tvs_is_las(tvs_cursor cursor);
tvseg_status tvs_read_las(tvs_cursor *cursor, tvs_draft *draft);

bool tvs_is_pcd(tvs_cursor cursor);
tvseg_status tvs_read_pcd(tvs_cursor *cursor, tvs_draft *draft);

bool tvs_is_point_table(tvs_cursor cursor);
tvseg_status tvs_read_point_table(tvs_cursor *cursor, tvs_draft *draft);

#endif
