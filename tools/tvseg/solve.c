#include "clock.h"
#include "interrupt.h"
#include "job.h"
#include "load.h"
#include "message.h"

static bool set_reals(tvseg_solver *solver, const settings *wanted)
{
    const struct {
        tvseg_status (*set)(tvseg_solver *solver, double value, tvseg_error *error);
        double value;
    } reals[] = {
        {tvseg_solver_set_beta, wanted->beta},
        {tvseg_solver_set_smoothness, wanted->smoothness},
        {tvseg_solver_set_crease_angle, wanted->crease_angle / 180 * M_PI},
        {tvseg_solver_set_min_region_area, wanted->min_region_area},
        {tvseg_solver_set_tolerance, wanted->tolerance},
        {tvseg_solver_set_shape_tolerance, wanted->max_distance},
    };
    tvseg_error error;
    for (size_t i = 0; i < COUNT_OF(reals); i++)
        if (is_given(reals[i].value) &&
            !worked(reals[i].set(solver, reals[i].value, &error), &error))
            return false;
    return true;
}

static bool set_parameters(tvseg_solver *solver, const double *values)
{
    tvseg_error error;
    for (tvseg_parameter p = TVSEG_PARAMETER_TAU; p <= TVSEG_PARAMETER_RHO; p++)
        if (is_given(values[p]) &&
            !worked(tvseg_solver_set_parameter(solver, p, values[p], &error), &error))
            return false;
    return true;
}

static bool set_choices(tvseg_solver *solver, const settings *wanted)
{
    const double limit =
        given_or(wanted->iteration_limit, (double)tvseg_solver_iteration_limit(solver));
    const tvseg_model model =
        wanted->command == COMMAND_SHAPES ? TVSEG_MODEL_SHAPES : (tvseg_model)wanted->model;
    const tvseg_linear_solver linear_solver = (tvseg_linear_solver)wanted->linear_solver;
    tvseg_error error;
    const bool failed =
        tvseg_solver_set_threads(solver, (int)given_or(wanted->threads, 0), &error) ||
        tvseg_solver_set_model(solver, model, &error) ||
        tvseg_solver_set_method(solver, (tvseg_method)wanted->method, &error) ||
        tvseg_solver_set_linear_solver(solver, linear_solver, &error) ||
        tvseg_solver_set_cost(solver, (tvseg_cost)wanted->cost, &error) ||
        tvseg_solver_set_unoriented(solver, wanted->unoriented, &error) ||
        tvseg_solver_set_iteration_limit(solver, (size_t)limit, &error) ||
        (wanted->kinds && tvseg_solver_set_shape_kinds(solver, wanted->kinds, &error));
    return !failed || FAIL("%s", error.message);
}

static bool set_fitted_normals(job *work, tvseg_solver *solver)
{
    tvseg_error error;
    tvseg_denoiser *denoiser;
    const bool set = fit_surface(work, &denoiser) &&
                     worked(tvseg_solver_denoise(solver, denoiser, &error), &error);
    tvseg_denoiser_free(denoiser);
    return set;
}

static bool set_labels(job *work, tvseg_solver *solver)
{
    tvseg_error error;
    if (work->given_labels)
        return worked(tvseg_solver_set_labelset(solver, work->given_labels, &error), &error);
    const double start = now();
    progress_stage(&work->line, "learning labels");
    const bool failed = tvseg_solver_set_time_limit(solver, seconds_left(work), &error) ||
                        tvseg_solver_learn_labelset(solver, work->wanted->labels.count, &error);
    progress_clear(&work->line);
    work->seconds.learn = seconds_since(start);
    return !failed || FAIL("%s", error.message);
}

static bool iterate(job *work, tvseg_solver *solver)
{
    tvseg_error error;
    progress_stage(&work->line, "solving");
    const bool failed = tvseg_solver_set_time_limit(solver, seconds_left(work), &error) ||
                        tvseg_solver_run(solver, progress_update, &work->line, &error) ||
                        tvseg_solver_get_result(solver, &work->result, &error);
    progress_clear(&work->line);
    work->iterations = tvseg_solver_iterations(solver);
    return !failed || FAIL("%s", error.message);
}

static bool configure(job *work, tvseg_solver *solver)
{
    const settings *wanted = work->wanted;
    return set_choices(solver, wanted) && set_reals(solver, wanted) &&
           set_parameters(solver, wanted->parameters) &&
           (!wanted->denoise || set_fitted_normals(work, solver)) &&
           (wanted->command == COMMAND_SHAPES || set_labels(work, solver)) &&
           (!wanted->constraints || apply_constraints(wanted->constraints, solver));
}

/* Of the input, and not of the fitted normals. Whoever has cut a run short is not kept waiting. */
static bool measure_noise(job *work, tvseg_solver *solver)
{
    const settings *wanted = work->wanted;
    const tvseg_outcome outcome = tvseg_result_outcome(work->result);
    if (wanted->command != COMMAND_SEGMENT || (wanted->quiet && !wanted->json) ||
        outcome == TVSEG_OUTCOME_CANCELLED || outcome == TVSEG_OUTCOME_TIME_LIMIT)
        return true;
    tvseg_error error;
    const bool failed =
        (wanted->denoise && tvseg_solver_set_normals(solver, NULL, 0, &error)) ||
        tvseg_solver_measure_noise(solver, &work->noise.strength, &work->noise.width, &error);
    return !failed || FAIL("%s", error.message);
}

bool solve(job *work)
{
    const double start = now();
    tvseg_error error;
    tvseg_solver *solver;
    if (!worked(tvseg_solver_create(work->mesh, &solver, &error), &error))
        return false;
    catch_interrupts_for_solver(solver);
    bool solved = configure(work, solver) && iterate(work, solver);
    work->seconds.solve = seconds_since(start) - work->seconds.denoise - work->seconds.learn;
    solved = solved && measure_noise(work, solver);
    catch_interrupts_for_solver(NULL);
    tvseg_solver_free(solver);
    return solved;
}
