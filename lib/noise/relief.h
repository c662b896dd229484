/* What one level of the pyramid looks like as a whole. */
#ifndef TVS_NOISE_RELIEF_H
#define TVS_NOISE_RELIEF_H

#include "noise/pyramid.h"

/* Patches without area take no part. Angles are measured by their chords. */
typedef struct tvs_relief {
    size_t count;     /* of the patches */
    double area;      /* of them all */
    double depth;     /* of a patch: its area over its perimeter; 0 if no patch has a neighbour */
    double bending;   /* the sum of angle x length over the borders, over the area */
    double curvature; /* the usual angle to the most alike neighbour, over the distance to it */
} tvs_relief;

tvs_relief tvs_measure_relief(const tvs_level *level, int threads);

#endif
