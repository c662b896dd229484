/* Pins and forbidden labels. Every element keeps at least one label that it may take. */
#include <string.h>

#include "solver/solver.h"

static tvseg_status check_element(const tvseg_solver *solver, size_t element, tvseg_error *error)
{
    const tvseg_mesh *mesh = solver->mesh;
    TVS_TRY(tvs_check_labelset(solver, error));
    if (element >= mesh->element_count)
        return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT, "there is no %s %zu in a %s of %zu",
                        tvs_solver_noun(solver), element,
                        tvs_mesh_is_cloud(mesh) ? "cloud" : "mesh", mesh->element_count);
    if (tvs_mesh_is_missing(mesh, element))
        return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT,
                        "point %zu has no finite coordinates, so it gets no label", element);
    return TVSEG_OK;
}

static tvseg_status refuse(const tvseg_solver *solver, size_t element, uint32_t label,
                           const char *reason, tvseg_error *error)
{
    if (tvs_mesh_is_cloud(solver->mesh))
        return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT,
                        "point %zu would have no label left: label %lu %s", element,
                        (unsigned long)label, reason);
    return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT,
                    "triangle %zu (face %lu) would have no label left: label %lu %s", element,
                    (unsigned long)solver->mesh->faces[element], (unsigned long)label, reason);
}

tvseg_status tvseg_solver_set_pin(tvseg_solver *solver, size_t triangle, uint32_t label,
                                  tvseg_error *error)
{
    TVS_REQUIRE_IDLE(solver, error);
    TVS_TRY(check_element(solver, triangle, error));
    if (label == tvseg_solver_pin(solver, triangle))
        return TVSEG_OK;
    if (label != TVSEG_NO_LABEL)
        TVS_TRY(tvs_check_label(solver, triangle, label, error));
    if (tvseg_solver_forbidden(solver, triangle, label))
        return refuse(solver, triangle, label, "is forbidden there", error);
    const size_t count = solver->mesh->element_count;
    if (!solver->pins && TVS_ALLOCATE(&solver->pool, solver->pins, count))
        memset(solver->pins, 0xFF, count * sizeof *solver->pins); /* TVSEG_NO_LABEL */
    TVS_TRY(tvs_pool_check(&solver->pool, error));
    solver->pins[triangle] = label;
    tvs_solver_invalidate(solver, TVS_STALE_ITERATE);
    return TVSEG_OK;
}

uint32_t tvseg_solver_pin(const tvseg_solver *solver, size_t triangle)
{
    return solver && solver->pins && triangle < solver->mesh->element_count ? solver->pins[triangle]
                                                                            : TVSEG_NO_LABEL;
}

static bool allows_another(const tvseg_solver *solver, size_t triangle, uint32_t label)
{
    for (uint32_t other = 0; other < solver->labelset->count; other++)
        if (other != label && !tvseg_solver_forbidden(solver, triangle, other))
            return true;
    return false;
}

tvseg_status tvseg_solver_set_forbidden(tvseg_solver *solver, size_t triangle, uint32_t label,
                                        bool forbidden, tvseg_error *error)
{
    TVS_REQUIRE_IDLE(solver, error);
    TVS_TRY(check_element(solver, triangle, error));
    TVS_TRY(tvs_check_label(solver, triangle, label, error));
    if (forbidden == tvseg_solver_forbidden(solver, triangle, label))
        return TVSEG_OK;
    if (forbidden && label == tvseg_solver_pin(solver, triangle))
        return refuse(solver, triangle, label, "is pinned there", error);
    if (forbidden && !allows_another(solver, triangle, label))
        return refuse(solver, triangle, label, "is the last one allowed", error);
    const size_t stride = tvs_forbidden_stride(solver->labelset->count);
    if (!solver->forbidden)
        solver->forbidden = tvs_pool_allocate(&solver->pool, solver->mesh->element_count, stride);
    TVS_TRY(tvs_pool_check(&solver->pool, error));
    solver->forbidden[triangle * stride + label / 8] ^= (uint8_t)(1U << label % 8);
    tvs_solver_invalidate(solver, TVS_STALE_ITERATE);
    return TVSEG_OK;
}

bool tvseg_solver_forbidden(const tvseg_solver *solver, size_t triangle, uint32_t label)
{
    return solver && solver->forbidden && triangle < solver->mesh->element_count &&
           label < solver->labelset->count &&
           tvs_forbidden_bit(solver->forbidden, solver->labelset->count, triangle, label);
}

tvseg_status tvseg_solver_clear_constraints(tvseg_solver *solver, tvseg_error *error)
{
    TVS_REQUIRE_IDLE(solver, error);
    tvs_pool_free(&solver->pool, solver->pins);
    tvs_pool_free(&solver->pool, solver->forbidden);
    solver->pins = NULL;
    solver->forbidden = NULL;
    tvs_solver_invalidate(solver, TVS_STALE_ITERATE);
    return TVSEG_OK;
}
