/* The eigenproblem of a symmetric 3 x 3 matrix. */
#ifndef TVS_GEOMETRY_EIGEN_H
#define TVS_GEOMETRY_EIGEN_H

#include <stdbool.h>

#include "geometry/vec3.h"

typedef struct tvs_symmetric {
    double xx, xy, xz, yy, yz, zz;
} tvs_symmetric;

/* Adds weight a a^T. */
static inline void tvs_add_square(tvs_symmetric *to, double weight, vec3 a)
{
    to->xx += weight * a.x * a.x;
    to->xy += weight * a.x * a.y;
    to->xz += weight * a.x * a.z;
    to->yy += weight * a.y * a.y;
    to->yz += weight * a.y * a.z;
    to->zz += weight * a.z * a.z;
}

/* The eigenvalues in ascending order, with their unit vectors. False if it does not converge. */
bool tvs_eigen(tvs_symmetric matrix, double values[3], vec3 vectors[3]);

#endif
