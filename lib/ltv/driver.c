#include "ltv/driver.h"

#include "ltv/answer.h"
#include "ltv/newton.h"
#include "ltv/progress.h"
#include "ltv/setup.h"
#include "ltv/uniform.h"

/* The pull on a jump of almost half a turn has no steady direction. It acts in full while the
 * centres find their way, and then fades out over the last 35 degrees. */
#define SHARP_ROUNDING 1e-3F
#define SMOOTH_ROUNDING 0.3F

/* Covers the offset of the starting centres from their labels. */
#define FIRST_LENIENCY 0.02F

/* One label everywhere can beat the local minimum under heavy smoothing, or on a tiny mesh. */
#define HEAVY_BETA 2.0
enum { TINY_MESH = 1024 };

typedef struct admm {
    tvs_iterate it;
    const tvs_settings *settings;
    tvs_ltv_kernels kernels;
    tvs_penalties penalties;
    tvs_ltv_progress progress;
    tvs_ltv_factor factor;
    tvs_uniform uniform; /* its energy is infinite if beta is small */
    bool restarted;      /* from the uniform labelling */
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
    state->penalties = tvs_ltv_load_penalties(&state->it, false, threads);
    state->uniform =
        state->penalties.beta > HEAVY_BETA || state->it.problem->graph->node_count <= TINY_MESH
            ? tvs_ltv_find_uniform(state->it.problem, threads)
            : (tvs_uniform){0, INFINITY};
    state->restarted = false;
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
    return tvs_ltv_create(problem, settings, tvs_ltv_kernels_for(settings->isa), handle, error);
}

static tvseg_status refresh_factor(admm *state, tvseg_error *error)
{
    if (!tvs_ltv_wants_factor(state->settings->linear_solver, &state->penalties,
                              state->it.node_count))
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
    it->leniency =
        state->progress.iterations > 0 ? (float)state->progress.primal_residual : FIRST_LENIENCY;
    it->rounding = state->progress.iterations < TVS_LTV_WINDOW ? SHARP_ROUNDING : SMOOTH_ROUNDING;
    tvs_ltv_sums sums;
    sums.faces = run(state, state->kernels.nodes->update, it->node_count);
    sums.edges = run(state, state->kernels.edges->update, it->edge_count);
    const tvs_ltv_method method = tvs_ltv_choose_method(state->kernels.newton, &state->factor,
                                                        &state->penalties, it->node_count);
    sums.forces = tvs_ltv_newton_step(it, &method, state->settings->threads);
    return sums;
}

/* Where the energy is concave, the iteration cycles until the penalty outweighs that. */
static void adapt(admm *state)
{
    const tvs_ltv_progress *progress = &state->progress;
    if (progress->stalled)
        tvs_ltv_stiffen(&state->it, progress->miss, state->settings->threads);
    const bool signs_due =
        state->it.problem->unoriented && progress->iterations % TVS_LTV_WINDOW == 1;
    state->stale_factor = progress->stalled || signs_due;
}

/* Until it has converged, the iterate's energy is too high by a margin that soon falls. */
static bool loses_to_uniform(const admm *state, const tvs_report *report)
{
    if (state->penalties.beta <= HEAVY_BETA && report->outcome != TVSEG_OUTCOME_CONVERGED)
        return false;
    const double windows = (double)state->progress.iterations / TVS_LTV_WINDOW;
    const double margin = report->outcome == TVSEG_OUTCOME_CONVERGED ? 0 : 4 / (windows * windows);
    return report->energy - state->uniform.energy >
           margin * (state->uniform.energy - state->it.least_energy);
}

static void restart_from_uniform(admm *state)
{
    tvs_iterate_restart(&state->it, state->uniform.label, state->settings->threads);
    state->penalties = tvs_ltv_load_penalties(&state->it, true, state->settings->threads);
    state->progress = (tvs_ltv_progress){0};
    state->restarted = state->stale_factor = true;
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
    if (!state->restarted && loses_to_uniform(state, report)) {
        restart_from_uniform(state);
        report->outcome = TVSEG_OUTCOME_UNFINISHED;
    }
    return TVSEG_OK;
}

static tvseg_status make_answer(void *handle, tvs_answer *answer, tvseg_error *error)
{
    const admm *state = handle;
    const int threads = state->settings->threads;
    TVS_TRY(tvs_ltv_answer(&state->it, state->progress.spare_energy, threads, answer, error));
    if (state->progress.converged)
        tvs_ltv_prefer_uniform(state->uniform, state->it.problem, threads, answer);
    return TVSEG_OK;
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
