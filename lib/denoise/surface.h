/* A mesh as the fit's kernels read it: in floats, in the unit h and in bands.
 *
 * Only differences of nearby positions are kept, so floats serve at any distance from the origin.
 * Triangles are the graph's nodes in another order. They and the vertices are padded to whole
 * chunks.
 */
#ifndef TVS_DENOISE_SURFACE_H
#define TVS_DENOISE_SURFACE_H

#include "core/lanes.h"
#include "problem/graph.h"

/* The bound on arms, spans and heights in the kernels, whose fourth powers must fit a float. */
#define TVS_LONGEST 1e6F

/* A chunk of triangles. */
typedef struct tvs_facets {
    tvs_ints corners[3];
    tvs_ints neighbours[3]; /* mutual, in no order; the triangle itself where it has none */
    tvs_vectors arms[3];    /* from the centroid to the corners */
} tvs_facets;

/* To the centroids of a chunk of triangles from those of their neighbours. */
typedef tvs_vectors tvs_spans[3];

/* Where a band starts, in whole chunks. A triangle has its neighbours and its vertices in its own
 * band or in the two beside it. */
typedef struct tvs_band {
    size_t triangle, vertex;
} tvs_band;

typedef struct tvs_surface {
    const tvseg_mesh *mesh;
    const tvs_graph *graph;
    size_t triangle_count, vertex_count; /* without the padding */
    size_t padded_triangles, padded_vertices;
    tvs_facets *facets;
    tvs_spans *spans;    /* until the stages end */
    uint32_t *nodes;     /* the graph's number of each triangle */
    uint32_t *triangles; /* and back */
    uint32_t *vertices;  /* the mesh's number of each; a vertex of no triangle with area has none */
    size_t band_count;
    tvs_band *bands; /* with one more, where the last ends */

    /* A chunk c of vertices has the rows from first_row[c] up to first_row[c + 1]. Each names one
     * corner at each vertex, as tvs_corner_slot() does, or else the slot after the last. */
    size_t *first_row;
    tvs_ints *rows;
} tvs_surface;

/* The mesh and the graph outlive the surface, whose arrays lie in the pool. */
tvseg_status tvs_surface_build(tvs_surface *surface, const tvseg_mesh *mesh, const tvs_graph *graph,
                               int threads, tvs_pool *pool, tvseg_error *error);

static inline size_t tvs_chunk_of(size_t item)
{
    return item / TVS_MAX_LANES;
}

static inline size_t tvs_lane_of(size_t item)
{
    return item % TVS_MAX_LANES;
}

/* Where a table with three entries for each triangle has that of a corner. */
static inline size_t tvs_corner_slot(size_t triangle, size_t corner)
{
    return (3 * tvs_chunk_of(triangle) + corner) * TVS_MAX_LANES + tvs_lane_of(triangle);
}

static inline size_t tvs_surface_corner(const tvs_surface *surface, size_t triangle, size_t k)
{
    return (size_t)surface->facets[tvs_chunk_of(triangle)].corners[k][tvs_lane_of(triangle)];
}

static inline size_t tvs_surface_neighbour(const tvs_surface *surface, size_t triangle, size_t k)
{
    return (size_t)surface->facets[tvs_chunk_of(triangle)].neighbours[k][tvs_lane_of(triangle)];
}

static inline vec3 tvs_surface_arm(const tvs_surface *surface, size_t triangle, size_t k)
{
    const tvs_vectors *arms = &surface->facets[tvs_chunk_of(triangle)].arms[k];
    const size_t lane = tvs_lane_of(triangle);
    return (vec3){arms->x[lane], arms->y[lane], arms->z[lane]};
}

/* The squared arms add up to the mean squared side. */
static inline double tvs_surface_squared_size(const tvs_surface *surface, size_t triangle)
{
    double sum = 0;
    for (size_t k = 0; k < 3; k++)
        sum +=
            vec3_dot(tvs_surface_arm(surface, triangle, k), tvs_surface_arm(surface, triangle, k));
    return sum;
}

/* The mesh's number of a triangle. */
static inline size_t tvs_surface_element(const tvs_surface *surface, size_t triangle)
{
    return surface->graph->elements[surface->nodes[triangle]];
}

/* In the input. */
static inline vec3 tvs_surface_normal(const tvs_surface *surface, size_t triangle)
{
    return surface->mesh->normals[tvs_surface_element(surface, triangle)];
}

/* From a point in the mesh's own unit to a triangle's centroid, in h. */
vec3 tvs_surface_centroid_from(const tvs_surface *surface, size_t triangle, vec3 origin);

static inline vec3 vec3_of_quad(tvs_quad a)
{
    return (vec3){a.x, a.y, a.z};
}

static inline tvs_quad tvs_quad_of(vec3 a)
{
    return (tvs_quad){(float)a.x, (float)a.y, (float)a.z, 0};
}

static inline float tvs_squared_chord(tvs_quad a, tvs_quad b)
{
    return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y) + (a.z - b.z) * (a.z - b.z);
}

#endif
