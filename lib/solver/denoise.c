/* Giving the solver the normals of a fitted surface. */
#include "denoise/denoiser.h"
#include "solver/solver.h"
#include "tuning/beta.h"

/* What a survey finds in fitted normals is mostly detail that the fit chose to keep. Not so for
 * terraces, whose steps it has taken for creases. */
static const double DETAIL_SHARE = 0.3;

/* White noise, which reads up to the first width, leaves nothing that smoothing would mend. Bumps
 * leave long, low waves that no survey can tell from shape, and get a share of the input's beta. */
static const double WHITE_WIDTH = 1.2, WAVY_WIDTH = 1.5, WAVE_SHARE = 0.5;

/* Labels are learned as if this part of the input's noise were left, or they would tell the fit's
 * own errors apart. */
static const double NOISE_SHARE = 0.5;

double tvs_solver_fitted_smoothness(const tvseg_solver *solver)
{
    tvs_survey input = solver->survey;
    input.noise = solver->input_noise;
    const double waves = fmin((input.noise.width - WHITE_WIDTH) / (WAVY_WIDTH - WHITE_WIDTH), 1);
    const double share = solver->survey.terraced || input.noise.strength == 0 ? 1 : DETAIL_SHARE;
    return fmax(share * tvs_beta_for(&solver->survey, solver->model, solver->cost),
                WAVE_SHARE * waves * tvs_beta_for(&input, solver->model, solver->cost));
}

tvs_survey tvs_solver_fitted_survey(const tvseg_solver *solver)
{
    tvs_survey survey = solver->survey;
    const tvs_noise left = {NOISE_SHARE * solver->input_noise.strength, solver->input_noise.width};
    if (left.strength > survey.noise.strength)
        survey.noise = left;
    return survey;
}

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
    solver->input_noise = denoiser->fit ? tvs_fit_noise(denoiser->fit) : (tvs_noise){0};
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
