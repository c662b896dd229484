/* Taking a result: the driver's answer, with its energy and without its small regions. */
#include "primitives/primitive.h"
#include "regions/merge.h"
#include "solver/result.h"
#include "solver/solver.h"

/* Far from the optimum the gap cancels the energy, so it is widened by the rounding of both. */
#define GAP_MARGIN (1 + 1e-10)

/* Whoever has cut a run short is waiting, so its answer gets only this long to be polished. */
static const double HURRIED_SECONDS = 0.05;

/* Gives the nodes whose label differs from the answer's all of their new label. */
static void impose_labels(tvs_answer *answer, const tvs_problem *problem, const uint32_t *labels)
{
    tvs_assignment *phi = &answer->assignment;
    for (size_t n = 0, from = 0, to = 0; n < problem->graph->node_count; n++) {
        const bool changed = labels[n] != answer->labels[n];
        answer->labels[n] = labels[n];
        if (changed && answer->centres)
            answer->centres[n] = problem->labels[labels[n]];
        if (!phi->offsets)
            continue;
        for (size_t i = from; i < (changed ? from + 1 : phi->offsets[n + 1]); i++, to++) {
            phi->labels[to] = changed ? labels[n] : phi->labels[i];
            phi->weights[to] = changed ? 1 : phi->weights[i];
        }
        from = phi->offsets[n + 1];
        phi->offsets[n + 1] = to;
    }
}

static tvseg_status merge_small_regions(const tvseg_solver *solver, tvs_answer *answer,
                                        tvseg_error *error)
{
    const tvs_problem *problem = &solver->instance.problem;
    const size_t count = problem->graph->node_count;
    double *areas;
    uint32_t *labels;
    TVS_ALLOCATE(&answer->pool, areas, count);
    TVS_ALLOCATE(&answer->pool, labels, count);
    TVS_TRY(tvs_pool_check(&answer->pool, error));
    for (size_t n = 0; n < count; n++) {
        areas[n] = solver->mesh->areas[problem->graph->elements[n]];
        labels[n] = answer->labels[n];
    }
    TVS_TRY(tvs_regions_merge_small(problem, solver->model, areas, solver->min_region_area, labels,
                                    error));
    impose_labels(answer, problem, labels);
    return TVSEG_OK;
}

static double energy_of(const tvseg_solver *solver, const tvs_answer *answer)
{
    return tvs_solver_unscale(
        solver, tvs_answer_energy(answer, &solver->instance.problem, solver->settings.threads));
}

static tvseg_status take_directions(const tvseg_solver *solver, tvs_answer *answer,
                                    tvseg_result *result, tvseg_error *error)
{
    result->labelset = tvs_labelset_retain(solver->labelset);
    result->label_count = solver->labelset->count;
    result->beta = solver->beta;
    result->doubtful_centres = answer->doubtful_centres;
    if (solver->model == TVSEG_MODEL_ATV) {
        result->energy = tvs_solver_unscale(solver, answer->energy);
        result->lower_bound = result->energy - tvs_solver_unscale(solver, GAP_MARGIN * answer->gap);
    } else {
        result->energy = energy_of(solver, answer);
    }
    if (solver->min_region_area > 0) {
        TVS_TRY(merge_small_regions(solver, answer, error));
        result->energy = energy_of(solver, answer);
    }
    return TVSEG_OK;
}

static tvseg_status take_shapes(const tvseg_solver *solver, const tvs_answer *answer,
                                tvseg_result *result, tvseg_error *error)
{
    if (!TVS_ALLOCATE(&result->pool, result->shapes, answer->shape_count))
        return TVS_OUT_OF_MEMORY(error);
    for (size_t i = 0; i < answer->shape_count; i++)
        result->shapes[i] = answer->shapes[i];
    result->label_count = answer->shape_count;
    result->shape_tolerance = answer->shape_tolerance;
    result->beta = answer->beta * solver->mesh->scale;
    result->energy = tvs_solver_unscale(solver, answer->energy);
    return TVSEG_OK;
}

static tvseg_status ask_driver(tvseg_solver *solver, tvs_answer *answer, tvseg_error *error)
{
    const tvs_deadline of_run = solver->settings.deadline; /* a callback may be asking */
    const bool is_hurried =
        solver->outcome == TVSEG_OUTCOME_CANCELLED || solver->outcome == TVSEG_OUTCOME_TIME_LIMIT;
    solver->settings.deadline = tvs_deadline_after(is_hurried ? HURRIED_SECONDS : 0, NULL);
    const tvseg_status status = solver->driver->answer(solver->state, answer, error);
    solver->settings.deadline = of_run;
    return status;
}

static tvseg_status fill(tvseg_solver *solver, tvs_answer *answer, tvseg_result *result,
                         tvseg_error *error)
{
    TVS_TRY(ask_driver(solver, answer, error));
    TVS_TRY(solver->model == TVSEG_MODEL_SHAPES ? take_shapes(solver, answer, result, error)
                                                : take_directions(solver, answer, result, error));
    return tvs_solver_reorder(solver, answer, result, error);
}

tvseg_status tvseg_solver_get_result(tvseg_solver *solver, tvseg_result **result,
                                     tvseg_error *error)
{
    TVS_REQUIRE(result, error);
    *result = NULL;
    TVS_REQUIRE(solver, error);
    TVS_TRY(tvs_solver_prepare(solver, error));
    tvs_pool pool = {.lasting = true};
    tvseg_result *created;
    if (!TVS_ALLOCATE(&pool, created, 1))
        return TVS_OUT_OF_MEMORY(error);
    *created = (tvseg_result){.pool = pool,
                              .mesh = tvs_mesh_retain(solver->mesh),
                              .outcome = solver->outcome,
                              .lower_bound = NAN,
                              .shape_tolerance = NAN};
    tvs_answer answer = {0};
    const tvseg_status status = fill(solver, &answer, created, error);
    tvs_pool_release(&answer.pool);
    if (status == TVSEG_OK)
        *result = created;
    else
        tvseg_result_free(created);
    return status;
}
