/* A mesh under construction, and the steps that build it. */
#ifndef TVS_MESH_BUILDER_H
#define TVS_MESH_BUILDER_H

#include "core/parallel.h"
#include "mesh/input.h"
#include "mesh/options.h"
#include "mesh/sides.h"

enum {
    TVS_MESH_GRAIN = 1 << 15,
    TVS_LOOK_AHEAD =
        32, /* items to prefetch by: in a shuffled mesh every look-up misses the cache */
};

typedef struct tvs_builder {
    tvseg_mesh *mesh;
    const tvs_polygons *input;
    tvseg_mesh_options options;
    int threads;
    tvs_pool scratch;
    tvseg_error *error;

    size_t corner_count, largest_face;
    bool single_precision; /* every coordinate is a float, whatever type it came in */
    uint32_t *corners;     /* the input's, as vertices of the mesh; in the mesh's pool */
    uint32_t *rings;       /* of each side: see sides.h */
    tvs_edge_census census;

    /* By triangle, and NULL if there are no duplicates. See layers.c. */
    uint32_t *fronts;    /* the first on the same corners */
    uint32_t *opposites; /* of a front its back, of a back its front, or else the triangle itself */
} tvs_builder;

/* Reports whether the allocations from the mesh's pool and from the scratch pool all worked. */
static inline tvseg_status tvs_builder_check(tvs_builder *builder)
{
    TVS_TRY(tvs_pool_check(&builder->mesh->pool, builder->error));
    return tvs_pool_check(&builder->scratch, builder->error);
}

/* What malformed input is called. */
static inline tvseg_status tvs_builder_fault(const tvs_builder *builder)
{
    return builder->input->from_file ? TVSEG_ERROR_FORMAT : TVSEG_ERROR_ARGUMENT;
}

static inline uint32_t tvs_builder_front(const tvs_builder *builder, uint32_t triangle)
{
    return builder->fronts ? builder->fronts[triangle] : triangle;
}

/* A position may span two cache lines. Inlined by force: GCC drops calls that only prefetch. */
__attribute__((always_inline)) static inline void
tvs_prefetch_positions(const tvseg_mesh *mesh, const uint32_t *vertices, size_t count)
{
    for (size_t k = 0; k < count; k++) {
        __builtin_prefetch(&mesh->positions[vertices[k]].x);
        __builtin_prefetch(&mesh->positions[vertices[k]].z);
    }
}

/* The steps, in their order, each with what it sets. */
tvseg_status tvs_mesh_check_input(tvs_builder *builder);     /* the counts */
tvseg_status tvs_mesh_take_vertices(tvs_builder *builder);   /* positions, sources and corners */
tvseg_status tvs_mesh_triangulate(tvs_builder *builder);     /* triangles and faces */
tvseg_status tvs_mesh_measure(tvs_builder *builder);         /* normals and areas */
tvseg_status tvs_mesh_find_hosts(tvs_builder *builder);      /* hosts */
tvseg_status tvs_mesh_separate_layers(tvs_builder *builder); /* duplicates, and the final rings */
tvseg_status tvs_mesh_join(tvs_builder *builder);            /* edges and the scale */
tvseg_status tvs_mesh_count_components(tvs_builder *builder);
tvseg_status tvs_mesh_orient(tvs_builder *builder);

#endif
