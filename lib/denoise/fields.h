/* The unknowns of the fit, the weights of its energy, and passes over them.
 *
 *     E = 1/2 sum_v anchor_v |move_v|^2
 *       + 1/2 tie sum_T sum_corners (n_T . arm)^2 / size_T^2
 *       + 1/2 stiffness sum_edges weight |n+ - n- - S span|^2
 *
 * Arms and spans are those of the moved triangles, and S is the mean of the shape operators on the
 * two sides of the edge. docs/denoising.md explains the terms.
 */
#ifndef TVS_DENOISE_FIELDS_H
#define TVS_DENOISE_FIELDS_H

#include "core/parallel.h"
#include "denoise/surface.h"

/* A table, and a second one that a pass writes before the two change places. */
typedef struct tvs_tables {
    tvs_quad *now, *before;
} tvs_tables;

/* What the descent needs of a chunk of triangles. */
typedef struct tvs_couplings {
    tvs_floats weights[3];   /* towards each neighbour: 1 where it is smooth, 0 across a crease */
    tvs_floats inverse_size; /* 1 / size^2, where size is the length of the sides around there */
    tvs_vectors bend;        /* the sum of weight S span over the neighbours */
} tvs_couplings;

/* And of a chunk of vertices. */
typedef struct tvs_anchors {
    tvs_vectors velocity;
    tvs_floats anchor, step;
    tvs_floats inverse_size;
    tvs_floats mobile; /* 1, or 0 for a fixed vertex */
} tvs_anchors;

/* What the vertices of a chunk of triangles settle on, once the normals are final. */
typedef struct tvs_footings {
    tvs_floats flat;  /* 1 for a triangle of a flat region, else 0 */
    tvs_floats level; /* the height of that region's plane over the centroid in the input */
} tvs_footings;

typedef struct tvs_fields {
    const tvs_surface *surface;
    const struct tvs_descent_kernels *descent;
    const struct tvs_crease_kernels *creases;

    float stiffness, tie;
    float crease_factor; /* the square of the jump that counts as a crease, over the misfit */
    float flat_factor;   /* the same for the turn across a triangle that counts as curved */

    /* By triangle. Misfits are mean squared distances of the data from the fit, over size^2. */
    tvs_tables normals;
    tvs_tables diagonal, mixed; /* of S: xx, yy, zz and yz, zx, xy */
    tvs_tables scratch;
    tvs_couplings *couplings;
    float *misfits;

    tvs_quad *corners; /* what each triangle hands to its vertices: see tvs_corner_slot() */

    /* By vertex. In w a move has the trust in its vertex: near 1, and near 0 for an outlier. */
    tvs_quad *moves;
    tvs_anchors *anchors;
} tvs_fields;

/* Starts from the mesh as it is. `fixed` is by the mesh's vertices, and may be NULL. */
tvseg_status tvs_fields_create(tvs_fields *fields, const tvs_surface *surface, const bool *fixed,
                               tvs_isa isa, int threads, tvs_pool *pool, tvseg_error *error);

/* Frees the tables that only the stages need. The vertices can still settle. */
void tvs_fields_shed(tvs_fields *fields, tvs_pool *pool);

/* Run a kernel on all triangles, or on all vertices. */
void tvs_fields_on_triangles(tvs_fields *fields, tvs_block_fn *kernel, int threads);
void tvs_fields_on_vertices(tvs_fields *fields, tvs_block_fn *kernel, int threads);

/* Sets the anchors and the steps of the vertices, for the present tie, moves and misfits. */
void tvs_fields_anchor(tvs_fields *fields, int threads);

/* Steps of the heavy-ball method on E, for the normals and the moves together. */
void tvs_fields_descend(tvs_fields *fields, size_t steps, int threads);

/* The same for the moves alone, onto the normals and the footings. */
void tvs_fields_settle(tvs_fields *fields, const tvs_footings *footings, size_t steps, int threads);

typedef enum tvs_reach { TVS_ACROSS_CREASES, TVS_UP_TO_CREASES } tvs_reach;

/* Averages a table by triangle over a neighbourhood whose radius is about steps / 2 sides. */
void tvs_fields_diffuse(const tvs_fields *fields, tvs_tables *table, tvs_reach reach, size_t steps,
                        int threads);

static inline void tvs_tables_swap(tvs_tables *tables)
{
    *tables = (tvs_tables){tables->before, tables->now};
}

static inline float tvs_fields_inverse_size(const tvs_fields *fields, size_t triangle)
{
    return fields->couplings[tvs_chunk_of(triangle)].inverse_size[tvs_lane_of(triangle)];
}

static inline float tvs_fields_weight(const tvs_fields *fields, size_t triangle, size_t k)
{
    return fields->couplings[tvs_chunk_of(triangle)].weights[k][tvs_lane_of(triangle)];
}

#endif
