#include "denoise/flats.h"

#include <string.h>

#include "atv/driver.h"

enum { GRAIN = 1024, MOST_CANDIDATES = 6, MOST_ITERATIONS = 30 };

/* A plane is offered to triangles this many steps around its region, up to this angle. */
static const int OFFER_STEPS = 8;
static const double OFFER_ANGLE = 0.3;

/* The price of the curved fit's freedom. Mallows's is 2, and normals suffer more from noise. */
static const double FREEDOM_PRICE = 4;

/* Of a plane's squared angle to the fitted normal. It decides along creases, where the corners lie
 * in both planes and a cut is free. */
static const double ANGLE_PRICE = 5;

/* For each width of a bump: an outline that follows no crease must gain this much. */
static const double SMOOTHNESS = 1;
static const double GAP = 1e-3;

typedef struct offering {
    const tvs_flats *flats;
    const uint32_t *from;
    uint32_t *to;
} offering;

static void pass_on_offers(void *context, tvs_block block)
{
    const offering *job = context;
    const tvs_fields *fields = job->flats->average->fields;
    const tvs_plane *planes = job->flats->planes.of;
    for (size_t t = block.begin; t < block.end; t++) {
        uint32_t best = job->from[t];
        for (size_t k = 0; k < 3; k++) {
            const uint32_t offer = job->from[tvs_surface_neighbour(fields->surface, t, k)];
            if (offer != best && planes[offer].triangles > planes[best].triangles &&
                tvs_squared_chord(tvs_quad_of(planes[offer].normal), fields->normals.now[t]) <
                    OFFER_ANGLE * OFFER_ANGLE)
                best = offer;
        }
        job->to[t] = best;
    }
}

tvseg_status tvs_flats_propose(tvs_flats *flats, const tvs_average *average, int threads,
                               tvseg_error *error)
{
    const size_t count = average->fields->surface->triangle_count;
    tvs_flats_release(flats);
    flats->average = average;
    uint32_t *spare;
    TVS_ALLOCATE(&flats->pool, flats->regions, count);
    TVS_ALLOCATE(&flats->pool, flats->nearby, count);
    TVS_ALLOCATE(&flats->pool, spare, count);
    TVS_TRY(tvs_pool_check(&flats->pool, error));
    TVS_TRY(
        tvs_planes_propose(&flats->planes, average, flats->regions, threads, &flats->pool, error));
    memcpy(flats->nearby, flats->regions, count * sizeof *flats->nearby);
    for (int i = 0; i < OFFER_STEPS; i += 2) {
        tvs_parallel_for(threads, count, GRAIN, pass_on_offers,
                         &(offering){flats, flats->nearby, spare});
        tvs_parallel_for(threads, count, GRAIN, pass_on_offers,
                         &(offering){flats, spare, flats->nearby});
    }
    tvs_pool_free(&flats->pool, spare);
    return TVSEG_OK;
}

/* Keeps the labels ascending and different, and gives their number. */
static size_t insert(uint32_t *labels, size_t count, uint32_t label)
{
    size_t place = 0;
    while (place < count && labels[place] < label)
        place++;
    if (place < count && labels[place] == label)
        return count;
    memmove(labels + place + 1, labels + place, (count - place) * sizeof *labels);
    labels[place] = label;
    return count + 1;
}

static size_t list_candidates(const tvs_flats *flats, size_t t, uint32_t labels[MOST_CANDIDATES])
{
    labels[0] = TVS_CURVED;
    size_t count = insert(labels, insert(labels, 1, flats->regions[t]), flats->nearby[t]);
    for (size_t k = 0; k < 3; k++) {
        const size_t neighbour = tvs_surface_neighbour(flats->average->fields->surface, t, k);
        count = insert(labels, count, flats->nearby[neighbour]);
    }
    return count;
}

static double cost_of(const tvs_flats *flats, size_t t, uint32_t label)
{
    const tvs_fields *fields = flats->average->fields;
    const tvs_estimate *estimate = &flats->average->estimates[t];
    if (label == TVS_CURVED)
        return estimate->own_misfit / estimate->variance + FREEDOM_PRICE * estimate->freedom;
    const tvs_plane *plane = &flats->planes.of[label];
    const double level = tvs_plane_level(plane, fields->surface, t);
    double squares = 0;
    for (size_t k = 0; k < 3; k++) {
        const double distance =
            vec3_dot(plane->normal, tvs_surface_arm(fields->surface, t, k)) - level;
        squares += fields->moves[tvs_surface_corner(fields->surface, t, k)].w * distance * distance;
    }
    return fmin(squares / 3 * tvs_fields_inverse_size(fields, t) / estimate->variance, 1e3) +
           ANGLE_PRICE * tvs_squared_chord(tvs_quad_of(plane->normal), fields->normals.now[t]);
}

typedef struct listing {
    const tvs_flats *flats;
    size_t *offsets;
    uint32_t *labels;
    double *costs, *areas, *lengths;
} listing;

static void count_candidates(void *context, tvs_block block)
{
    const listing *job = context;
    uint32_t labels[MOST_CANDIDATES];
    for (size_t t = block.begin; t < block.end; t++)
        job->offsets[t + 1] = list_candidates(job->flats, t, labels);
}

/* From the cheapest up, so that the solver's relative gap is one of what is at stake. */
static void price_candidates(void *context, tvs_block block)
{
    const listing *job = context;
    for (size_t t = block.begin; t < block.end; t++) {
        uint32_t *labels = job->labels + job->offsets[t];
        double *costs = job->costs + job->offsets[t], least = INFINITY;
        const size_t count = list_candidates(job->flats, t, labels);
        for (size_t i = 0; i < count; i++)
            least = fmin(least, costs[i] = cost_of(job->flats, t, labels[i]));
        for (size_t i = 0; i < count; i++)
            costs[i] -= least;
        job->areas[t] = 1;
    }
}

static void weigh_edges(void *context, tvs_block block)
{
    const listing *job = context;
    const tvs_fields *fields = job->flats->average->fields;
    for (size_t e = block.begin; e < block.end; e++) {
        const uint32_t *ends = fields->surface->graph->ends[e];
        for (size_t k = 0; k < 3; k++)
            if (tvs_surface_neighbour(fields->surface, ends[0], k) == ends[1])
                job->lengths[e] = tvs_fields_weight(fields, ends[0], k);
    }
}

tvseg_status tvs_flats_pose(tvs_flats *flats, const tvs_settings *settings, tvseg_error *error)
{
    const tvs_graph *graph = flats->average->fields->surface->graph;
    listing job = {.flats = flats};
    TVS_ALLOCATE(&flats->pool, job.offsets, graph->node_count + 1);
    TVS_TRY(tvs_pool_check(&flats->pool, error));
    tvs_parallel_for(settings->threads, graph->node_count, GRAIN, count_candidates, &job);
    for (size_t t = 0; t < graph->node_count; t++)
        job.offsets[t + 1] += job.offsets[t];
    TVS_ALLOCATE(&flats->pool, job.labels, job.offsets[graph->node_count]);
    TVS_ALLOCATE(&flats->pool, job.costs, job.offsets[graph->node_count]);
    TVS_ALLOCATE(&flats->pool, job.areas, graph->node_count);
    TVS_ALLOCATE(&flats->pool, job.lengths, graph->edge_count);
    TVS_TRY(tvs_pool_check(&flats->pool, error));
    tvs_parallel_for(settings->threads, graph->node_count, GRAIN, price_candidates, &job);
    tvs_parallel_for(settings->threads, graph->edge_count, GRAIN, weigh_edges, &job);
    flats->problem = (tvs_problem){.graph = graph,
                                   .areas = job.areas,
                                   .lengths = job.lengths,
                                   .beta = SMOOTHNESS * sqrt(flats->average->plan->bump),
                                   .label_count = flats->planes.count,
                                   .candidates = {job.offsets, job.labels, job.costs, NULL}};
    flats->settings = (tvs_settings){.threads = settings->threads,
                                     .spare_threads = settings->spare_threads,
                                     .isa = settings->isa,
                                     .tolerance = GAP};
    for (size_t i = 0; i < TVS_PARAMETER_COUNT; i++)
        flats->settings.parameters[i] = NAN;
    return TVSEG_OK;
}

static void drop_solver(tvs_flats *flats)
{
    if (flats->solver)
        tvs_atv_driver.destroy(flats->solver);
    flats->solver = NULL;
}

tvseg_status tvs_flats_iterate(tvs_flats *flats, int threads, bool *solved, tvseg_error *error)
{
    const int most = tvs_most_threads(&flats->settings);
    flats->settings.threads = threads < most ? threads : most;
    flats->settings.spare_threads = most - flats->settings.threads;
    *solved = false;
    if (!flats->solver) {
        const tvseg_status status =
            tvs_atv_driver.create(&flats->problem, &flats->settings, &flats->solver, error);
        if (status != TVSEG_OK)
            drop_solver(flats);
        return status;
    }
    tvs_report report = TVS_EMPTY_REPORT;
    TVS_TRY(tvs_atv_driver.step(flats->solver, &report, error));
    *solved = ++flats->iterations == MOST_ITERATIONS || report.outcome != TVSEG_OUTCOME_UNFINISHED;
    return TVSEG_OK;
}

static void stand_on_planes(const tvs_flats *flats, const uint32_t *labels, tvs_footings *footings)
{
    const tvs_fields *fields = flats->average->fields;
    for (size_t t = 0; t < fields->surface->triangle_count; t++) {
        if (labels[t] == TVS_CURVED)
            continue;
        const tvs_plane *plane = &flats->planes.of[labels[t]];
        fields->normals.now[t] = tvs_quad_of(plane->normal);
        footings[tvs_chunk_of(t)].flat[tvs_lane_of(t)] = 1;
        footings[tvs_chunk_of(t)].level[tvs_lane_of(t)] =
            (float)tvs_plane_level(plane, fields->surface, t);
    }
}

tvseg_status tvs_flats_adopt(tvs_flats *flats, tvs_footings *footings, tvseg_error *error)
{
    tvs_answer answer = {0};
    tvseg_status status = tvs_atv_driver.answer(flats->solver, &answer, error);
    if (status == TVSEG_OK)
        status = tvs_planes_fit(&flats->planes, flats->average->fields, answer.labels, error);
    if (status == TVSEG_OK)
        stand_on_planes(flats, answer.labels, footings);
    tvs_pool_release(&answer.pool);
    return status;
}

void tvs_flats_release(tvs_flats *flats)
{
    drop_solver(flats);
    tvs_pool_release(&flats->pool);
    *flats = (tvs_flats){0};
}
