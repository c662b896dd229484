/* The life of the handle, and its options. */
#include "denoise/denoiser.h"

#include <string.h>

tvseg_status tvseg_denoiser_create(const tvseg_mesh *mesh, tvseg_denoiser **denoiser,
                                   tvseg_error *error)
{
    TVS_REQUIRE(denoiser, error);
    *denoiser = NULL;
    TVS_REQUIRE(mesh, error);
    if (!mesh->triangles)
        return TVS_FAIL(error, TVSEG_ERROR_UNSUPPORTED,
                        "denoising needs triangles, and this is a point cloud, whose normals are "
                        "already fitted to its points");
    tvs_pool pool = {.lasting = true};
    tvseg_denoiser *created;
    if (!TVS_ALLOCATE(&pool, created, 1))
        return TVS_OUT_OF_MEMORY(error);
    created->pool = pool;
    created->mesh = tvs_mesh_retain(mesh);
    created->options = (tvs_fit_options){.strength = 1, .isa = tvs_isa_best()};
    *denoiser = created;
    return TVSEG_OK;
}

static void start_afresh(tvseg_denoiser *denoiser)
{
    tvs_fit_free(denoiser->fit);
    denoiser->fit = NULL;
    denoiser->outcome = TVSEG_OUTCOME_UNFINISHED;
}

void tvseg_denoiser_free(tvseg_denoiser *denoiser)
{
    if (!denoiser)
        return;
    tvs_fit_free(denoiser->fit);
    tvseg_mesh_free(denoiser->mesh);
    tvs_pool_release(&denoiser->pool);
}

tvseg_status tvseg_denoiser_set_strength(tvseg_denoiser *denoiser, double factor,
                                         tvseg_error *error)
{
    TVS_REQUIRE_IDLE_DENOISER(denoiser, error);
    if (!isfinite(factor) || factor < 0 || factor > TVSEG_MAX_DENOISING_STRENGTH)
        return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT, "the strength is %g, and not from 0 to %d",
                        factor, TVSEG_MAX_DENOISING_STRENGTH);
    if (factor != denoiser->options.strength)
        start_afresh(denoiser);
    denoiser->options.strength = factor;
    return TVSEG_OK;
}

double tvseg_denoiser_strength(const tvseg_denoiser *denoiser)
{
    return denoiser ? denoiser->options.strength : NAN;
}

tvseg_status tvseg_denoiser_set_fixed_vertices(tvseg_denoiser *denoiser, const bool *fixed,
                                               size_t count, tvseg_error *error)
{
    TVS_REQUIRE_IDLE_DENOISER(denoiser, error);
    bool *copy = NULL;
    if (fixed) {
        if (count != denoiser->mesh->vertex_count)
            return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT,
                            "the array is for %zu vertices, but there are %zu", count,
                            denoiser->mesh->vertex_count);
        TVS_ALLOCATE(&denoiser->pool, copy, count);
        TVS_TRY(tvs_pool_check(&denoiser->pool, error));
        memcpy(copy, fixed, count * sizeof *copy);
    }
    start_afresh(denoiser);
    tvs_pool_free(&denoiser->pool, denoiser->options.fixed);
    denoiser->options.fixed = copy;
    return TVSEG_OK;
}

const bool *tvseg_denoiser_fixed_vertices(const tvseg_denoiser *denoiser)
{
    return denoiser ? denoiser->options.fixed : NULL;
}

tvseg_status tvseg_denoiser_set_time_limit(tvseg_denoiser *denoiser, double seconds,
                                           tvseg_error *error)
{
    TVS_REQUIRE_IDLE_DENOISER(denoiser, error);
    if (!isfinite(seconds) || seconds < 0)
        return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT,
                        "the time limit is %g, and not a finite number of at least 0", seconds);
    denoiser->time_limit = seconds;
    return TVSEG_OK;
}

double tvseg_denoiser_time_limit(const tvseg_denoiser *denoiser)
{
    return denoiser ? denoiser->time_limit : NAN;
}

tvseg_status tvseg_denoiser_set_threads(tvseg_denoiser *denoiser, int threads, tvseg_error *error)
{
    TVS_REQUIRE_IDLE_DENOISER(denoiser, error);
    if (threads < 0 || threads > TVSEG_MAX_THREADS)
        return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT,
                        "the number of threads is %d, and not from 0 to %d", threads,
                        TVSEG_MAX_THREADS);
    denoiser->threads = threads;
    return TVSEG_OK;
}

int tvseg_denoiser_threads(const tvseg_denoiser *denoiser)
{
    return denoiser ? denoiser->threads : 0;
}
