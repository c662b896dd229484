#include "tour.h"

#include <math.h>
#include <stdio.h>

#include "core/system.h"
#include "karcher/available.h"
#include "solver/solver.h"

enum { TRIANGLES = 1200, ITERATIONS = 60, PAPER_ITERATIONS = 3 };

typedef struct stop {
    tvseg_model model;
    tvseg_method method;
    size_t labels;     /* 0 to learn them */
    double smoothness; /* 0 to choose it */
    bool cloud, denoise, unoriented, constrained, factored;
} stop;

static const stop STOPS[] = {
    {.model = TVSEG_MODEL_LTV},
    {.model = TVSEG_MODEL_LTV, .cloud = true, .unoriented = true},
    {.model = TVSEG_MODEL_LTV, .labels = 2, .smoothness = 0.5},
    {.model = TVSEG_MODEL_LTV, .labels = 100, .smoothness = 50, .factored = true},
    {.model = TVSEG_MODEL_LTV, .labels = 20, .constrained = true},
    {.method = TVSEG_METHOD_ADMM_GRADIENT, .labels = 6, .constrained = true},
    {.method = TVSEG_METHOD_ADMM_NEWTON, .labels = 6, .factored = true},
    {.model = TVSEG_MODEL_ATV, .denoise = true},
    {.model = TVSEG_MODEL_ATV, .labels = 2, .smoothness = 0.5, .cloud = true},
    {.model = TVSEG_MODEL_ATV, .labels = 100, .smoothness = 3, .constrained = true},
    {.model = TVSEG_MODEL_ATV, .method = TVSEG_METHOD_CP, .labels = 20, .constrained = true},
    {.model = TVSEG_MODEL_SHAPES},
    {.model = TVSEG_MODEL_SHAPES, .cloud = true},
};

const int TOUR_STOPS = COUNT_OF(STOPS);

tour tour_to(int number)
{
    shape part = shape_part(TRIANGLES);
    shape_add_noise(&part, 0.05, 1);
    if (STOPS[number].cloud)
        part.positions[5][1] = NAN;
    return (tour){number, tvs_isa_best(), part, TVSEG_OK};
}

typedef struct handles {
    tvseg_mesh_options *options;
    tvseg_mesh *built, *mesh;
    tvseg_labelset *labels;
    tvseg_solver *solver;
    tvseg_result *result;
} handles;

static tvseg_status load(handles *h, const shape *surface, bool cloud, const char *path)
{
    tvseg_error *error = &test_error;
    TVS_TRY(tvseg_mesh_options_create(&h->options, error));
    TVS_TRY(tvseg_mesh_options_set_threads(h->options, 1, error));
    TVS_TRY(tvseg_mesh_options_set_accept_clouds(h->options, true, error));
    TVS_TRY(cloud ? tvseg_mesh_create_cloud(surface->positions, NULL, TVSEG_SCALAR_DOUBLE, 0, 0,
                                            surface->vertex_count, h->options, &h->built, error)
                  : tvseg_mesh_create_polygons(surface->positions, TVSEG_SCALAR_DOUBLE, 0,
                                               surface->vertex_count, *surface->triangles, NULL,
                                               surface->triangle_count, h->options, &h->built,
                                               error));
    TVS_TRY(tvseg_mesh_write(h->built, TVSEG_FORMAT_PLY, path, error));
    return tvseg_mesh_read(path, h->options, &h->mesh, error);
}

static tvseg_status set_labels(handles *h, const stop *wanted)
{
    tvseg_error *error = &test_error;
    if (wanted->labels == 0)
        return tvseg_solver_learn_labelset(h->solver, 0, error);
    TVS_TRY(tvseg_labelset_create_fibonacci(wanted->labels, &h->labels, error));
    TVS_TRY(tvseg_solver_set_labelset(h->solver, h->labels, error));
    if (!wanted->constrained)
        return TVSEG_OK;
    TVS_TRY(tvseg_solver_set_pin(h->solver, 3, 1, error));
    TVS_TRY(tvseg_solver_set_min_region_area(h->solver, tvseg_mesh_area(h->mesh) / 100, error));
    return tvseg_solver_set_forbidden(h->solver, 9, 0, true, error);
}

static tvseg_status solve(handles *h, const stop *wanted, tvs_isa isa)
{
    tvseg_error *error = &test_error;
    TVS_TRY(tvseg_solver_create(h->mesh, &h->solver, error));
    h->solver->settings.isa = isa;
    TVS_TRY(tvseg_solver_set_threads(h->solver, 1, error));
    TVS_TRY(tvseg_solver_set_iteration_limit(
        h->solver, wanted->method ? PAPER_ITERATIONS : ITERATIONS, error));
    TVS_TRY(tvseg_solver_set_model(h->solver, wanted->model, error));
    TVS_TRY(tvseg_solver_set_method(h->solver, wanted->method, error));
    TVS_TRY(tvseg_solver_set_unoriented(h->solver, wanted->unoriented, error));
    if (wanted->factored && test_has_cholmod())
        TVS_TRY(tvseg_solver_set_linear_solver(h->solver, TVSEG_LINEAR_SOLVER_CHOLMOD, error));
    if (wanted->smoothness > 0)
        TVS_TRY(tvseg_solver_set_smoothness(h->solver, wanted->smoothness, error));
    if (wanted->denoise)
        TVS_TRY(tvseg_solver_denoise(h->solver, NULL, error));
    if (wanted->model != TVSEG_MODEL_SHAPES)
        TVS_TRY(set_labels(h, wanted));
    TVS_TRY(tvseg_solver_run(h->solver, NULL, NULL, error));
    return tvseg_solver_get_result(h->solver, &h->result, error);
}

static tvseg_status visit(handles *h, const tour *t, const char *path)
{
    static const tvseg_format formats[] = {TVSEG_FORMAT_CSV, TVSEG_FORMAT_PLY_VERTEX_COLOURS,
                                           TVSEG_FORMAT_REGIONS_CSV, TVSEG_FORMAT_GEOJSON};
    TVS_TRY(load(h, &t->surface, STOPS[t->stop].cloud, path));
    TVS_TRY(solve(h, &STOPS[t->stop], t->isa));
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        TVS_TRY(tvseg_result_write(h->result, formats[i], path, &test_error));
    return TVSEG_OK;
}

void *tour_run(void *planned)
{
    tour *t = planned;
    char path[64];
    snprintf(path, sizeof path, "tour-%ld", tvs_system_process_id());
    handles h = {0};
    t->status = visit(&h, t, path);
    remove(path);
    tvseg_result_free(h.result);
    tvseg_solver_free(h.solver);
    tvseg_labelset_free(h.labels);
    tvseg_mesh_free(h.mesh);
    tvseg_mesh_free(h.built);
    tvseg_mesh_options_free(h.options);
    return NULL;
}
