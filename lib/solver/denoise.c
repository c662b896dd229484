/* Giving the solver the normals of a fitted surface. */
#include "denoise/denoiser.h"
#include "solver/solver.h"

static tvseg_status take_normals(tvseg_solver *solver, const tvseg_denoiser *denoiser,
                                 tvseg_error *error)
{
    const size_t count = solver->mesh->element_count;
    vec3 *normals;
    TVS_ALLOCATE(&solver->pool, normals, count);
    TVS_TRY(tvs_pool_check(&solver->pool, error));
    tvseg_denoiser_get_normals(denoiser, (double *)normals, count, NULL);
    tvs_pool_free(&solver->pool, solver->overlay.normals);
    solver->overlay.normals = normals;
    solver->denoised = true;
    tvs_solver_invalidate(solver, TVS_STALE_INSTANCE);
    return TVSEG_OK;
}

static tvseg_status fit_and_take(tvseg_solver *solver, tvseg_denoiser *denoiser, tvseg_error *error)
{
    denoiser->threads = solver->threads;
    const tvs_deadline deadline = tvs_deadline_after(solver->time_limit, &solver->cancelled);
    TVS_TRY(tvs_denoiser_run_until(denoiser, deadline, NULL, NULL, error));
    return take_normals(solver, denoiser, error);
}

tvseg_status tvseg_solver_denoise(tvseg_solver *solver, const tvseg_denoiser *denoiser,
                                  tvseg_error *error)
{
    TVS_REQUIRE_IDLE(solver, error);
    if (denoiser && denoiser->mesh != solver->mesh)
        return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT,
                        "the denoiser and the solver have different meshes");
    if (denoiser)
        return take_normals(solver, denoiser, error);
    tvseg_denoiser *own;
    TVS_TRY(tvseg_denoiser_create(solver->mesh, &own, error));
    const tvseg_status status = fit_and_take(solver, own, error);
    tvseg_denoiser_free(own);
    return status;
}
