/* Setting the tolerance, the costs and the prices of a scene from its noise. */
#ifndef TVS_DETECTION_CALIBRATE_H
#define TVS_DETECTION_CALIBRATE_H

#include "detection/search.h"

/* Completes the scene and clears the layout. If the deadline passes, it has to be called again. */
tvseg_status tvs_calibrate(tvs_search *search, tvseg_error *error);

#endif
