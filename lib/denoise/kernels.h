/* The passes of the fit. Each takes blocks of whole chunks, and the fields unless it says
 * otherwise.
 */
#ifndef TVS_DENOISE_KERNELS_H
#define TVS_DENOISE_KERNELS_H

#include "denoise/fields.h"

/* next = now + momentum (now - before) + (1 + momentum) x one step of diffusion, into `before`. */
typedef struct tvs_diffusion {
    const tvs_fields *fields;
    tvs_tables table;
    tvs_reach reach;
    float momentum;
} tvs_diffusion;

typedef struct tvs_settling {
    tvs_fields *fields;
    const tvs_footings *footings;
} tvs_settling;

typedef struct tvs_descent_kernels {
    /* Triangles: steps the normals into `before`, and hands the corners their gradient. */
    tvs_block_fn *turn;
    /* Triangles, with a tvs_settling: the gradient alone, and a barrier against folds. */
    tvs_block_fn *pull;
    /* Vertices: steps the moves. */
    tvs_block_fn *move;
    /* Triangles, then vertices: together they set the anchors. */
    tvs_block_fn *share, *anchor;
    /* Triangles: into the scratch table, the means of trust x distance^2 / size^2 and of trust. */
    tvs_block_fn *measure;
} tvs_descent_kernels;

/* All on triangles. Before `weigh` and `couple`, `locate` must have filled the scratch table. */
typedef struct tvs_crease_kernels {
    /* The move of each centroid, and the square of the jump that counts as a crease there. */
    tvs_block_fn *locate;
    /* Sets the weights, and puts into `before` the S that each triangle's own jumps suggest. */
    tvs_block_fn *weigh;
    /* With a tvs_diffusion. */
    tvs_block_fn *diffuse;
    /* Makes S tangential, and shrinks its small eigenvalues to 0. */
    tvs_block_fn *shrink;
    /* Sets the bends. */
    tvs_block_fn *couple;
} tvs_crease_kernels;

TVS_DECLARE_KERNELS(tvs_descent_kernels, tvs_fit_descent);
TVS_DECLARE_KERNELS(tvs_crease_kernels, tvs_fit_creases);

#endif
