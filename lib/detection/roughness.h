/* How far a surface scatters about the shapes that it is made of, from fits to small patches.
 * Both functions need a search with no shapes, and use its scratch space. */
#ifndef TVS_DETECTION_ROUGHNESS_H
#define TVS_DETECTION_ROUGHNESS_H

#include "detection/search.h"

typedef struct tvs_roughness {
    bool exact;       /* it has no noise, like an export from CAD */
    bool steep;       /* residuals grow so fast that even the least may be of the shape */
    double deviation; /* in h, and above 0 even then */
    double wide;      /* the share of the variance that lies in bumps wider than a few nodes */
    double lure;      /* the most that one small shape gains by fitting such a bump */
} tvs_roughness;

/* roughness.c: that of some nodes, which are not in `search->start`. If the noise is known to be
 * `wide`, a level step is a pause in its growth and not the end. */
tvseg_status tvs_measure_roughness(tvs_search *search, tvs_nodes nodes, bool wide,
                                   tvs_roughness *roughness, tvseg_error *error);

/* bodies.c: that of the largest body, and for each node the deviation of its own body. */
tvseg_status tvs_measure_bodies(tvs_search *search, tvs_roughness *largest, double *deviations,
                                tvseg_error *error);

#endif
