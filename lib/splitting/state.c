#include "splitting/state.h"

#include "core/system.h"

enum { BYTES_FOR_A_NODE = 900 }; /* besides its slots */

/* Keeps the edges' multiplier, at most beta / rho, within half a radian. */
static const double RHO_BY_BETA = 2;

/* Memory is handed out on trust, so asking for too much would end in the process being killed. */
static tvseg_status check_memory(const tvs_problem *problem, double more, tvseg_error *error)
{
    const double installed = tvs_system_memory();
    const size_t count = problem->graph->node_count;
    const double needed =
        more + (double)count * (double)(BYTES_FOR_A_NODE + problem->label_count * sizeof(tvs_slot));
    if (installed <= 0 || needed <= 0.75 * installed)
        return TVSEG_OK;
    return TVS_FAIL(error, TVSEG_ERROR_LIMIT,
                    "the paper's splitting needs %.0f GB for %zu triangles and %zu labels, of the "
                    "%.0f GB that this machine has: use the default method",
                    needed / 1e9, count, problem->label_count, installed / 1e9);
}

static tvseg_status choose_linear_solver(tvs_splitting *s, tvseg_error *error)
{
    if (!s->uses_newton || s->settings->linear_solver != TVSEG_LINEAR_SOLVER_CHOLMOD) {
        tvs_direct_free(s->newton.direct);
        s->newton.direct = NULL;
        return TVSEG_OK;
    }
    if (!s->newton.direct)
        TVS_TRY(tvs_direct_create(s->objective.graph, &s->newton.direct, error));
    return check_memory(s->iterate.problem, tvs_direct_bytes(s->newton.direct), error);
}

static void choose_rho(tvs_splitting *s)
{
    const double given = s->settings->parameters[TVSEG_PARAMETER_RHO];
    const double own =
        fmax(TVS_BASE_RHO * s->iterate.cost_scale, RHO_BY_BETA * s->iterate.problem->beta);
    s->may_raise_rho = isnan(given);
    s->first_rho = isnan(given) ? own : given;
    tvs_iterate_set_rho(&s->iterate, s->first_rho);
}

void tvs_splitting_keep_if_best(tvs_splitting *s, tvs_report report)
{
    tvs_draft_write(&s->draft, &s->iterate);
    report.energy = tvs_answer_energy(&s->draft, s->iterate.problem, s->iterate.threads);
    if (report.energy >= s->best_report.energy)
        return;
    const tvs_answer spare = s->best;
    s->best = s->draft;
    s->draft = spare;
    s->best_report = report;
}

static tvseg_status load(tvs_splitting *s, bool afresh, tvseg_error *error)
{
    TVS_TRY(choose_linear_solver(s, error));
    tvs_iterate_load(&s->iterate, afresh);
    choose_rho(s);
    s->iteration = afresh ? 0 : s->iteration;
    s->watch = (tvs_watch){0};
    s->diverged = false;
    tvs_report start = s->best_report = TVS_EMPTY_REPORT;
    start.primal_residual = 0;
    start.dual_residual = INFINITY;
    tvs_splitting_keep_if_best(s, start);
    return TVSEG_OK;
}

static tvseg_status allocate(tvs_splitting *s, tvseg_error *error)
{
    const size_t node_count = s->objective.graph->node_count;
    tvs_iterate_allocate(&s->iterate, &s->pool);
    tvs_objective_allocate(&s->objective, &s->pool);
    if (s->uses_newton)
        tvs_newton_allocate(&s->newton, &s->objective, &s->pool);
    else
        tvs_descent_allocate(&s->descent, node_count, &s->pool);
    tvs_draft_allocate(&s->draft, node_count, &s->pool);
    tvs_draft_allocate(&s->best, node_count, &s->pool);
    return tvs_pool_check(&s->pool, error);
}

tvseg_status tvs_splitting_create(const tvs_problem *problem, const tvs_settings *settings,
                                  bool uses_newton, void **state, tvseg_error *error)
{
    *state = NULL;
    if (problem->unoriented)
        return TVS_FAIL(error, TVSEG_ERROR_UNSUPPORTED,
                        "the paper's splitting needs oriented normals: use the default method");
    TVS_TRY(check_memory(problem, 0, error));
    tvs_pool pool = {0};
    tvs_splitting *s;
    if (!TVS_ALLOCATE(&pool, s, 1))
        return TVS_OUT_OF_MEMORY(error);
    *s = (tvs_splitting){
        .pool = pool,
        .settings = settings,
        .iterate = {.problem = problem, .threads = tvs_most_threads(settings)},
        .uses_newton = uses_newton,
        .objective = {.graph = problem->graph, .threads = tvs_most_threads(settings)}};
    *state = s;
    TVS_TRY(allocate(s, error));
    return load(s, true, error);
}

/* Without beta the fresh start is the solution, and a diverged iterate is no start at all. */
tvseg_status tvs_splitting_update(void *state, tvseg_error *error)
{
    tvs_splitting *s = state;
    return load(s, s->diverged || s->iterate.problem->beta == 0, error);
}

void tvs_splitting_destroy(void *state)
{
    tvs_splitting *s = state;
    tvs_direct_free(s->newton.direct);
    tvs_pool_release(&s->pool);
}
