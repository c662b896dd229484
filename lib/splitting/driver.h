/* L-TV by the paper's own ADMM, Algorithm 5, with either method for the m-step. */
#ifndef TVS_SPLITTING_DRIVER_H
#define TVS_SPLITTING_DRIVER_H

#include "problem/driver.h"

extern const tvs_driver tvs_splitting_gradient_driver, tvs_splitting_newton_driver;

#endif
