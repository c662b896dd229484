/* Estimating normals from the nearest neighbours. */
#include "cloud/builder.h"
#include "geometry/eigen.h"

static vec3 fit_normal(const tvs_site *sites, const tvs_neighbour *nearest, size_t count)
{
    const vec3 origin = sites[nearest[0].site].position;
    vec3 mean = {0}, vectors[3];
    for (size_t k = 0; k < count; k++)
        mean = vec3_add_scaled(mean, 1 / (double)count,
                               vec3_sub(sites[nearest[k].site].position, origin));
    tvs_symmetric m = {0};
    for (size_t k = 0; k < count; k++) {
        const vec3 d = vec3_sub(vec3_sub(sites[nearest[k].site].position, origin), mean);
        m = (tvs_symmetric){m.xx + d.x * d.x, m.xy + d.x * d.y, m.xz + d.x * d.z,
                            m.yy + d.y * d.y, m.yz + d.y * d.z, m.zz + d.z * d.z};
    }
    double values[3];
    return tvs_eigen(m, values, vectors) ? vectors[0] : (vec3){0, 0, 1};
}

static void estimate(void *context, tvs_block block)
{
    const tvs_cloud_builder *builder = context;
    const tvs_kd_tree *tree = &builder->tree;
    const size_t count = builder->neighbour_count;
    for (size_t i = block.begin; i < block.end; i++) {
        tvs_neighbour nearest[TVS_NEIGHBOURS + 1];
        tvs_kd_tree_nearest(tree, tree->sites[i].position, count + 1, nearest);
        for (size_t k = 0; k < count; k++)
            builder->neighbours[i][k] = nearest[k + 1].site;
        if (!builder->given[i])
            builder->normals[i] = fit_normal(tree->sites, nearest, count + 1);
    }
}

tvseg_status tvs_cloud_estimate_normals(tvs_cloud_builder *builder)
{
    const size_t count = builder->tree.count;
    builder->neighbour_count = count > TVS_NEIGHBOURS ? TVS_NEIGHBOURS : count - 1;
    TVS_ALLOCATE(&builder->scratch, builder->neighbours, count);
    TVS_TRY(tvs_cloud_check(builder));
    tvs_parallel_for(builder->threads, count, TVS_CLOUD_GRAIN, estimate, builder);
    return TVSEG_OK;
}
