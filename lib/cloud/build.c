/* Building a cloud: the order of the steps, and handing what they found from sites to points. */
#include "cloud/builder.h"
#include "mesh/options.h"
#include "mesh/sets.h"

static tvseg_status count_components(tvs_cloud_builder *builder)
{
    tvseg_mesh *mesh = builder->mesh;
    uint32_t *parents;
    TVS_ALLOCATE(&builder->scratch, parents, builder->tree.count);
    TVS_TRY(tvs_cloud_check(builder));
    tvs_fill_identity(parents, builder->tree.count);
    for (size_t e = 0; e < mesh->edge_count; e++)
        tvs_sets_unite(parents, mesh->edges[e][0], mesh->edges[e][1]);
    mesh->findings[TVSEG_FINDING_COMPONENTS] = tvs_sets_number(parents, builder->tree.count);
    return TVSEG_OK;
}

static void hand_over_sites(void *context, tvs_block block, double *area)
{
    const tvs_cloud_builder *builder = context;
    for (size_t i = block.begin; i < block.end; i++) {
        const uint32_t point = builder->tree.sites[i].item;
        builder->mesh->normals[point] = builder->normals[i];
        *area += builder->mesh->areas[point] = builder->areas[i];
    }
}

static void hand_over_edges(void *context, tvs_block block, double *length)
{
    const tvs_cloud_builder *builder = context;
    const tvseg_mesh *mesh = builder->mesh;
    for (size_t e = block.begin; e < block.end; e++) {
        for (size_t k = 0; k < 2; k++)
            mesh->edges[e][k] = builder->tree.sites[mesh->edges[e][k]].item;
        *length += mesh->edge_lengths[e];
    }
}

static tvseg_status hand_over(tvs_cloud_builder *builder)
{
    tvseg_mesh *mesh = builder->mesh;
    const int threads = builder->threads;
    const size_t sites = builder->tree.count;
    TVS_ALLOCATE(&mesh->pool, mesh->normals, mesh->element_count);
    TVS_ALLOCATE(&mesh->pool, mesh->areas, mesh->element_count);
    TVS_TRY(tvs_cloud_check(builder));
    mesh->area = tvs_parallel_sum(threads, sites, TVS_CLOUD_GRAIN, hand_over_sites, builder).of[0];
    const double length =
        tvs_parallel_sum(threads, mesh->edge_count, TVS_CLOUD_GRAIN, hand_over_edges, builder)
            .of[0];
    mesh->scale = tvs_mesh_scale_of(mesh->area, length, sites);
    for (size_t i = 0; i < mesh->element_count; i++)
        if (!tvs_mesh_is_missing(mesh, i))
            mesh->normals[i] = mesh->normals[mesh->hosts[i]];
    return TVSEG_OK;
}

static tvseg_status run_steps(tvs_cloud_builder *builder)
{
    TVS_TRY(tvs_cloud_take_points(builder));
    TVS_TRY(tvs_cloud_find_surface(builder));
    TVS_TRY(tvs_cloud_take_normals(builder));
    TVS_TRY(tvs_cloud_tile(builder));
    TVS_TRY(tvs_cloud_join(builder));
    TVS_TRY(tvs_cloud_shrink_outliers(builder));
    TVS_TRY(tvs_cloud_orient(builder));
    TVS_TRY(count_components(builder));
    return hand_over(builder);
}

tvseg_status tvs_cloud_build(const tvs_points *points, const tvseg_mesh_options *options,
                             tvseg_mesh **mesh, tvseg_error *error)
{
    const tvseg_mesh_options chosen = tvs_mesh_options_or_defaults(options);
    const vec3 viewpoint = vec3_load(chosen.viewpoint);
    tvs_cloud_builder builder = {.mesh = tvs_mesh_allocate(chosen.threads),
                                 .input = points,
                                 .viewpoint = chosen.has_viewpoint ? &viewpoint : points->viewpoint,
                                 .threads = tvs_thread_count(chosen.threads),
                                 .error = error};
    *mesh = NULL;
    if (!builder.mesh)
        return TVS_OUT_OF_MEMORY(error);
    const tvseg_status status = run_steps(&builder);
    tvs_pool_release(&builder.scratch);
    if (status == TVSEG_OK)
        *mesh = builder.mesh;
    else
        tvseg_mesh_free(builder.mesh);
    return status;
}

tvseg_status tvseg_mesh_create_cloud(const void *positions, const void *normals,
                                     tvseg_scalar scalar, size_t position_stride,
                                     size_t normal_stride, size_t point_count,
                                     const tvseg_mesh_options *options, tvseg_mesh **mesh,
                                     tvseg_error *error)
{
    TVS_REQUIRE(mesh, error);
    const tvs_points points = {.positions = positions,
                               .normals = normals,
                               .scalar = scalar,
                               .position_stride = position_stride,
                               .normal_stride = normal_stride,
                               .count = point_count};
    return tvs_cloud_build(&points, options, mesh, error);
}
