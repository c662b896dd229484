/* What the caller lays over the mesh: normals, and weights for elements and edges. */
#include "solver/solver.h"

/* Callers have no normal to give for an element without area, so it takes its host's. */
static tvseg_status take_normals(const tvseg_solver *solver, const double *given, vec3 *normals,
                                 tvseg_error *error)
{
    const tvseg_mesh *mesh = solver->mesh;
    for (size_t t = 0; t < mesh->element_count; t++) {
        if (tvs_mesh_is_missing(mesh, t))
            continue;
        normals[t] = vec3_load(given + 3 * (size_t)mesh->hosts[t]);
        if (!vec3_normalise(&normals[t]))
            return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT,
                            "the normal of %s %lu is zero or not finite", tvs_solver_noun(solver),
                            (unsigned long)mesh->hosts[t]);
    }
    return TVSEG_OK;
}

tvseg_status tvseg_solver_set_normals(tvseg_solver *solver, const double *normals, size_t count,
                                      tvseg_error *error)
{
    TVS_REQUIRE_IDLE(solver, error);
    if (normals)
        TVS_TRY(tvs_check_element_count(solver, count, error));
    vec3 *copy = normals ? tvs_pool_allocate(&solver->pool, count, sizeof *copy) : NULL;
    TVS_TRY(tvs_pool_check(&solver->pool, error));
    const tvseg_status status = copy ? take_normals(solver, normals, copy, error) : TVSEG_OK;
    tvs_pool_free(&solver->pool, status == TVSEG_OK ? solver->overlay.normals : copy);
    TVS_TRY(status);
    solver->overlay.normals = copy;
    solver->denoised = false;
    tvs_solver_invalidate(solver, TVS_STALE_INSTANCE);
    return TVSEG_OK;
}

const double *tvseg_solver_normals(const tvseg_solver *solver)
{
    return solver ? (const double *)solver->overlay.normals : NULL;
}

static tvseg_status replace_weights(tvseg_solver *solver, const double **kept, const char *item,
                                    const double *weights, size_t count, tvseg_error *error)
{
    for (size_t i = 0; weights && i < count; i++)
        if (tvs_check_range("the weight", weights[i], TVS_MAX_FACTOR, error) != TVSEG_OK) {
            tvs_error_prefix(error, "%s %zu", item, i);
            return TVSEG_ERROR_ARGUMENT;
        }
    const double *copy = tvs_solver_copy(solver, weights, count, sizeof *copy);
    TVS_TRY(tvs_pool_check(&solver->pool, error));
    tvs_pool_free(&solver->pool, *kept);
    *kept = copy;
    tvs_solver_invalidate(solver, TVS_STALE_INSTANCE);
    return TVSEG_OK;
}

tvseg_status tvseg_solver_set_triangle_weights(tvseg_solver *solver, const double *weights,
                                               size_t count, tvseg_error *error)
{
    TVS_REQUIRE_IDLE(solver, error);
    if (weights)
        TVS_TRY(tvs_check_element_count(solver, count, error));
    return replace_weights(solver, &solver->overlay.triangle_weights, tvs_solver_noun(solver),
                           weights, count, error);
}

const double *tvseg_solver_triangle_weights(const tvseg_solver *solver)
{
    return solver ? solver->overlay.triangle_weights : NULL;
}

tvseg_status tvseg_solver_set_edge_weights(tvseg_solver *solver, const double *weights,
                                           size_t count, tvseg_error *error)
{
    TVS_REQUIRE_IDLE(solver, error);
    if (weights)
        TVS_TRY(tvs_check_count("edges", count, solver->mesh->edge_count, error));
    return replace_weights(solver, &solver->overlay.edge_weights, "edge", weights, count, error);
}

const double *tvseg_solver_edge_weights(const tvseg_solver *solver)
{
    return solver ? solver->overlay.edge_weights : NULL;
}

tvseg_status tvseg_solver_set_crease_angle(tvseg_solver *solver, double angle, tvseg_error *error)
{
    TVS_REQUIRE_IDLE(solver, error);
    TVS_TRY(tvs_check_range("the crease angle in radians", angle, M_PI, error));
    solver->overlay.crease_angle = angle;
    tvs_solver_invalidate(solver, TVS_STALE_INSTANCE);
    return TVSEG_OK;
}

double tvseg_solver_crease_angle(const tvseg_solver *solver)
{
    return solver ? solver->overlay.crease_angle : NAN;
}
