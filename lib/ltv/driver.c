#include "ltv/driver.h"

#include "ltv/answer.h"
#include "ltv/setup.h"
#include "ltv/stages.h"

/* A separable problem needs no mixtures, so it leaves them as they are. */
static tvseg_status update(void *handle, tvseg_error *error)
{
    tvs_admm *state = handle;
    if (state->settings->linear_solver == TVSEG_LINEAR_SOLVER_CHOLMOD)
        TVS_TRY(tvs_require_cholmod(error));
    if (state->stage >= TVS_LTV_NODES && state->stage <= TVS_LTV_SOLVE)
        tvs_iterate_halt(&state->it);
    state->progress = (tvs_ltv_progress){0};
    state->it.loaded = 0;
    if (tvs_ltv_is_separable(state->it.problem)) {
        tvs_ltv_enter(state, TVS_LTV_READY);
        return TVSEG_OK;
    }
    TVS_TRY(tvs_iterate_load_labels(&state->it, error));
    state->uniform.energy = INFINITY;
    state->restarted = false;
    state->stale_factor = true;
    tvs_ltv_enter(state, TVS_LTV_LOAD);
    return tvs_ltv_proceed(state, error);
}

tvseg_status tvs_ltv_create(const tvs_problem *problem, const tvs_settings *settings,
                            tvs_ltv_kernels kernels, void **handle, tvseg_error *error)
{
    tvs_pool pool = {0};
    tvs_admm *state;
    *handle = TVS_ALLOCATE(&pool, state, 1);
    if (!state)
        return TVS_OUT_OF_MEMORY(error);
    *state = (tvs_admm){.it.pool = pool, .settings = settings, .kernels = kernels};
    tvs_uniform_allocate(&state->uniform, problem, &state->it.pool);
    TVS_TRY(tvs_iterate_create(&state->it, problem, settings->threads, error));
    return update(state, error);
}

static tvseg_status create(const tvs_problem *problem, const tvs_settings *settings, void **handle,
                           tvseg_error *error)
{
    return tvs_ltv_create(problem, settings, tvs_ltv_kernels_for(settings->isa), handle, error);
}

static tvseg_status step(void *handle, tvs_report *report, tvseg_error *error)
{
    tvs_admm *state = handle;
    if (state->stage < TVS_LTV_READY) /* the rest of the set-up comes first */
        TVS_TRY(tvs_ltv_proceed(state, error));
    if (state->stage >= TVS_LTV_READY)
        TVS_TRY(tvs_ltv_proceed(state, error));
    *report = state->stage == TVS_LTV_READY ? state->report : TVS_EMPTY_REPORT;
    report->put_off = state->stage != TVS_LTV_READY;
    return TVSEG_OK;
}

static tvseg_status make_answer(void *handle, tvs_answer *answer, tvseg_error *error)
{
    const tvs_admm *state = handle;
    TVS_TRY(
        tvs_ltv_answer(&state->it, state->settings, state->progress.spare_energy, answer, error));
    if (state->progress.converged)
        tvs_uniform_prefer(&state->uniform, state->it.problem, state->settings->threads, answer);
    return TVSEG_OK;
}

static void destroy(void *handle)
{
    tvs_admm *state = handle;
    if (!state)
        return;
    tvs_ltv_factor_release(&state->factor);
    tvs_pool_release(&state->it.pool);
}

const tvs_driver tvs_ltv_driver = {
    .create = create, .update = update, .step = step, .answer = make_answer, .destroy = destroy};
