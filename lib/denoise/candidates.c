#include "denoise/candidates.h"

#include <string.h>

enum { GRAIN = 1024, MOST_CANDIDATES = 6 };

/* A plane is offered to triangles this many steps around its region, up to this angle. */
static const int OFFER_STEPS = 8;
static const float OFFER_ANGLE = 0.3F;

/* The price of the curved fit's freedom. Mallows's is 2, and normals suffer more from noise. */
static const double FREEDOM_PRICE = 7;

/* Beyond any gain from a shorter outline. It keeps the solver's floats precise. */
static const double MOST_COST = 1e3;

typedef struct listing {
    const tvs_local_noise *noise;
    const tvs_planes *planes;
    const uint32_t *regions, *nodes;
    double freedom_cost;
    uint32_t *offers, *next_offers; /* the largest plane within reach that suits the normal */
    size_t *offsets;
    uint32_t *labels;
    double *costs;
} listing;

static void pass_on_offers(void *context, tvs_block block)
{
    const listing *job = context;
    const tvs_fields *fields = job->noise->fields;
    const tvs_plane *planes = job->planes->of;
    for (size_t t = block.begin; t < block.end; t++) {
        uint32_t best = job->offers[t];
        for (size_t k = 0; k < 3; k++) {
            const uint32_t offer = job->offers[tvs_surface_neighbour(fields->surface, t, k)];
            if (offer != best && planes[offer].triangles > planes[best].triangles &&
                tvs_squared_chord(tvs_quad_of(planes[offer].normal), fields->normals.now[t]) <
                    OFFER_ANGLE * OFFER_ANGLE)
                best = offer;
        }
        job->next_offers[t] = best;
    }
}

static void spread_offers(listing *job, size_t count, int threads)
{
    memcpy(job->offers, job->regions, count * sizeof *job->offers);
    for (int i = 0; i < OFFER_STEPS; i++) {
        tvs_parallel_for(threads, count, GRAIN, pass_on_offers, job);
        uint32_t *passed_on = job->next_offers;
        job->next_offers = job->offers;
        job->offers = passed_on;
    }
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

static size_t list_candidates(const listing *job, size_t t, uint32_t labels[MOST_CANDIDATES])
{
    labels[0] = TVS_CURVED;
    size_t count = insert(labels, insert(labels, 1, job->regions[t]), job->offers[t]);
    for (size_t k = 0; k < 3; k++) {
        const size_t neighbour = tvs_surface_neighbour(job->noise->fields->surface, t, k);
        count = insert(labels, count, job->offers[neighbour]);
    }
    return count;
}

/* The mean square of a triangle's corners' distances, by their trust and in variances. */
static double misfit_of(const tvs_local_noise *noise, size_t t, const double distances[3])
{
    const tvs_fields *fields = noise->fields;
    double sum = 0;
    for (size_t k = 0; k < 3; k++)
        sum += fields->moves[tvs_surface_corner(fields->surface, t, k)].w * distances[k] *
               distances[k];
    return fmin(sum / 3 * tvs_fields_inverse_size(fields, t) / tvs_local_variance(noise, t),
                MOST_COST);
}

static double cost_of_curved(const listing *job, size_t t)
{
    const tvs_fields *fields = job->noise->fields;
    double distances[3];
    for (size_t k = 0; k < 3; k++)
        distances[k] =
            vec3_dot(vec3_of_quad(fields->normals.now[t]),
                     vec3_of_quad(fields->moves[tvs_surface_corner(fields->surface, t, k)]));
    return misfit_of(job->noise, t, distances) + job->freedom_cost;
}

static double cost_of(const listing *job, size_t t, uint32_t label)
{
    if (label == TVS_CURVED)
        return cost_of_curved(job, t);
    const tvs_surface *surface = job->noise->fields->surface;
    const tvs_plane *plane = &job->planes->of[label];
    const double level = tvs_plane_level(plane, surface, t);
    double distances[3];
    for (size_t k = 0; k < 3; k++)
        distances[k] = vec3_dot(plane->normal, tvs_surface_arm(surface, t, k)) - level;
    return misfit_of(job->noise, t, distances);
}

static void count_candidates(void *context, tvs_block block)
{
    const listing *job = context;
    uint32_t labels[MOST_CANDIDATES];
    for (size_t t = block.begin; t < block.end; t++)
        job->offsets[job->nodes[t] + 1] = list_candidates(job, t, labels);
}

/* From the cheapest up, so that the solver's relative gap is one of what is at stake. */
static void price_candidates(void *context, tvs_block block)
{
    const listing *job = context;
    for (size_t t = block.begin; t < block.end; t++) {
        const size_t first = job->offsets[job->nodes[t]];
        uint32_t *labels = job->labels + first;
        double *costs = job->costs + first, least = INFINITY;
        const size_t count = list_candidates(job, t, labels);
        for (size_t i = 0; i < count; i++)
            least = fmin(least, costs[i] = cost_of(job, t, labels[i]));
        for (size_t i = 0; i < count; i++)
            costs[i] -= least;
    }
}

tvseg_status tvs_list_planes(const tvs_local_noise *noise, const tvs_planes *planes,
                             const uint32_t *regions, int threads, tvs_pool *pool,
                             tvs_candidates *candidates, tvseg_error *error)
{
    const size_t count = noise->fields->surface->triangle_count;
    listing job = {.noise = noise, .planes = planes, .regions = regions};
    job.nodes = noise->fields->surface->nodes;
    job.freedom_cost = FREEDOM_PRICE * noise->plan->power *
                       tvs_plan_freedom(noise->plan, noise->plan->stage_count - 1);
    TVS_ALLOCATE(pool, job.offers, count);
    TVS_ALLOCATE(pool, job.next_offers, count);
    TVS_ALLOCATE(pool, job.offsets, count + 1);
    TVS_TRY(tvs_pool_check(pool, error));
    spread_offers(&job, count, threads);
    tvs_parallel_for(threads, count, GRAIN, count_candidates, &job);
    for (size_t n = 0; n < count; n++)
        job.offsets[n + 1] += job.offsets[n];
    TVS_ALLOCATE(pool, job.labels, job.offsets[count]);
    TVS_ALLOCATE(pool, job.costs, job.offsets[count]);
    TVS_TRY(tvs_pool_check(pool, error));
    tvs_parallel_for(threads, count, GRAIN, price_candidates, &job);
    tvs_pool_free(pool, job.offers);
    tvs_pool_free(pool, job.next_offers);
    *candidates =
        (tvs_candidates){.offsets = job.offsets, .labels = job.labels, .costs = job.costs};
    return TVSEG_OK;
}
