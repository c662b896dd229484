/* The options of the search for shapes, and the shapes of a result. */
#include "primitives/primitive.h"
#include "solver/result.h"
#include "solver/solver.h"

static void note_change(tvseg_solver *solver)
{
    if (solver->model == TVSEG_MODEL_SHAPES)
        tvs_solver_invalidate(solver, TVS_STALE_ITERATE);
}

tvseg_status tvseg_solver_set_shape_kinds(tvseg_solver *solver, unsigned kinds, tvseg_error *error)
{
    TVS_REQUIRE_IDLE(solver, error);
    if (kinds >= 2 * TVSEG_SHAPE_BIT(TVSEG_SHAPE_FREEFORM))
        return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT, "%#x is not a set of kinds of shape", kinds);
    if (!(kinds & TVS_FITTED_KINDS))
        return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT,
                        "the kinds must include a plane, cylinder, cone, sphere or torus");
    solver->settings.shapes.kinds = kinds & TVS_FITTED_KINDS;
    note_change(solver);
    return TVSEG_OK;
}

unsigned tvseg_solver_shape_kinds(const tvseg_solver *solver)
{
    return solver ? solver->settings.shapes.kinds : 0;
}

tvseg_status tvseg_solver_set_shape_tolerance(tvseg_solver *solver, double distance,
                                              tvseg_error *error)
{
    TVS_REQUIRE_IDLE(solver, error);
    TVS_TRY(tvs_check_range("the distance tolerance", distance,
                            TVS_MAX_FACTOR * solver->mesh->scale, error));
    solver->settings.shapes.tolerance = fabs(distance); /* not -0 */
    note_change(solver);
    return TVSEG_OK;
}

double tvseg_solver_shape_tolerance(const tvseg_solver *solver)
{
    return solver ? solver->settings.shapes.tolerance : NAN;
}

double tvseg_result_shape_tolerance(const tvseg_result *result)
{
    return result && result->shapes ? result->shape_tolerance : NAN;
}

/* A shape that does not exist reads as a free-form piece does. */
static const tvs_primitive *find(const tvseg_result *result, size_t shape)
{
    const bool exists = result && result->shapes && shape < result->label_count;
    return exists ? &result->shapes[shape] : &tvs_freeform;
}

static const double *unless_nan(const vec3 *vector)
{
    return isnan(vector->x) ? NULL : &vector->x;
}

tvseg_shape_kind tvseg_result_shape_kind(const tvseg_result *result, size_t shape)
{
    return find(result, shape)->kind;
}

const double *tvseg_result_shape_point(const tvseg_result *result, size_t shape)
{
    return unless_nan(&find(result, shape)->point);
}

const double *tvseg_result_shape_axis(const tvseg_result *result, size_t shape)
{
    return unless_nan(&find(result, shape)->axis);
}

double tvseg_result_shape_radius(const tvseg_result *result, size_t shape)
{
    return find(result, shape)->radius;
}

double tvseg_result_shape_tube_radius(const tvseg_result *result, size_t shape)
{
    return find(result, shape)->tube_radius;
}

double tvseg_result_shape_half_angle(const tvseg_result *result, size_t shape)
{
    return find(result, shape)->half_angle;
}

double tvseg_result_shape_residual(const tvseg_result *result, size_t shape)
{
    return find(result, shape)->residual;
}
