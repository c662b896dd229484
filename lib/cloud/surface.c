/* Finding the tangent plane at each site.
 *
 * A neighbourhood may be too small to show the surface: it lies on one scan line, or is no wider
 * than the noise. Sites where that happens try again in a cloud that is thinned fourfold, where as
 * many neighbours reach twice as far on a surface, and four times as far on a line.
 */
#include <stdatomic.h>

#include "cloud/builder.h"
#include "cloud/nearest.h"

enum { THINNING = 4, MOST_THINNINGS = 3 };

static void fit_planes(void *context, tvs_block block)
{
    const tvs_cloud_builder *builder = context;
    tvs_nearest_search search;
    tvs_nearest_start(&search, &builder->tree, tvs_cloud_neighbourhood(builder, 0).count);
    for (size_t i = block.begin; i < block.end; i++) {
        tvs_nearest_find(&search, builder->tree.sites[i].position, builder->neighbours[i]);
        builder->planes[i] = tvs_plane_fit(tvs_cloud_neighbourhood(builder, i));
    }
}

static void find_tangents(void *context, tvs_block block)
{
    const tvs_cloud_builder *builder = context;
    for (size_t i = block.begin; i < block.end; i++)
        builder->tangents[i] = tvs_tangent_at(builder->tree.sites[i].position,
                                              tvs_cloud_neighbourhood(builder, i), builder->planes);
}

/* Another try for the doubtful sites. */
typedef struct retry {
    const tvs_cloud_builder *builder;
    tvs_kd_tree thinned;  /* its items are the sites of the whole cloud */
    _Atomic bool *wanted; /* by thinned site: it is near a doubtful one, and so needs a plane */
    size_t doubtful_count;
    uint32_t *doubtful;
    uint32_t (*neighbours)[TVS_NEIGHBOURS]; /* of each doubtful site, among the thinned sites */
} retry;

static void surround_doubtful(void *context, tvs_block block)
{
    const retry *job = context;
    tvs_nearest_search search;
    tvs_nearest_start(&search, &job->thinned, TVS_NEIGHBOURS);
    for (size_t s = block.begin; s < block.end; s++) {
        tvs_nearest_find(&search, job->builder->tree.sites[job->doubtful[s]].position,
                         job->neighbours[s]);
        for (size_t k = 0; k < TVS_NEIGHBOURS; k++)
            atomic_store_explicit(&job->wanted[job->neighbours[s][k]], true, memory_order_relaxed);
    }
}

static void fit_wanted_planes(void *context, tvs_block block)
{
    const retry *job = context;
    tvs_nearest_search search;
    tvs_nearest_start(&search, &job->thinned, TVS_NEIGHBOURS);
    for (size_t i = block.begin; i < block.end; i++) {
        if (!atomic_exchange_explicit(&job->wanted[i], false, memory_order_relaxed))
            continue;
        uint32_t members[TVS_NEIGHBOURS];
        tvs_nearest_find(&search, job->thinned.sites[i].position, members);
        job->builder->planes[i] =
            tvs_plane_fit((tvs_neighbourhood){job->thinned.sites, members, TVS_NEIGHBOURS});
    }
}

/* Later steps then see a crease at the scale at which the site saw the surface. */
static void adopt_neighbourhood(uint32_t *members, uint32_t site, tvs_neighbourhood thinned)
{
    for (size_t k = 0, count = 1; count < TVS_NEIGHBOURS; k++) {
        members[count] = thinned.sites[thinned.members[k]].item;
        count += members[count] != site;
    }
}

static void settle_doubtful(void *context, tvs_block block)
{
    const retry *job = context;
    const tvs_cloud_builder *builder = job->builder;
    for (size_t s = block.begin; s < block.end; s++) {
        const uint32_t site = job->doubtful[s];
        const tvs_neighbourhood around = {job->thinned.sites, job->neighbours[s], TVS_NEIGHBOURS};
        tvs_tangent tangent =
            tvs_tangent_at(builder->tree.sites[site].position, around, builder->planes);
        tangent.thinned = true;
        if (!tvs_is_stray(&tangent) && tangent.standing < builder->tangents[site].standing) {
            builder->tangents[site] = tangent;
            adopt_neighbourhood(builder->neighbours[site], site, around);
        }
    }
}

/* A site beside a clear surface is an outlier. A thinned cloud would only blur that. */
static bool is_doubtful(const tvs_tangent *tangent)
{
    return tangent->standing == TVS_ON_RIBBON || tangent->standing == TVS_NO_SURFACE;
}

static size_t list_doubtful(const tvs_cloud_builder *builder, uint32_t *doubtful)
{
    size_t count = 0;
    for (uint32_t i = 0; i < builder->tree.count; i++)
        if (is_doubtful(&builder->tangents[i]))
            doubtful[count++] = i;
    return count;
}

/* Near sites are close in a tree's order, so every fourth is an even sample. The two trees may
 * be one. */
static void thin_out(tvs_kd_tree *thinned, const tvs_kd_tree *tree, int threads)
{
    thinned->count = tree->count / THINNING;
    for (size_t i = 0; i < thinned->count; i++) {
        thinned->sites[i] = tree->sites[THINNING * i];
        if (tree != thinned)
            thinned->sites[i].item = (uint32_t)(THINNING * i);
    }
    tvs_kd_tree_build(thinned, threads);
}

static tvseg_status retry_doubtful(const tvs_cloud_builder *builder, tvs_pool *pool)
{
    const int threads = builder->threads;
    retry job = {.builder = builder};
    if (!TVS_ALLOCATE(pool, job.doubtful, builder->tree.count))
        return TVS_OUT_OF_MEMORY(builder->error);
    job.doubtful_count = list_doubtful(builder, job.doubtful);
    TVS_ALLOCATE(pool, job.neighbours, job.doubtful_count);
    TVS_ALLOCATE(pool, job.wanted, builder->tree.count / THINNING);
    tvs_kd_tree_allocate(&job.thinned, pool, builder->tree.count / THINNING);
    TVS_TRY(tvs_pool_check(pool, builder->error));

    const tvs_kd_tree *last = &builder->tree;
    for (int round = 0; round < MOST_THINNINGS && job.doubtful_count > 0; round++) {
        if (last->count / THINNING < TVS_NEIGHBOURS)
            break;
        thin_out(&job.thinned, last, threads);
        last = &job.thinned;
        tvs_parallel_tasks(threads, job.doubtful_count, TVS_CLOUD_GRAIN, surround_doubtful, &job);
        tvs_parallel_tasks(threads, last->count, TVS_CLOUD_GRAIN, fit_wanted_planes, &job);
        tvs_parallel_tasks(threads, job.doubtful_count, TVS_CLOUD_GRAIN, settle_doubtful, &job);
        job.doubtful_count = list_doubtful(builder, job.doubtful);
    }
    return TVSEG_OK;
}

tvseg_status tvs_cloud_find_surface(tvs_cloud_builder *builder)
{
    const size_t count = builder->tree.count;
    TVS_ALLOCATE(&builder->scratch, builder->neighbours, count);
    TVS_ALLOCATE(&builder->scratch, builder->planes, count);
    TVS_ALLOCATE(&builder->scratch, builder->tangents, count);
    TVS_TRY(tvs_cloud_check(builder));
    tvs_parallel_tasks(builder->threads, count, TVS_CLOUD_GRAIN, fit_planes, builder);
    tvs_parallel_tasks(builder->threads, count, TVS_CLOUD_GRAIN, find_tangents, builder);
    tvs_pool pool = {0};
    const tvseg_status status = retry_doubtful(builder, &pool);
    tvs_pool_release(&pool);
    tvs_pool_free(&builder->scratch, builder->planes);
    return status;
}
