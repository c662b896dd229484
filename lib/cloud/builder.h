/* A cloud under construction, and the steps that build it.
 *
 * The steps work on sites: the distinct finite points, numbered in the order of their k-d tree.
 */
#ifndef TVS_CLOUD_BUILDER_H
#define TVS_CLOUD_BUILDER_H

#include "cloud/cloud.h"
#include "cloud/kd_tree.h"
#include "core/parallel.h"

enum { TVS_CLOUD_GRAIN = 1024, TVS_NEIGHBOURS = 20 };

typedef struct tvs_cloud_builder {
    tvseg_mesh *mesh;
    const tvs_points *input;
    const vec3 *viewpoint; /* may be NULL */
    int threads;
    tvs_pool scratch;
    tvseg_error *error;

    tvs_kd_tree tree; /* the item of a site is its point */
    size_t neighbour_count;
    uint32_t (*neighbours)[TVS_NEIGHBOURS];
    vec3 *normals;
    bool *given; /* the normal is the input's */
    double *areas;
} tvs_cloud_builder;

/* Reports whether the allocations from the mesh's pool and from the scratch pool all worked. */
static inline tvseg_status tvs_cloud_check(tvs_cloud_builder *builder)
{
    TVS_TRY(tvs_pool_check(&builder->mesh->pool, builder->error));
    return tvs_pool_check(&builder->scratch, builder->error);
}

/* The steps, in their order, each with what it sets. */
tvseg_status tvs_cloud_take_points(tvs_cloud_builder *builder);  /* positions, hosts and sites */
tvseg_status tvs_cloud_take_normals(tvs_cloud_builder *builder); /* those that are given */
tvseg_status tvs_cloud_estimate_normals(tvs_cloud_builder *builder);
tvseg_status tvs_cloud_join(tvs_cloud_builder *builder); /* areas, and edges between sites */
tvseg_status tvs_cloud_orient(tvs_cloud_builder *builder);

#endif
