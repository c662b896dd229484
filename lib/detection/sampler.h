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
    double weight;    /* of the nodes that the samples stand for */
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

/* What a shape would add to the energy if the samples were all that it had. */
double tvs_sampler_score(const tvs_sampler *sampler, const tvs_model *model);

typedef struct tvs_choice {
    tvs_model model;
    double mean_cost; /* of a node, for its distance */
    double score;
} tvs_choice;

typedef tvs_choice tvs_fit_fn(const tvs_sampler *sampler, const tvs_model *start);

/* The shape of any kind with the least score. The start is a hint, and may be NULL. */
tvs_fit_fn tvs_sampler_fit;

/* The best of the start's kind that scatters no more than it. */
tvs_fit_fn tvs_sampler_adjust;

/* The best of the start's kind, to full precision. */
tvs_fit_fn tvs_sampler_polish;

#endif
