#include "splitting/state.h"

#include "core/system.h"

/* Besides the slots. A piece of a factor is bounded, and so is its fill for each edge. */
enum { BYTES_FOR_A_NODE = 900, FACTOR_BYTES_FOR_AN_EDGE = 1500 };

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
                    "the paper's splitting needs %.0f GB for %zu elements and %zu labels, of the "
                    "%.0f GB that this machine has: use the default method",
                    needed / 1e9, count, problem->label_count, installed / 1e9);
}

static tvseg_status choose_linear_solver(tvs_splitting *s, tvseg_error *error)
{
    const tvs_graph *graph = s->objective.graph;
    if (!s->uses_newton || s->settings->linear_solver != TVSEG_LINEAR_SOLVER_CHOLMOD) {
        tvs_direct_release(&s->newton.direct);
        return TVSEG_OK;
    }
    TVS_TRY(tvs_require_cholmod(error));
    TVS_TRY(check_memory(s->iterate.problem, FACTOR_BYTES_FOR_AN_EDGE * (double)graph->edge_count,
                         error));
    return s->newton.direct.cholesky ? TVSEG_OK
                                     : tvs_direct_create(&s->newton.direct, graph, error);
}

/* An iteration that was put off is abandoned. What it has done is as good a start as any. */
static tvseg_status load(tvs_splitting *s, bool afresh, tvseg_error *error)
{
    TVS_TRY(choose_linear_solver(s, error));
    s->afresh |= afresh;
    s->iteration = s->afresh ? 0 : s->iteration;
    s->newton.stage = TVS_NEWTON_EXPAND;
    s->descent.search = (tvs_line_search){0};
    s->watch = (tvs_watch){0};
    s->diverged = false;
    s->report = TVS_EMPTY_REPORT;
    s->report.primal_residual = 0;
    s->report.dual_residual = INFINITY;
    s->setting_up = true;
    s->stage = TVS_SPLITTING_LOAD_NODES;
    tvs_pass_rewind(&s->pass);
    return tvs_splitting_proceed(s, error);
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
    tvs_direct_release(&s->newton.direct);
    tvs_pool_release(&s->pool);
}
