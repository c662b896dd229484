/* A surface's overhangs at every scale, from single elements to patches of some 700. */
#ifndef TVS_NOISE_SPECTRUM_H
#define TVS_NOISE_SPECTRUM_H

#include "noise/overhang.h"
#include "noise/relief.h"
#include "problem/driver.h"

enum { TVS_MOST_LEVELS = 7, TVS_PYRAMID_LEVELS = TVS_MOST_LEVELS + TVS_LEVELS_TO_PLACE };

typedef struct tvs_spectrum {
    size_t count;  /* of the levels that have overhangs: all with a few dozen patches */
    bool finished; /* before the deadline */
    tvs_overhangs overhangs[TVS_MOST_LEVELS];

    /* These go on as far as the places of the last level. The first is always there. */
    tvs_level levels[TVS_PYRAMID_LEVELS];
    tvs_relief reliefs[TVS_PYRAMID_LEVELS];
} tvs_spectrum;

/* The arrays are in the pool. */
tvseg_status tvs_measure_spectrum(const tvs_problem *problem, const tvs_settings *settings,
                                  tvs_pool *pool, tvs_spectrum *spectrum, tvseg_error *error);

#endif
