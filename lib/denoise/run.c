/* The denoiser's loop, and its results. */
#include <string.h>

#include "core/team.h"
#include "denoise/denoiser.h"
#include "denoise/unfold.h"
#include "mesh/options.h"

static tvseg_outcome reason_to_rest(const tvs_deadline *deadline)
{
    if (atomic_load(deadline->cancelled))
        return TVSEG_OUTCOME_CANCELLED;
    return tvs_deadline_passed(deadline) ? TVSEG_OUTCOME_TIME_LIMIT : TVSEG_OUTCOME_UNFINISHED;
}

static tvseg_status step(tvseg_denoiser *denoiser, tvs_team *team, tvs_deadline deadline,
                         tvseg_error *error)
{
    tvs_settings settings = {.threads = tvs_team_threads(team), .deadline = deadline};
    settings.spare_threads = team->size - settings.threads;
    if (!denoiser->fit)
        TVS_TRY(tvs_fit_create(denoiser->mesh, &denoiser->options, &denoiser->fit, error));
    TVS_TRY(tvs_fit_step(denoiser->fit, &settings, error));
    if (tvs_fit_progress(denoiser->fit) == 1)
        denoiser->outcome = TVSEG_OUTCOME_CONVERGED;
    return TVSEG_OK;
}

tvseg_status tvs_denoiser_run_until(tvseg_denoiser *denoiser, tvs_deadline deadline,
                                    tvseg_denoiser_callback callback, void *context,
                                    tvseg_error *error)
{
    tvs_team team = tvs_team_for(denoiser->threads, denoiser->mesh->triangle_count);
    if (denoiser->outcome != TVSEG_OUTCOME_CONVERGED) /* however short its time, a run gets on */
        denoiser->outcome = reason_to_rest(&(tvs_deadline){.cancelled = deadline.cancelled});
    while (denoiser->outcome == TVSEG_OUTCOME_UNFINISHED) {
        TVS_TRY(step(denoiser, &team, deadline, error));
        const bool go_on = !callback || callback(denoiser, context);
        if (denoiser->outcome == TVSEG_OUTCOME_UNFINISHED)
            denoiser->outcome = go_on ? reason_to_rest(&deadline) : TVSEG_OUTCOME_STOPPED;
    }
    return TVSEG_OK;
}

tvseg_status tvseg_denoiser_run(tvseg_denoiser *denoiser, tvseg_denoiser_callback callback,
                                void *context, tvseg_error *error)
{
    TVS_REQUIRE_IDLE_DENOISER(denoiser, error);
    denoiser->running = true;
    const tvs_deadline deadline = tvs_deadline_after(denoiser->time_limit, &denoiser->cancelled);
    const tvseg_status status =
        tvs_denoiser_run_until(denoiser, deadline, callback, context, error);
    atomic_store(&denoiser->cancelled, false); /* it was meant for this run, which has ended */
    denoiser->running = false;
    return status;
}

void tvseg_denoiser_cancel(tvseg_denoiser *denoiser)
{
    if (denoiser)
        atomic_store(&denoiser->cancelled, true);
}

tvseg_outcome tvseg_denoiser_outcome(const tvseg_denoiser *denoiser)
{
    return denoiser ? denoiser->outcome : TVSEG_OUTCOME_UNFINISHED;
}

double tvseg_denoiser_progress(const tvseg_denoiser *denoiser)
{
    if (!denoiser)
        return NAN;
    return denoiser->fit ? tvs_fit_progress(denoiser->fit) : 0;
}

tvseg_status tvseg_denoiser_get_normals(const tvseg_denoiser *denoiser, double *normals,
                                        size_t count, tvseg_error *error)
{
    TVS_REQUIRE(denoiser, error);
    TVS_REQUIRE(normals, error);
    const tvseg_mesh *mesh = denoiser->mesh;
    if (count != mesh->triangle_count)
        return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT,
                        "the array is for %zu triangles, but there are %zu", count,
                        mesh->triangle_count);
    memcpy(normals, mesh->normals, count * sizeof *mesh->normals);
    if (denoiser->fit)
        tvs_fit_turn_normals(denoiser->fit, (vec3 *)normals);
    return TVSEG_OK;
}

/* Neither welds nor orients, so that vertices and triangles keep their numbers. */
static tvseg_status rebuild(const tvseg_mesh *mesh, const vec3 *positions, tvseg_mesh **rebuilt,
                            tvseg_error *error)
{
    tvseg_mesh_options options = tvs_mesh_options_or_defaults(NULL);
    options.orient = false;
    options.threads = mesh->threads;
    return tvseg_mesh_create_polygons(positions, TVSEG_SCALAR_DOUBLE, 0, mesh->vertex_count,
                                      tvseg_mesh_triangle_vertices(mesh), NULL,
                                      mesh->triangle_count, &options, rebuilt, error);
}

tvseg_status tvseg_denoiser_get_mesh(const tvseg_denoiser *denoiser, tvseg_mesh **mesh,
                                     tvseg_error *error)
{
    TVS_REQUIRE(mesh, error);
    *mesh = NULL;
    TVS_REQUIRE(denoiser, error);
    const tvseg_mesh *input = denoiser->mesh;
    tvs_pool pool = {0};
    vec3 *positions, *normals;
    TVS_ALLOCATE(&pool, positions, input->vertex_count);
    TVS_ALLOCATE(&pool, normals, input->triangle_count);
    tvseg_status status = tvs_pool_check(&pool, error);
    if (status == TVSEG_OK) {
        memcpy(positions, input->positions, input->vertex_count * sizeof *positions);
        if (denoiser->fit)
            tvs_fit_move_vertices(denoiser->fit, positions);
        tvseg_denoiser_get_normals(denoiser, (double *)normals, input->triangle_count, NULL);
        tvs_close_degenerate(input, denoiser->options.fixed, positions);
        tvs_unfold(input, normals, positions);
        status = rebuild(input, positions, mesh, error);
    }
    tvs_pool_release(&pool);
    return status;
}
