/* The outlines handle. Threads take regions in turn, and find each one's rings in its own plane. */
#include "core/parallel.h"
#include "regions/rings.h"

enum { REGIONS_IN_A_TASK = 4 };

/* The outer ring comes first, and each ring ends with its first corner. */
typedef struct outline {
    tvs_pool pool;
    size_t ring_count; /* 0 if memory ran out */
    size_t *first;     /* ring r has the corners from first[r] up to first[r + 1] */
    vec3 *corners;
} outline;

struct tvseg_outlines {
    tvs_pool pool;
    size_t count;
    outline *of_regions;
};

/* Region r has the items from first[r] up to first[r + 1]. */
typedef struct members {
    uint32_t *items;
    size_t *first;
} members;

typedef struct tracing {
    const tvseg_regions *regions;
    double tolerance;
    members elements, edges;
    tvseg_outlines *outlines;
} tracing;

/* The region that an element or edge lies in, or TVSEG_NO_LABEL. */
typedef uint32_t region_fn(const tvseg_regions *regions, size_t item);

static uint32_t region_of_element(const tvseg_regions *regions, size_t element)
{
    return regions->mesh->areas[element] > 0 ? regions->of_elements[element] : TVSEG_NO_LABEL;
}

static uint32_t region_of_edge(const tvseg_regions *regions, size_t edge)
{
    const uint32_t *ends = regions->mesh->edges[edge];
    const uint32_t region = regions->of_elements[ends[0]];
    return region == regions->of_elements[ends[1]] ? region : TVSEG_NO_LABEL;
}

static tvseg_status list_members(const tvseg_regions *regions, size_t count, region_fn *region_of,
                                 tvs_pool *pool, members *list, tvseg_error *error)
{
    TVS_ALLOCATE(pool, list->items, count);
    TVS_ALLOCATE(pool, list->first, regions->count + 1);
    TVS_TRY(tvs_pool_check(pool, error));
    for (size_t i = 0; i < count; i++)
        if (region_of(regions, i) != TVSEG_NO_LABEL)
            list->first[region_of(regions, i)]++;
    tvs_accumulate_counts(list->first, regions->count);
    for (size_t i = count; i-- > 0;)
        if (region_of(regions, i) != TVSEG_NO_LABEL)
            list->items[--list->first[region_of(regions, i)]] = (uint32_t)i;
    return TVSEG_OK;
}

static tvs_plan plan_of(const tracing *job, size_t r)
{
    const tvs_region *region = &job->regions->regions[r];
    const size_t *elements = job->elements.first + r, *edges = job->edges.first + r;
    return (tvs_plan){.mesh = job->regions->mesh,
                      .region = region,
                      .frame = tvs_frame_at(vec3_load(region->plane)),
                      .elements = job->elements.items + elements[0],
                      .edges = job->edges.items + edges[0],
                      .element_count = elements[1] - elements[0],
                      .edge_count = edges[1] - edges[0]};
}

/* A vertex is only moved along the normal, so one that lies in the plane keeps its digits. */
static vec3 lift(const tvs_plan *plan, const tvs_rings *rings, size_t point)
{
    const vec3 centroid = plan->region->centroid, normal = plan->frame.centre;
    if (!rings->vertices)
        return vec3_add(centroid, tvs_frame_tangent(&plan->frame, rings->points[point]));
    const vec3 vertex = plan->mesh->positions[rings->vertices[point]];
    const double height = vec3_dot(normal, vec3_sub(vertex, centroid));
    return vec3_add_scaled(vertex, -height, normal);
}

static void add_ring(const tvs_plan *plan, const tvs_rings *rings, size_t r, outline *to)
{
    size_t end = to->first[to->ring_count];
    for (size_t i = rings->first[r]; i < rings->first[r + 1]; i++)
        to->corners[end++] = lift(plan, rings, i);
    to->corners[end++] = lift(plan, rings, rings->first[r]);
    to->first[++to->ring_count] = end;
}

static void keep(const tvs_plan *plan, const tvs_rings *rings, outline *kept)
{
    tvs_pool *pool = &kept->pool;
    pool->lasting = true;
    if (!TVS_ALLOCATE(pool, kept->first, rings->count + 1) ||
        !TVS_ALLOCATE(pool, kept->corners, rings->first[rings->count] + rings->count))
        return;
    for (int holes = 0; holes <= 1; holes++)
        for (size_t r = 0; r < rings->count; r++)
            if ((tvs_ring_area(rings, r) < 0) == holes)
                add_ring(plan, rings, r, kept);
}

static void trace_block(void *context, tvs_block block)
{
    const tracing *job = context;
    for (size_t r = block.begin; r < block.end; r++) {
        const tvs_plan plan = plan_of(job, r);
        tvs_pool scratch = {.lasting = true}; /* most regions are not worth a huge page */
        tvs_rings rings;
        if (tvs_rings_from_boundary(&plan, job->regions, r, &scratch, &rings) &&
            (rings.count > 0 || tvs_rings_from_grid(&plan, &scratch, &rings)) &&
            tvs_rings_simplify(&rings, job->tolerance, tvs_plan_clearance(&plan), &scratch))
            keep(&plan, &rings, &job->outlines->of_regions[r]);
        tvs_pool_release(&scratch);
    }
}

static tvseg_status trace_all(tracing *job, tvs_pool *scratch, tvseg_error *error)
{
    const tvseg_regions *regions = job->regions;
    const tvseg_mesh *mesh = regions->mesh;
    const int threads = tvs_thread_count(mesh->threads);
    tvseg_outlines *outlines = job->outlines;
    if (!TVS_ALLOCATE(&outlines->pool, outlines->of_regions, regions->count))
        return TVS_OUT_OF_MEMORY(error);
    outlines->count = regions->count;
    TVS_TRY(list_members(regions, mesh->element_count, region_of_element, scratch, &job->elements,
                         error));
    TVS_TRY(list_members(regions, mesh->edge_count, region_of_edge, scratch, &job->edges, error));
    tvs_parallel_tasks(threads, regions->count, REGIONS_IN_A_TASK, trace_block, job);
    for (size_t r = 0; r < outlines->count; r++)
        if (outlines->of_regions[r].ring_count == 0)
            return TVS_OUT_OF_MEMORY(error);
    return TVSEG_OK;
}

tvseg_status tvseg_outlines_create(const tvseg_regions *regions, double tolerance,
                                   tvseg_outlines **outlines, tvseg_error *error)
{
    TVS_REQUIRE(outlines, error);
    *outlines = NULL;
    TVS_REQUIRE(regions, error);
    if (!isfinite(tolerance) || tolerance < 0)
        return TVS_FAIL(error, TVSEG_ERROR_ARGUMENT,
                        "the tolerance of outlines must be finite and at least 0");
    tvs_pool pool = {.lasting = true}, scratch = {0};
    tracing job = {.regions = regions, .tolerance = tolerance};
    if (!TVS_ALLOCATE(&pool, job.outlines, 1))
        return TVS_OUT_OF_MEMORY(error);
    job.outlines->pool = pool;
    const tvseg_status status = trace_all(&job, &scratch, error);
    tvs_pool_release(&scratch);
    if (status == TVSEG_OK)
        *outlines = job.outlines;
    else
        tvseg_outlines_free(job.outlines);
    return status;
}

void tvseg_outlines_free(tvseg_outlines *outlines)
{
    if (!outlines)
        return;
    for (size_t r = 0; r < outlines->count; r++)
        tvs_pool_release(&outlines->of_regions[r].pool);
    tvs_pool_release(&outlines->pool);
}

size_t tvseg_outlines_ring_count(const tvseg_outlines *outlines, size_t region)
{
    return outlines && region < outlines->count ? outlines->of_regions[region].ring_count : 0;
}

size_t tvseg_outlines_ring(const tvseg_outlines *outlines, size_t region, size_t ring,
                           const double **corners)
{
    const outline *found =
        ring < tvseg_outlines_ring_count(outlines, region) ? &outlines->of_regions[region] : NULL;
    if (corners)
        *corners = found ? (const double *)(found->corners + found->first[ring]) : NULL;
    return found ? found->first[ring + 1] - found->first[ring] : 0;
}
