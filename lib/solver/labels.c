/* Giving the solver its label set. */
#include "solver/solver.h"
#include "tuning/learn.h"

/* Up to this many labels, a look at each is as quick as a search. */
enum { MOST_WITHOUT_TREE = 32 };

static tvseg_status build_tree(tvseg_solver *solver, const tvseg_labelset *labelset,
                               tvseg_error *error)
{
    tvs_pool pool = {.lasting = true};
    tvs_direction_tree tree = {0};
    const tvseg_status status =
        labelset->count > MOST_WITHOUT_TREE
            ? tvs_direction_tree_build(&tree, labelset->directions, labelset->count, &pool, error)
            : TVSEG_OK;
    tvs_pool_release(status == TVSEG_OK ? &solver->tree_pool : &pool);
    TVS_TRY(status);
    solver->tree_pool = pool;
    solver->label_tree = tree;
    return TVSEG_OK;
}

static tvseg_status adopt_labelset(tvseg_solver *solver, const tvseg_labelset *labelset,
                                   tvseg_error *error)
{
    TVS_TRY(build_tree(solver, labelset, error));
    tvs_solver_drop_driver(solver);
    tvseg_labelset *previous = solver->labelset; /* which may be the same */
    solver->labelset = tvs_labelset_retain(labelset);
    tvseg_labelset_free(previous);
    tvseg_solver_clear_constraints(solver, NULL);
    tvseg_solver_set_cost_matrix(solver, NULL, 0, 0, NULL);
    tvs_pool_free(&solver->pool, solver->start_labels);
    solver->start_labels = NULL;
    return TVSEG_OK;
}

tvseg_status tvseg_solver_set_labelset(tvseg_solver *solver, const tvseg_labelset *labelset,
                                       tvseg_error *error)
{
    TVS_REQUIRE_IDLE(solver, error);
    TVS_REQUIRE(labelset, error);
    return adopt_labelset(solver, labelset, error);
}

static tvs_problem without_labels(const tvs_problem *problem)
{
    return (tvs_problem){.mesh = problem->mesh,
                         .graph = problem->graph,
                         .normals = problem->normals,
                         .areas = problem->areas,
                         .lengths = problem->lengths,
                         .beta = problem->beta,
                         .cost = problem->cost,
                         .unoriented = problem->unoriented};
}

static tvseg_status learn(tvseg_solver *solver, size_t count, tvseg_error *error)
{
    TVS_TRY(tvs_solver_finish_survey(solver, error));
    TVS_TRY(tvs_solver_prepare_problem(solver, error));
    TVS_TRY(tvs_solver_survey(solver, error));
    const tvs_problem problem = without_labels(&solver->instance.problem);
    const tvs_survey survey = solver->denoised ? tvs_solver_fitted_survey(solver) : solver->survey;
    const tvs_lesson lesson = {.problem = &problem,
                               .survey = &survey,
                               .model = solver->model,
                               .settings = &solver->settings,
                               .count = count,
                               .fitted = solver->denoised && solver->input_noise.strength > 0};
    tvseg_labelset *learned = NULL;
    TVS_TRY(tvs_learn_labels(&lesson, &learned, error));
    const tvseg_status status = adopt_labelset(solver, learned, error);
    tvseg_labelset_free(learned);
    return status;
}

tvseg_status tvseg_solver_learn_labelset(tvseg_solver *solver, size_t count, tvseg_error *error)
{
    TVS_REQUIRE_IDLE(solver, error);
    TVS_TRY(tvs_check_directions(solver, "learning labels", error));
    if (count > TVSEG_MAX_LABELS)
        return TVS_FAIL(error, TVSEG_ERROR_LIMIT, "%zu labels are more than the limit of %d", count,
                        TVSEG_MAX_LABELS);
    solver->settings.deadline = tvs_deadline_after(solver->time_limit, &solver->cancelled);
    const tvseg_status status = learn(solver, count, error);
    solver->settings.deadline = (tvs_deadline){0};
    return status;
}

const tvseg_labelset *tvseg_solver_labelset(const tvseg_solver *solver)
{
    return solver ? solver->labelset : NULL;
}

tvseg_status tvseg_solver_set_start_labels(tvseg_solver *solver, const uint32_t *labels,
                                           size_t count, tvseg_error *error)
{
    TVS_REQUIRE_IDLE(solver, error);
    if (labels) {
        TVS_TRY(tvs_check_labelset(solver, error));
        TVS_TRY(tvs_check_element_count(solver, count, error));
        for (size_t t = 0; t < count; t++)
            if (labels[t] != TVSEG_NO_LABEL)
                TVS_TRY(tvs_check_label(solver, t, labels[t], error));
    }
    uint32_t *copy = tvs_solver_copy(solver, labels, count, sizeof *copy);
    TVS_TRY(tvs_pool_check(&solver->pool, error));
    tvs_pool_free(&solver->pool, solver->start_labels);
    solver->start_labels = copy;
    tvs_solver_invalidate(solver, TVS_STALE_DRIVER);
    return TVSEG_OK;
}

const uint32_t *tvseg_solver_start_labels(const tvseg_solver *solver)
{
    return solver ? solver->start_labels : NULL;
}
