/* How far the patches of one level stick out from their neighbours. */
#ifndef TVS_NOISE_OVERHANG_H
#define TVS_NOISE_OVERHANG_H

#include "noise/pyramid.h"

/* A place is a patch this many levels up, with its neighbours: some 60 patches in all. */
enum { TVS_LEVELS_TO_PLACE = 2 };

typedef struct tvs_overhangs {
    double mean;       /* over the whole surface, corners and ridges included */
    double strong;     /* that most places stay below */
    double flat_share; /* of the area, where the neighbours differ by little more than noise
                          explains */
    float *by_place;   /* the mean where the shape is flat */
} tvs_overhangs;

/* The distance from a node's normal to the convex hull of its neighbours', in its tangent plane.
 * It is 0 with fewer than three neighbours that have an area. */
double tvs_overhang(const tvs_problem *problem, size_t node);

/* `level` lies in an array, with TVS_LEVELS_TO_PLACE more after it. `by_place` is in the pool. */
tvseg_status tvs_measure_overhangs(const tvs_level *level, int threads, tvs_pool *pool,
                                   tvs_overhangs *overhangs, tvseg_error *error);

#endif
