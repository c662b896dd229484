#include "ltv/stages.h"

#include "ltv/answer.h"
#include "ltv/costs.h"
#include "ltv/setup.h"

/* The pull on a jump of almost half a turn has no steady direction. It acts in full while the
 * centres find their way, and then fades out over the last 35 degrees. */
#define SHARP_ROUNDING 1e-3F
#define SMOOTH_ROUNDING 0.3F

/* Covers the offset of the starting centres from their labels. */
#define FIRST_LENIENCY 0.02F

/* One label everywhere can beat the local minimum under heavy smoothing, or on a tiny mesh. */
#define HEAVY_BETA 2.0
enum { TINY_MESH = 1024 };

/* A node searches the labels once for each pivot, and may pivot this often in one iteration. */
enum { SEARCHES_FOR_A_NODE = 8 };

/* Each stage returns the next, or itself if it is not done. */

static tvs_ltv_stage weigh(tvs_admm *state)
{
    state->penalties = tvs_ltv_load_penalties(&state->it, false, state->pass.threads);
    const bool may_lose =
        state->penalties.beta > HEAVY_BETA || state->it.problem->graph->node_count <= TINY_MESH;
    return may_lose ? TVS_LTV_PRICE_UNIFORM : TVS_LTV_READY;
}

static tvseg_status refresh_factor(tvs_admm *state, tvs_ltv_stage *next, tvseg_error *error)
{
    tvs_ltv_factor *factor = &state->factor;
    if (!tvs_ltv_wants_factor(state->settings->linear_solver, &state->penalties,
                              state->it.node_count))
        tvs_ltv_factor_release(factor);
    else if (state->stale_factor)
        TVS_TRY(tvs_ltv_factor_load(factor, &state->it, error));
    else if (factor->outcome == TVS_FACTORING_UNFINISHED)
        TVS_TRY(tvs_cholesky_factor(factor->cholesky, state->pass.threads, &state->pass.deadline,
                                    &factor->outcome, error));
    state->stale_factor = false;
    if (!factor->cholesky || factor->outcome != TVS_FACTORING_UNFINISHED)
        *next = TVS_LTV_NODES;
    return TVSEG_OK;
}

static tvs_ltv_stage update_nodes(tvs_admm *state)
{
    tvs_iterate *it = &state->it;
    it->leniency =
        state->progress.iterations > 0 ? (float)state->progress.primal_residual : FIRST_LENIENCY;
    if (!tvs_pass_run(&state->pass, it->node_count, TVS_LTV_GRAIN,
                      SEARCHES_FOR_A_NODE * tvs_ltv_search_time(it->problem),
                      state->kernels.nodes->update, it))
        return TVS_LTV_NODES;
    state->sums.faces = state->pass.sums;
    return TVS_LTV_EDGES;
}

static tvs_ltv_stage update_edges(tvs_admm *state)
{
    tvs_iterate *it = &state->it;
    it->rounding = state->progress.iterations < TVS_LTV_WINDOW ? SHARP_ROUNDING : SMOOTH_ROUNDING;
    state->sums.edges = tvs_parallel_sum(state->pass.threads, it->edge_count, TVS_LTV_GRAIN,
                                         state->kernels.edges->update, it);
    return TVS_LTV_ASSEMBLE;
}

static tvs_ltv_stage assemble(tvs_admm *state)
{
    const tvs_ltv_method method = tvs_ltv_choose_method(state->kernels.newton, &state->factor,
                                                        &state->penalties, state->it.node_count);
    state->system = tvs_ltv_assemble(&state->it, method, state->pass.threads);
    state->sums.forces = state->system.forces;
    return TVS_LTV_SOLVE;
}

/* Where the energy is concave, the iteration cycles until the penalty outweighs that. */
static void adapt(tvs_admm *state)
{
    const tvs_ltv_progress *progress = &state->progress;
    if (progress->stalled)
        tvs_ltv_stiffen(&state->it, progress->miss, state->pass.threads);
    const bool signs_due =
        state->it.problem->unoriented && progress->iterations % TVS_LTV_WINDOW == 1;
    state->stale_factor = progress->stalled || signs_due;
}

/* Until it has converged, the iterate's energy is too high by a margin that soon falls. */
static bool loses_to_uniform(const tvs_admm *state, const tvs_report *report)
{
    if (state->uniform.energy == INFINITY)
        return false;
    if (state->penalties.beta <= HEAVY_BETA && report->outcome != TVSEG_OUTCOME_CONVERGED)
        return false;
    const double windows = (double)state->progress.iterations / TVS_LTV_WINDOW;
    const double margin = report->outcome == TVSEG_OUTCOME_CONVERGED ? 0 : 4 / (windows * windows);
    return report->energy - state->uniform.energy >
           margin * (state->uniform.energy - state->it.least_energy);
}

static void restart_from_uniform(tvs_admm *state)
{
    tvs_iterate_restart(&state->it, state->uniform.labels, state->pass.threads);
    state->penalties = tvs_ltv_load_penalties(&state->it, true, state->pass.threads);
    state->progress = (tvs_ltv_progress){0};
    state->restarted = state->stale_factor = true;
}

static tvs_ltv_stage judge(tvs_admm *state)
{
    tvs_report *report = &state->report;
    *report = tvs_ltv_judge(&state->progress, &state->sums, &state->penalties,
                            state->settings->tolerance);
    report->energy += state->it.least_energy;
    adapt(state);
    if (!state->restarted && loses_to_uniform(state, report)) {
        restart_from_uniform(state);
        report->outcome = TVSEG_OUTCOME_UNFINISHED;
    }
    return TVS_LTV_READY;
}

static void sum_least_costs(void *context, tvs_block block, double *sums)
{
    const tvs_problem *problem = ((const tvs_admm *)context)->it.problem;
    for (size_t n = block.begin; n < block.end; n++)
        sums[0] += problem->areas[n] *
                   tvs_problem_cost(problem, n, tvs_problem_cheapest_label(problem, n));
}

static tvs_ltv_stage report_separable(tvs_admm *state)
{
    const tvs_problem *problem = state->it.problem;
    if (!tvs_pass_run(&state->pass, problem->graph->node_count, TVS_LTV_GRAIN,
                      tvs_ltv_search_time(problem), sum_least_costs, state))
        return TVS_LTV_SUM_LEAST_COSTS;
    state->report = TVS_EMPTY_REPORT;
    state->report.outcome = TVSEG_OUTCOME_CONVERGED;
    state->report.energy = state->pass.sums.of[0];
    state->report.primal_residual = state->report.dual_residual = state->report.shortfall = 0;
    return TVS_LTV_READY;
}

/* All stages but the factor's, which alone can fail. */
static tvs_ltv_stage run_stage(tvs_admm *state)
{
    const tvs_problem *problem = state->it.problem;
    tvs_pass *pass = &state->pass;
    switch (state->stage) {
    case TVS_LTV_LOAD:
        return tvs_iterate_load_mixtures(&state->it, pass) ? TVS_LTV_WEIGH : state->stage;
    case TVS_LTV_WEIGH:
        return weigh(state);
    case TVS_LTV_PRICE_UNIFORM:
        return tvs_uniform_price(&state->uniform, problem, pass) ? TVS_LTV_SPREAD_UNIFORM
                                                                 : state->stage;
    case TVS_LTV_SPREAD_UNIFORM:
        return tvs_uniform_spread(&state->uniform, problem, pass) ? TVS_LTV_READY : state->stage;
    case TVS_LTV_NODES:
        return update_nodes(state);
    case TVS_LTV_EDGES:
        return update_edges(state);
    case TVS_LTV_ASSEMBLE:
        return assemble(state);
    case TVS_LTV_SOLVE:
        return tvs_ltv_solve(&state->system, &state->it, pass->threads, &pass->deadline)
                   ? TVS_LTV_JUDGE
                   : state->stage;
    case TVS_LTV_JUDGE:
        return judge(state);
    case TVS_LTV_SUM_LEAST_COSTS:
        return report_separable(state);
    default: /* ready */
        return tvs_ltv_is_separable(problem) ? TVS_LTV_SUM_LEAST_COSTS : TVS_LTV_FACTOR;
    }
}

tvseg_status tvs_ltv_proceed(tvs_admm *state, tvseg_error *error)
{
    state->pass.threads = state->settings->threads;
    state->pass.deadline = state->settings->deadline;
    do {
        tvs_ltv_stage next = state->stage;
        if (state->stage == TVS_LTV_FACTOR)
            TVS_TRY(refresh_factor(state, &next, error));
        else
            next = run_stage(state);
        if (next != state->stage)
            tvs_ltv_enter(state, next);
    } while (state->stage != TVS_LTV_READY && !tvs_deadline_passed(&state->pass.deadline));
    return TVSEG_OK;
}
