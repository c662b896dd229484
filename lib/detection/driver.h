/* The driver that labels a surface with fitted shapes. */
#ifndef TVS_DETECTION_DRIVER_H
#define TVS_DETECTION_DRIVER_H

#include "problem/driver.h"

/* Reads the problem's mesh, graph, normals, areas, lengths and beta, which may be NaN. */
extern const tvs_driver tvs_detection_driver;

#endif
