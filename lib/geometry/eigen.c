#include "geometry/eigen.h"

#include <lapacke.h>

/* Packed storage keeps OpenBLAS on the calling thread: its dsyev starts threads at any size. */
bool tvs_eigen(tvs_symmetric matrix, double values[3], vec3 vectors[3])
{
    double packed[] = {matrix.xx, matrix.xy, matrix.xz, matrix.yy, matrix.yz, matrix.zz};
    double columns[3][3], work[3 * 3];
    if (LAPACKE_dspev_work(LAPACK_COL_MAJOR, 'V', 'L', 3, packed, values, *columns, 3, work) != 0)
        return false;
    for (int k = 0; k < 3; k++)
        vectors[k] = vec3_load(columns[k]);
    return true;
}
