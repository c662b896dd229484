#include "denoise/flats.h"

#include "atv/driver.h"
#include "denoise/candidates.h"

enum { GRAIN = 1024, MOST_ITERATIONS = 30 };

/* For each width of a bump: what an edge of an outline must gain, unless it lies on a crease. */
static const double SMOOTHNESS = 0.7;

/* The labels are final long before the bound is tight. */
static const double GAP = 0.02;

tvseg_status tvs_flats_propose(tvs_flats *flats, const tvs_local_noise *noise, int threads,
                               tvseg_error *error)
{
    flats->noise = noise;
    TVS_ALLOCATE(&flats->pool, flats->regions, noise->fields->surface->triangle_count);
    TVS_TRY(tvs_pool_check(&flats->pool, error));
    return tvs_planes_propose(&flats->planes, noise, flats->regions, threads, &flats->pool, error);
}

typedef struct weighing {
    const tvs_fields *fields;
    double *lengths;
} weighing;

static void weigh_edges(void *context, tvs_block block)
{
    const weighing *job = context;
    const tvs_surface *surface = job->fields->surface;
    for (size_t e = block.begin; e < block.end; e++) {
        const uint32_t *ends = surface->graph->ends[e];
        const size_t a = surface->triangles[ends[0]], b = surface->triangles[ends[1]];
        for (size_t k = 0; k < 3; k++)
            if (tvs_surface_neighbour(surface, a, k) == b)
                job->lengths[e] = tvs_fields_weight(job->fields, a, k);
    }
}

/* Evidence comes by the vertex, so all triangles weigh the same whatever their area. */
tvseg_status tvs_flats_pose(tvs_flats *flats, int threads, tvseg_error *error)
{
    const tvs_graph *graph = flats->noise->fields->surface->graph;
    weighing job = {.fields = flats->noise->fields};
    double *areas;
    TVS_ALLOCATE(&flats->pool, areas, graph->node_count);
    TVS_ALLOCATE(&flats->pool, job.lengths, graph->edge_count);
    TVS_TRY(tvs_pool_check(&flats->pool, error));
    for (size_t t = 0; t < graph->node_count; t++)
        areas[t] = 1;
    tvs_parallel_for(threads, graph->edge_count, GRAIN, weigh_edges, &job);
    flats->problem = (tvs_problem){.graph = graph,
                                   .areas = areas,
                                   .lengths = job.lengths,
                                   .beta = SMOOTHNESS * sqrt(flats->noise->plan->bump),
                                   .label_count = flats->planes.count};
    return tvs_list_planes(flats->noise, &flats->planes, flats->regions, threads, &flats->pool,
                           &flats->problem.candidates, error);
}

static void drop_solver(tvs_flats *flats)
{
    if (flats->solver)
        tvs_atv_driver.destroy(flats->solver);
    flats->solver = NULL;
    flats->iterations = 0;
}

/* A solver has scratch space for the threads that it started with, and no more. */
static void follow(tvs_flats *flats, const tvs_settings *given)
{
    const int most = tvs_most_threads(flats->solver ? &flats->settings : given);
    const int threads = given->threads < most ? given->threads : most;
    flats->settings = (tvs_settings){.threads = threads,
                                     .spare_threads = most - threads,
                                     .deadline = given->deadline,
                                     .isa = given->isa,
                                     .tolerance = GAP};
    for (size_t i = 0; i < TVS_PARAMETER_COUNT; i++)
        flats->settings.parameters[i] = NAN;
}

static tvseg_status step_solver(tvs_flats *flats, bool *solved, tvseg_error *error)
{
    tvs_report report = TVS_EMPTY_REPORT;
    TVS_TRY(tvs_atv_driver.step(flats->solver, &report, error));
    *solved = ++flats->iterations == MOST_ITERATIONS || report.outcome != TVSEG_OUTCOME_UNFINISHED;
    return TVSEG_OK;
}

tvseg_status tvs_flats_iterate(tvs_flats *flats, const tvs_settings *settings, bool *solved,
                               tvseg_error *error)
{
    *solved = false;
    follow(flats, settings);
    const tvseg_status status =
        flats->solver
            ? step_solver(flats, solved, error)
            : tvs_atv_driver.create(&flats->problem, &flats->settings, &flats->solver, error);
    if (status != TVSEG_OK || tvs_deadline_passed(&settings->deadline)) {
        drop_solver(flats);
        *solved = false;
    }
    return status;
}

static tvseg_status take_labels(const tvs_flats *flats, tvseg_error *error)
{
    const tvs_surface *surface = flats->noise->fields->surface;
    tvs_answer answer = {0};
    const tvseg_status status = tvs_atv_driver.answer(flats->solver, &answer, error);
    for (size_t t = 0; status == TVSEG_OK && t < surface->triangle_count; t++)
        flats->regions[t] = answer.labels[surface->nodes[t]];
    tvs_pool_release(&answer.pool);
    return status;
}

/* A clean triangle helps to place its plane, but stays as it is. */
static void stand_on_planes(const tvs_flats *flats, tvs_footings *footings)
{
    const uint32_t *labels = flats->regions;
    const tvs_fields *fields = flats->noise->fields;
    for (size_t t = 0; t < fields->surface->triangle_count; t++) {
        if (labels[t] == TVS_CURVED || tvs_local_cleanness(flats->noise, t) == 1)
            continue;
        const tvs_plane *plane = &flats->planes.of[labels[t]];
        const double level = tvs_plane_level(plane, fields->surface, t);
        if (fabs(level) > TVS_LONGEST)
            continue;
        fields->normals.now[t] = tvs_quad_of(plane->normal);
        footings[tvs_chunk_of(t)].flat[tvs_lane_of(t)] = 1;
        footings[tvs_chunk_of(t)].level[tvs_lane_of(t)] = (float)level;
    }
}

tvseg_status tvs_flats_adopt(tvs_flats *flats, const tvs_settings *settings, tvs_footings *footings,
                             tvseg_error *error)
{
    follow(flats, &(tvs_settings){.threads = settings->threads, .isa = settings->isa});
    TVS_TRY(take_labels(flats, error));
    TVS_TRY(tvs_planes_fit(&flats->planes, flats->noise->fields, flats->regions, error));
    stand_on_planes(flats, footings);
    return TVSEG_OK;
}

void tvs_flats_release(tvs_flats *flats)
{
    drop_solver(flats);
    tvs_pool_release(&flats->pool);
    *flats = (tvs_flats){0};
}
