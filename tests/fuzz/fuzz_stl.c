#include "fuzz.h"

/* Binary STL has no signature, so this target also takes the data of no format. */
static bool may_be_stl(tvs_cursor cursor)
{
    return !tvs_is_ply(cursor) && !tvs_is_off(cursor) && !tvs_is_obj(cursor) &&
           !tvs_is_las(cursor) && !tvs_is_pcd(cursor) && !tvs_is_point_table(cursor);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    return fuzz_mesh(data, size, may_be_stl);
}
