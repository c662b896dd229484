/* From nodes to the weighted points that a surface is fitted to. */
#ifndef TVS_DETECTION_SAMPLER_H
#define TVS_DETECTION_SAMPLER_H

#include "detection/scene.h"
#include "detection/walk.h"
#include "primitives/fit.h"

typedef struct tvs_sampler {
    const tvs_scene *scene;
    tvs_sample *samples;
    size_t count;
    uint32_t *points; /* of each sample */
    uint32_t *slots;  /* by point: its sample, if `points` agrees */
} tvs_sampler;

/* Check the pool after it. */
void tvs_sampler_init(tvs_sampler *sampler, const tvs_scene *scene, tvs_pool *pool);

/* The corners of some nodes, weighted so that a misfit is the sum of their costs for distance. Of
 * more than `most` nodes it takes an even selection that weighs as much as `most` do. The samples
 * last until the next call. */
tvs_samples tvs_sampler_take(tvs_sampler *sampler, tvs_nodes nodes, size_t most);

/* The same in addition to those that were taken, which it returns too. */
tvs_samples tvs_sampler_add(tvs_sampler *sampler, tvs_nodes nodes, size_t most);

#endif
