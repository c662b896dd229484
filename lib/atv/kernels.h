/* A-TV's hot loops. A vector holds several labels of one row. */
#ifndef TVS_ATV_KERNELS_H
#define TVS_ATV_KERNELS_H

#include "atv/review.h"
#include "atv/sweep.h"

/* A bound on the error of a cost from the `angles` kernel, with and without the square. */
#define TVS_ANGLE_ERROR 1e-6
#define TVS_SQUARED_ANGLE_ERROR 8e-6

typedef struct tvs_load_kernels {
    /* The cost of every label for a node's normal. */
    void (*angles)(const tvs_relaxation *relaxation, size_t node, float *row);
    /* The first place of the least entry. */
    size_t (*least)(const float *row, size_t width);
    /* row = scale (row - shift), where it is not barred. */
    void (*rescale)(float *row, size_t width, float shift, float scale);
} tvs_load_kernels;

typedef struct tvs_step_kernels {
    /* A bit for each of 64 entries that is above the threshold. */
    uint64_t (*find_due)(const float *pending, float threshold);
    /* Steps nodes that share no edge, and their edges. */
    void (*step_nodes)(const tvs_sweep *sweep, const uint32_t *nodes, size_t count, size_t worker);
    /* p = clip(p + step (extrapolated[E+] - extrapolated[E-])) */
    void (*ascend)(const tvs_relaxation *relaxation, const float *extrapolated, float step,
                   tvs_block edges);
    /* phi' = project(phi - steps[n] prices(n)), extrapolated = phi' + theta (phi' - phi) */
    void (*descend)(const tvs_relaxation *relaxation, float *extrapolated, const float *steps,
                    float theta, tvs_block nodes);
} tvs_step_kernels;

/* Biases differ by less than a factor of 2, so none can outvote this much of phi. */
#define TVS_DECIDED 0.7F

typedef struct tvs_review_kernels {
    /* Sets the nodes' bounds to their least prices, rounded down, and their proposals to the labels
     * with the largest phi x bias. Those that are not decided stay touched. */
    void (*judge)(const tvs_review *review, const uint32_t *nodes, size_t count);
    /* The cost of a node's phi and half of its jumps, in its unit. */
    float (*relaxed_energy)(const tvs_relaxation *relaxation, size_t node);
} tvs_review_kernels;

TVS_DECLARE_KERNELS(tvs_load_kernels, tvs_load);
TVS_DECLARE_KERNELS(tvs_step_kernels, tvs_step);
TVS_DECLARE_KERNELS(tvs_review_kernels, tvs_review);

#endif
