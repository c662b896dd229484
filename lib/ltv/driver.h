/* The default solver for L-TV: docs/method-ltv.md. */
#ifndef TVS_LTV_DRIVER_H
#define TVS_LTV_DRIVER_H

#include "ltv/kernels.h"
#include "problem/driver.h"

extern const tvs_driver tvs_ltv_driver;

/* The driver's `create`, with these kernels in place of those that the settings choose. */
tvseg_status tvs_ltv_create(const tvs_problem *problem, const tvs_settings *settings,
                            tvs_ltv_kernels kernels, void **handle, tvseg_error *error);

#endif
