/* The life of the handle, and what its setters share. */
#include "solver/solver.h"

#include <string.h>

#include "primitives/primitive.h"

enum { DEFAULT_ITERATION_LIMIT = 20000 };

tvseg_status tvseg_solver_create(const tvseg_mesh *mesh, tvseg_solver **solver, tvseg_error *error)
{
    TVS_REQUIRE(solver, error);
    *solver = NULL;
    TVS_REQUIRE(mesh, error);
    tvs_pool pool = {.lasting = true};
    tvseg_solver *created;
    if (!TVS_ALLOCATE(&pool, created, 1))
        return TVS_OUT_OF_MEMORY(error);
    created->pool = pool;
    created->mesh = tvs_mesh_retain(mesh);
    created->auto_beta = true;
    created->iteration_limit = DEFAULT_ITERATION_LIMIT;
    created->settings.shapes.kinds = TVS_FITTED_KINDS;
    created->settings.isa = tvs_isa_best();
    for (size_t i = 0; i < TVS_PARAMETER_COUNT; i++)
        created->settings.parameters[i] = NAN;
    tvs_solver_invalidate(created, TVS_STALE_INSTANCE | TVS_STALE_DRIVER);
    *solver = created;
    return TVSEG_OK;
}

void tvseg_solver_free(tvseg_solver *solver)
{
    if (!solver)
        return;
    tvs_solver_drop_driver(solver);
    tvs_instance_release(&solver->instance);
    tvs_pool_release(&solver->tree_pool);
    tvseg_labelset_free(solver->labelset);
    tvseg_mesh_free(solver->mesh);
    tvs_pool_release(&solver->pool);
}

void tvs_solver_invalidate(tvseg_solver *solver, unsigned stale)
{
    solver->stale |= stale | TVS_STALE_ITERATE;
    if (stale & TVS_STALE_INSTANCE)
        solver->surveyed = false;
    if (solver->auto_beta && stale & (TVS_STALE_INSTANCE | TVS_STALE_DRIVER))
        solver->beta = NAN;
    solver->outcome = TVSEG_OUTCOME_UNFINISHED;
    solver->report = TVS_EMPTY_REPORT;
    solver->iterations = 0;
    solver->seconds = solver->first_shortfall = solver->progress = 0;
}

void *tvs_solver_copy(tvseg_solver *solver, const void *array, size_t count, size_t size)
{
    void *copy = array ? tvs_pool_allocate(&solver->pool, count, size) : NULL;
    return copy ? memcpy(copy, array, count * size) : NULL;
}

tvseg_status tvs_check_range(const char *what, double value, double most, tvseg_error *error)
{
    if (!isfinite(value))
        return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT, "%s is not a finite number", what);
    if (value < 0)
        return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT, "%s is negative (%g)", what, value);
    if (value > most)
        return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT, "%s is %g, but at most %g is possible", what,
                        value, most);
    return TVSEG_OK;
}

tvseg_status tvs_check_count(const char *what, size_t count, size_t expected, tvseg_error *error)
{
    if (count == expected)
        return TVSEG_OK;
    return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT, "the array is for %zu %s, but there are %zu",
                    count, what, expected);
}

tvseg_status tvs_check_element_count(const tvseg_solver *solver, size_t count, tvseg_error *error)
{
    return tvs_check_count(tvs_mesh_is_cloud(solver->mesh) ? "points" : "triangles", count,
                           solver->mesh->element_count, error);
}

tvseg_status tvs_check_labelset(const tvseg_solver *solver, tvseg_error *error)
{
    if (solver->labelset)
        return TVSEG_OK;
    return TVS_FAIL(error, TVSEG_ERROR_STATE,
                    "the solver has no labels: set or learn a label set first");
}

tvseg_status tvs_check_directions(const tvseg_solver *solver, const char *what, tvseg_error *error)
{
    if (solver->model != TVSEG_MODEL_SHAPES)
        return TVSEG_OK;
    return TVS_FAIL(error, TVSEG_ERROR_UNSUPPORTED,
                    "%s needs directions as labels, but the model is that of shapes", what);
}

tvseg_status tvs_check_label(const tvseg_solver *solver, size_t element, uint32_t label,
                             tvseg_error *error)
{
    if (label < solver->labelset->count)
        return TVSEG_OK;
    return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT, "%s %zu: there is no label %lu in a set of %zu",
                    tvs_solver_noun(solver), element, (unsigned long)label,
                    solver->labelset->count);
}
