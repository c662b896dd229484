/* How many of the spindles' faces a method has found. */
#ifndef BENCH_SHAPES_SCORE_H
#define BENCH_SHAPES_SCORE_H

#include "bench-shapes/spindles.h"

/* Each array has an entry for each triangle. */
typedef struct findings {
    uint32_t *labels;        /* of each triangle, or TVSEG_NO_LABEL */
    tvseg_shape_kind *kinds; /* of each label */
    size_t count;
} findings;

typedef struct score {
    size_t planes, curved;
} score;

/* A face is found by a shape of its kind whose triangles have an intersection over union with its
 * own of more than 0.8. */
score score_findings(const spindles *truth, const findings *found);

#endif
