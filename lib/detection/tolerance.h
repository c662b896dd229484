/* How far the surface may lie from its shapes, and the costs and prices that follow from that. */
#ifndef TVS_DETECTION_TOLERANCE_H
#define TVS_DETECTION_TOLERANCE_H

#include "detection/search.h"

/* Completes the scene, and clears the layout. */
tvseg_status tvs_choose_tolerance(tvs_search *search, tvseg_error *error);

#endif
