/* The normal of each site: the one that came with it, or else an estimate without a sign. */
#include "cloud/builder.h"
#include "cloud/crease.h"

static void choose_normals(void *context, tvs_block block, double *estimated)
{
    const tvs_cloud_builder *builder = context;
    for (size_t i = block.begin; i < block.end; i++) {
        vec3 *normal = &builder->normals[i];
        builder->given[i] = tvs_points_normal(builder->input, builder->tree.sites[i].item, normal);
        if (!builder->given[i])
            *normal = tvs_crease_normal(tvs_cloud_neighbourhood(builder, i), builder->tangents);
        *estimated += !builder->given[i];
    }
}

tvseg_status tvs_cloud_take_normals(tvs_cloud_builder *builder)
{
    const size_t count = builder->tree.count;
    TVS_ALLOCATE(&builder->scratch, builder->normals, count);
    TVS_ALLOCATE(&builder->scratch, builder->given, count);
    TVS_TRY(tvs_cloud_check(builder));
    const tvs_sums estimated =
        tvs_parallel_sum(builder->threads, count, TVS_CLOUD_GRAIN, choose_normals, builder);
    builder->mesh->findings[TVSEG_FINDING_ESTIMATED_NORMALS] = (size_t)estimated.of[0];
    return TVSEG_OK;
}
