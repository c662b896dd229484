#include "denoise/planes.h"

#include <string.h>

#include "geometry/eigen.h"
#include "mesh/sort.h"

/* A region takes in normals up to this many times the error that the last stage leaves, which is
 * generous: A-TV decides later what really is flat. */
static const double TOLERANCE = 14;
static const double LEAST_TOLERANCE = 0.01;

/* Of a region under white noise. A smaller one knows its plane no better than the fit does. */
static const double LEAST_TRIANGLES = 40;

#define TOO_SMALL UINT32_MAX

typedef struct moments {
    double weight;
    vec3 sum, normals;
    tvs_symmetric squares;
} moments;

static void add_triangle(moments *to, tvs_plane *plane, const tvs_fields *fields, size_t t)
{
    const tvs_surface *surface = fields->surface;
    if (plane->triangles++ == 0)
        plane->origin =
            surface->mesh->positions[surface->vertices[tvs_surface_corner(surface, t, 0)]];
    const vec3 centroid = tvs_surface_centroid_from(surface, t, plane->origin);
    for (size_t k = 0; k < 3; k++) {
        const vec3 corner = vec3_add(centroid, tvs_surface_arm(surface, t, k));
        const double trust = fields->moves[tvs_surface_corner(surface, t, k)].w;
        to->weight += trust;
        to->sum = vec3_add_scaled(to->sum, trust, corner);
        tvs_add_square(&to->squares, trust, corner);
    }
    to->normals = vec3_add(to->normals, vec3_of_quad(fields->normals.now[t]));
}

static void fit_plane(tvs_plane *plane, moments of)
{
    const vec3 mean = vec3_scale(1 / of.weight, of.sum);
    tvs_add_square(&of.squares, -of.weight, mean);
    double values[3];
    vec3 axes[3];
    if (tvs_eigen(of.squares, values, axes))
        plane->normal = vec3_scale(vec3_dot(axes[0], of.normals) < 0 ? -1 : 1, axes[0]);
    plane->height = vec3_dot(plane->normal, mean);
}

tvseg_status tvs_planes_fit(const tvs_planes *planes, const tvs_fields *fields,
                            const uint32_t *labels, tvseg_error *error)
{
    tvs_pool pool = {0};
    moments *sums;
    if (!TVS_ALLOCATE(&pool, sums, planes->count))
        return TVS_OUT_OF_MEMORY(error);
    for (size_t l = 0; l < planes->count; l++)
        planes->of[l].triangles = 0;
    for (size_t t = 0; t < fields->surface->triangle_count; t++)
        if (labels[t] != TVS_CURVED)
            add_triangle(&sums[labels[t]], &planes->of[labels[t]], fields, t);
    for (size_t l = 0; l < planes->count; l++)
        if (sums[l].weight > 0)
            fit_plane(&planes->of[l], sums[l]);
    tvs_pool_release(&pool);
    return TVSEG_OK;
}

typedef struct growth {
    const tvs_local_noise *noise;
    uint32_t *labels, *queue;
    tvs_record *seeds; /* the flattest triangles first */
} growth;

static void rank_seeds(void *context, tvs_block block)
{
    const growth *job = context;
    const tvs_fields *fields = job->noise->fields;
    const tvs_quad *normals = fields->normals.now;
    for (size_t t = block.begin; t < block.end; t++) {
        double jumps = 0;
        for (size_t k = 0; k < 3; k++)
            jumps += tvs_squared_chord(normals[t],
                                       normals[tvs_surface_neighbour(fields->surface, t, k)]);
        /* Coarse ranks, so that seeds of one rank come in the order of memory. */
        job->seeds[t] = (tvs_record){0, (uint32_t)ilogb(1 + 1e12 * jumps), (uint32_t)t};
    }
}

/* Labels the triangles that a seed reaches, leaves them in the queue, and counts them. */
static size_t grow(const growth *job, uint32_t seed, uint32_t label, double tolerance)
{
    const tvs_fields *fields = job->noise->fields;
    const double least_cosine = cos(fmin(tolerance, 1));
    vec3 sum = vec3_of_quad(fields->normals.now[seed]);
    size_t count = 1;
    job->queue[0] = seed;
    job->labels[seed] = label;
    for (size_t i = 0; i < count; i++) {
        const vec3 mean = vec3_unit(sum);
        for (size_t k = 0; k < 3; k++) {
            const size_t t = tvs_surface_neighbour(fields->surface, job->queue[i], k);
            const vec3 normal = vec3_of_quad(fields->normals.now[t]);
            if (job->labels[t] != TVS_CURVED || vec3_dot(normal, mean) < least_cosine)
                continue;
            job->labels[t] = label;
            job->queue[count++] = (uint32_t)t;
            sum = vec3_add(sum, normal);
        }
    }
    return count;
}

/* Gives the number of labels. */
static size_t grow_regions(const growth *job)
{
    const tvs_plan *plan = job->noise->plan;
    const size_t count = job->noise->fields->surface->triangle_count;
    const double slope = tvs_plan_freedom(plan, plan->stage_count - 1) / sqrt(plan->bump);
    uint32_t label = TVS_CURVED + 1;
    for (size_t i = 0; i < count; i++) {
        const uint32_t seed = job->seeds[i].item;
        if (job->labels[seed] != TVS_CURVED)
            continue;
        const double error = slope * sqrtf(tvs_local_variance(job->noise, seed));
        const size_t size = grow(job, seed, label, TOLERANCE * error + LEAST_TOLERANCE);
        if ((double)size >= LEAST_TRIANGLES * sqrt(plan->bump))
            label++;
        else
            for (size_t j = 0; j < size; j++)
                job->labels[job->queue[j]] = TOO_SMALL;
    }
    for (size_t t = 0; t < count; t++)
        if (job->labels[t] == TOO_SMALL)
            job->labels[t] = TVS_CURVED;
    return label;
}

tvseg_status tvs_planes_propose(tvs_planes *planes, const tvs_local_noise *noise, uint32_t *labels,
                                int threads, tvs_pool *pool, tvseg_error *error)
{
    const size_t count = noise->fields->surface->triangle_count;
    growth job = {.noise = noise, .labels = labels};
    TVS_ALLOCATE(pool, job.queue, count);
    TVS_ALLOCATE(pool, job.seeds, count);
    TVS_TRY(tvs_pool_check(pool, error));
    tvs_parallel_for(threads, count, 1024, rank_seeds, &job);
    TVS_TRY(tvs_sort(job.seeds, count, threads, error));
    planes->count = grow_regions(&job);
    tvs_pool_free(pool, job.queue);
    tvs_pool_free(pool, job.seeds);
    TVS_ALLOCATE(pool, planes->of, planes->count);
    TVS_TRY(tvs_pool_check(pool, error));
    return tvs_planes_fit(planes, noise->fields, labels, error);
}
