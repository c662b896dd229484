/* A mesh under construction, and the steps that build it. */
#ifndef TVS_MESH_BUILDER_H
#define TVS_MESH_BUILDER_H

#include "core/parallel.h"
#include "mesh/mesh.h"
#include "mesh/options.h"
#include "mesh/sides.h"

enum { TVS_MESH_GRAIN = 1 << 14 };

typedef struct tvs_builder {
    tvseg_mesh *mesh;
    const tvs_polygons *input;
    tvseg_mesh_options options;
    int threads;
    tvs_pool scratch;
    tvseg_error *error;

    uint32_t *rings; /* of each side: see sides.h */
} tvs_builder;

/* Reports whether the allocations from the mesh's pool and from the scratch pool all worked. */
static inline tvseg_status tvs_builder_check(tvs_builder *builder)
{
    TVS_TRY(tvs_pool_check(&builder->mesh->pool, builder->error));
    return tvs_pool_check(&builder->scratch, builder->error);
}

/* The steps, in their order. */
tvseg_status tvs_mesh_load(tvs_builder *builder);
tvseg_status tvs_mesh_triangulate(tvs_builder *builder);
tvseg_status tvs_mesh_measure(tvs_builder *builder);
tvseg_status tvs_mesh_find_hosts(tvs_builder *builder);
tvseg_status tvs_mesh_join(tvs_builder *builder);

#endif
