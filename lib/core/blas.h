/* Keeping OpenBLAS from waiting for memory that will never come.
 *
 * Its matrix routines map a large buffer for each thread that is inside one at the same time. If
 * the address space is limited and that fails, they try again for ever.
 */
#ifndef TVS_CORE_BLAS_H
#define TVS_CORE_BLAS_H

#include "core/error.h"

/* Fails unless there is room for `callers` such buffers. Ask between the last large allocation and
 * the calls of BLAS or LAPACK. tvs_eigen() needs no buffer. */
tvseg_status tvs_blas_check_room(int callers, tvseg_error *error);

#endif
