/* Catching up with the changes that setters have noted. */
#include "core/clock.h"
#include "solver/solver.h"
#include "tuning/beta.h"

void tvs_solver_drop_driver(tvseg_solver *solver)
{
    if (solver->state)
        solver->driver->destroy(solver->state);
    solver->state = NULL;
}

void tvs_solver_muster(tvseg_solver *solver)
{
    solver->settings.threads = tvs_team_threads(&solver->team);
    solver->settings.spare_threads = solver->team.size - solver->settings.threads;
}

static void point_at_labels(const tvseg_solver *solver, tvs_problem *problem)
{
    problem->label_count = solver->labelset ? solver->labelset->count : 0;
    problem->labels = solver->labelset ? solver->labelset->directions : NULL;
    problem->label_tree = solver->label_tree.count ? &solver->label_tree : NULL;
    problem->cost = solver->cost;
    problem->cost_matrix = solver->cost_matrix;
    problem->pins = solver->pins;
    problem->forbidden = solver->forbidden;
    problem->start_labels = solver->start_labels;
}

tvseg_status tvs_solver_prepare_instance(tvseg_solver *solver, tvseg_error *error)
{
    if (solver->stale & TVS_STALE_DRIVER)
        tvs_solver_drop_driver(solver);
    if (!solver->state) /* a driver has scratch space for the threads that it started with */
        solver->team = tvs_team_for(solver->threads, solver->mesh->element_count);
    tvs_solver_muster(solver);
    const int threads = solver->settings.threads;
    if (solver->stale & TVS_STALE_INSTANCE)
        TVS_TRY(
            tvs_instance_load(&solver->instance, solver->mesh, &solver->overlay, threads, error));
    solver->stale &= TVS_STALE_ITERATE;
    return TVSEG_OK;
}

static tvseg_status choose_beta(tvseg_solver *solver, tvseg_error *error)
{
    TVS_TRY(tvs_solver_survey(solver, error));
    const double smoothness = solver->denoised
                                  ? tvs_solver_fitted_smoothness(solver)
                                  : tvs_beta_for(&solver->survey, solver->model, solver->cost);
    solver->beta = smoothness * solver->mesh->scale;
    return TVSEG_OK;
}

tvseg_status tvs_solver_prepare_problem(tvseg_solver *solver, tvseg_error *error)
{
    tvs_problem *problem = &solver->instance.problem;
    TVS_TRY(tvs_solver_prepare_instance(solver, error));
    point_at_labels(solver, problem);
    solver->settings.shapes.min_area = solver->min_region_area;
    if (isnan(solver->beta) && solver->model != TVSEG_MODEL_SHAPES)
        TVS_TRY(choose_beta(solver, error));
    problem->beta = solver->beta / solver->mesh->scale;
    return TVSEG_OK;
}

static tvseg_status prepare_driver(tvseg_solver *solver, const tvs_driver *driver,
                                   tvseg_error *error)
{
    solver->driver = driver;
    const tvseg_status status =
        solver->state
            ? driver->update(solver->state, error)
            : driver->create(&solver->instance.problem, &solver->settings, &solver->state, error);
    if (status != TVSEG_OK)
        tvs_solver_drop_driver(solver);
    return status;
}

/* Shapes are labels of the driver's own, so nothing that names a label can apply to them. */
static tvseg_status check_labels(const tvseg_solver *solver, tvseg_error *error)
{
    if (solver->pins || solver->forbidden || solver->cost_matrix || solver->start_labels)
        TVS_TRY(tvs_check_directions(solver, "a pin, forbidden label, start label or cost matrix",
                                     error));
    return solver->model == TVSEG_MODEL_SHAPES ? TVSEG_OK : tvs_check_labelset(solver, error);
}

tvseg_status tvs_solver_prepare(tvseg_solver *solver, tvseg_error *error)
{
    if (!solver->stale)
        return TVSEG_OK;
    const double start = tvs_clock();
    const tvs_driver *driver = NULL;
    TVS_TRY(check_labels(solver, error));
    TVS_TRY(tvs_find_driver(solver->model, solver->method, &driver, error));
    TVS_TRY(tvs_solver_prepare_problem(solver, error));
    TVS_TRY(prepare_driver(solver, driver, error));
    solver->stale = 0;
    solver->seconds += tvs_clock() - start;
    return TVSEG_OK;
}
