#include "core/blas.h"

#include "core/system.h"

/* OpenBLAS's BUFFER_SIZE on x86-64 and on i386, and what it adds for alignment. */
enum { BUFFER_MEBIBYTES = (sizeof(void *) > 4 ? 128 : 16) + 1 };

tvseg_status tvs_blas_check_room(int callers, tvseg_error *error)
{
    const size_t mebibytes = (size_t)callers * BUFFER_MEBIBYTES;
    if (mebibytes <= SIZE_MAX >> 20 && tvs_system_has_room(mebibytes << 20))
        return TVSEG_OK;
    return TVS_FAIL(error, TVSEG_ERROR_MEMORY,
                    "out of memory: the BLAS needs %zu MiB more address space than is left; raise "
                    "the limit of the process (ulimit -v) or use fewer threads",
                    mebibytes);
}
