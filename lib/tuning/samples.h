/* A bounded number of nodes that stand for the whole surface. */
#ifndef TVS_TUNING_SAMPLES_H
#define TVS_TUNING_SAMPLES_H

#include "noise/chord.h"
#include "problem/problem.h"

typedef struct tvs_sample {
    vec3 normal;
    double share; /* of the whole area, above 0 */
    uint32_t node;
    uint32_t cluster; /* that it was last assigned to */
} tvs_sample;

typedef struct tvs_samples {
    tvs_sample *of;
    size_t count;
} tvs_samples;

static inline size_t tvs_clamp(size_t value, size_t least, size_t most)
{
    return value < least ? least : value > most ? most : value;
}

double tvs_total_area(const tvs_problem *problem);

/* Draws at most `most` nodes by area, the same ones every time; none if there is no area. */
tvseg_status tvs_draw_samples(const tvs_problem *problem, size_t most, tvs_pool *pool,
                              tvs_samples *samples, tvseg_error *error);

#endif
