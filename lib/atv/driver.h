/* The drivers for A-TV. docs/method-atv.md explains them. */
#ifndef TVS_ATV_DRIVER_H
#define TVS_ATV_DRIVER_H

#include "problem/driver.h"

/* Preconditioned Chambolle-Pock, one node at a time and only where something moves. */
extern const tvs_driver tvs_atv_driver;

/* The paper's Algorithm 1: scalar steps, and every edge and node in every iteration. */
extern const tvs_driver tvs_chambolle_pock_driver;

#endif
