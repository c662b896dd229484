#include "ltv/driver.h"

#include "ltv/answer.h"
#include "ltv/newton.h"
#include "ltv/progress.h"
#include "ltv/setup.h"

/* The pull on a jump of almost half a turn has no steady direction. It acts in full while the
 * centres find their way, and then fades out over the last 35 degrees. */
#define SHARP_ROUNDING 1e-3F
#define SMOOTH_ROUNDING 0.3F

/* Only nodes that miss their mean by more than this, and by twice the average, are stiffened. */
#define LEAST_MISS 1e-5

typedef struct admm {
    tvs_iterate it;
    const tvs_settings *settings;
    tvs_ltv_kernels kernels;
    tvs_penalties penalties;
    tvs_ltv_progress progress;
    tvs_ltv_factor factor;
    bool loaded;       /* the iterate has mixtures, which it never needs for a separable problem */
    bool stale_factor; /* the penalties have changed */
} admm;

static tvseg_status update(void *handle, tvseg_error *error)
{
    admm *state = handle;
    const int threads = state->settings->threads;
    state->progress = (tvs_ltv_progress){0};
    if (tvs_ltv_is_separable(state->it.problem))
        return TVSEG_OK;
    TVS_TRY(tvs_iterate_load_mixtures(&state->it, !state->loaded, threads, error));
    state->penalties = tvs_ltv_load_penalties(&state->it, threads);
    state->loaded = state->stale_factor = true;
    return TVSEG_OK;
}

tvseg_status tvs_ltv_create(const tvs_problem *problem, const tvs_settings *settings,
                            tvs_ltv_kernels kernels, void **handle, tvseg_error *error)
{
    tvs_pool pool = {0};
    admm *state;
    *handle = TVS_ALLOCATE(&pool, state, 1);
    if (!state)
        return TVS_OUT_OF_MEMORY(error);
    *state = (admm){.it.pool = pool, .settings = settings, .kernels = kernels};
    TVS_TRY(tvs_iterate_create(&state->it, problem, settings->threads, error));
    return update(state, error);
}

static tvseg_status create(const tvs_problem *problem, const tvs_settings *settings, void **handle,
                           tvseg_error *error)
{
    const tvs_ltv_kernels kernels = {TVS_KERNELS_FOR(tvs_ltv_nodes, settings->isa),
                                     TVS_KERNELS_FOR(tvs_ltv_edges, settings->isa),
                                     TVS_KERNELS_FOR(tvs_ltv_newton, settings->isa)};
    return tvs_ltv_create(problem, settings, kernels, handle, error);
}

/* The root of the matrix's condition number, for a typical node. */
static size_t diagonal_steps(const tvs_penalties *penalties)
{
    return (size_t)ceil(sqrt(1 + 4 * penalties->edges / penalties->faces));
}

static bool wants_factor(const admm *state)
{
    return state->settings->linear_solver == TVSEG_LINEAR_SOLVER_CHOLMOD;
}

static tvseg_status refresh_factor(admm *state, tvseg_error *error)
{
    if (!wants_factor(state))
        tvs_ltv_factor_release(&state->factor);
    else if (state->stale_factor)
        TVS_TRY(tvs_ltv_factor_update(&state->factor, &state->it, error));
    state->stale_factor = false;
    return TVSEG_OK;
}

static tvs_sums run(admm *state, tvs_sum_fn *kernel, size_t count)
{
    return tvs_parallel_sum(state->settings->threads, count, TVS_LTV_GRAIN, kernel, &state->it);
}

static tvs_ltv_sums iterate(admm *state)
{
    tvs_iterate *it = &state->it;
    it->leniency = (float)state->progress.primal_residual;
    it->rounding = state->progress.iterations < TVS_LTV_WINDOW ? SHARP_ROUNDING : SMOOTH_ROUNDING;
    tvs_ltv_sums sums;
    sums.faces = run(state, state->kernels.nodes->update, it->node_count);
    sums.edges = run(state, state->kernels.edges->update, it->edge_count);
    sums.forces = run(state, state->kernels.newton->assemble, it->node_count);
    const bool factored = state->factor.usable;
    tvs_ltv_solve_system((tvs_ltv_system){
        it, state->kernels.newton, factored ? &state->factor : NULL, state->settings->threads,
        factored ? 1 : diagonal_steps(&state->penalties), sums.forces.of[TVS_SUM_PRODUCT]});
    return sums;
}

/* Where the energy is concave, the iteration cycles until the penalty outweighs that. */
static void adapt(admm *state)
{
    const tvs_ltv_progress *progress = &state->progress;
    if (progress->stalled)
        tvs_ltv_stiffen(&state->it, fmax(2 * progress->primal_residual, LEAST_MISS),
                        state->settings->threads);
    const bool signs_due =
        state->it.problem->unoriented && progress->iterations % TVS_LTV_WINDOW == 1;
    state->stale_factor = progress->stalled || signs_due;
}

static void sum_least_costs(void *context, tvs_block block, double *sums)
{
    const tvs_problem *problem = ((const admm *)context)->it.problem;
    for (size_t n = block.begin; n < block.end; n++)
        sums[0] += problem->areas[n] *
                   tvs_problem_cost(problem, n, tvs_problem_cheapest_label(problem, n));
}

static tvs_report report_separable(admm *state)
{
    const tvs_sums sums =
        tvs_parallel_sum(state->settings->threads, state->it.problem->graph->node_count,
                         TVS_LTV_GRAIN, sum_least_costs, state);
    tvs_report report = TVS_EMPTY_REPORT;
    report.outcome = TVSEG_OUTCOME_CONVERGED;
    report.energy = sums.of[0];
    report.primal_residual = report.dual_residual = report.shortfall = 0;
    return report;
}

static tvseg_status step(void *handle, tvs_report *report, tvseg_error *error)
{
    admm *state = handle;
    if (tvs_ltv_is_separable(state->it.problem)) {
        *report = report_separable(state);
        return TVSEG_OK;
    }
    TVS_TRY(refresh_factor(state, error));
    const tvs_ltv_sums sums = iterate(state);
    *report = tvs_ltv_judge(&state->progress, &sums, &state->penalties, state->settings->tolerance);
    report->energy += state->it.least_energy;
    adapt(state);
    return TVSEG_OK;
}

static tvseg_status make_answer(void *handle, tvs_answer *answer, tvseg_error *error)
{
    const admm *state = handle;
    return tvs_ltv_answer(&state->it, state->progress.spare_energy, state->settings->threads,
                          answer, error);
}

static void destroy(void *handle)
{
    admm *state = handle;
    if (!state)
        return;
    tvs_ltv_factor_release(&state->factor);
    tvs_pool_release(&state->it.pool);
}

const tvs_driver tvs_ltv_driver = {
    .create = create, .update = update, .step = step, .answer = make_answer, .destroy = destroy};
