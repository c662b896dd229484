#include "geometry/eigen.h"

#include <float.h>
#include <lapacke.h>

/* In the basis x, (0, c, s), (0, -s, c) the matrix is tridiagonal. LAPACK's drivers would get there
 * through the BLAS, where OpenBLAS takes a lock and a buffer (see core/blas.h) or starts threads.
 */
bool tvs_eigen(tvs_symmetric matrix, double values[3], vec3 vectors[3])
{
    const double r = hypot(matrix.xy, matrix.xz), yy = matrix.yy, yz = matrix.yz, zz = matrix.zz;
    const double c = r > DBL_MIN ? matrix.xy / r : 1, s = r > DBL_MIN ? matrix.xz / r : 0;
    values[0] = matrix.xx;
    values[1] = c * c * yy + 2 * c * s * yz + s * s * zz;
    values[2] = s * s * yy - 2 * c * s * yz + c * c * zz;
    double beside[] = {r, c * s * (zz - yy) + (c * c - s * s) * yz};
    double columns[3][3] = {{1, 0, 0}, {0, c, s}, {0, -s, c}}, work[2 * 3];
    if (LAPACKE_dsteqr_work(LAPACK_COL_MAJOR, 'V', 3, values, beside, *columns, 3, work) != 0)
        return false;
    for (int k = 0; k < 3; k++)
        vectors[k] = vec3_load(columns[k]);
    return true;
}
