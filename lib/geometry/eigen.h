/* The eigenproblem of a symmetric 3 x 3 matrix. */
#ifndef TVS_GEOMETRY_EIGEN_H
#define TVS_GEOMETRY_EIGEN_H

#include <stdbool.h>

#include "geometry/vec3.h"

typedef struct tvs_symmetric {
    double xx, xy, xz, yy, yz, zz;
} tvs_symmetric;

/* The eigenvalues in ascending order, with their unit vectors. False if it does not converge. */
bool tvs_eigen(tvs_symmetric matrix, double values[3], vec3 vectors[3]);

#endif
