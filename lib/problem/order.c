#include "problem/order.h"

#include "core/parallel.h"
#include "mesh/box.h"
#include "mesh/sort.h"

enum { AXIS_BITS = 21, GRAIN = 1024 };

typedef struct ordering {
    const tvseg_mesh *mesh;
    vec3 corner;
    double cells_per_length;
    tvs_record *records;
    uint32_t *order;
} ordering;

static void fit_grid(ordering *job)
{
    const tvseg_mesh *mesh = job->mesh;
    tvs_bounds bounds = tvs_bounds_empty();
    for (size_t v = 0; v < mesh->vertex_count; v++)
        if (vec3_is_finite(mesh->positions[v]))
            bounds = tvs_bounds_with(bounds, mesh->positions[v]);
    job->corner = bounds.low;
    job->cells_per_length = ((1 << AXIS_BITS) - 1) / vec3_largest(tvs_bounds_size(bounds));
}

/* The number of a grid cell along one axis, with two zeros between its bits. */
static uint64_t spread_cell(double coordinate)
{
    uint64_t bits = coordinate > 0 && coordinate < 1 << AXIS_BITS ? (uint32_t)coordinate : 0;
    bits = (bits | bits << 32) & 0x001F00000000FFFF;
    bits = (bits | bits << 16) & 0x001F0000FF0000FF;
    bits = (bits | bits << 8) & 0x100F00F00F00F00F;
    bits = (bits | bits << 4) & 0x10C30C30C30C30C3;
    return (bits | bits << 2) & 0x1249249249249249;
}

static uint64_t key_of(const ordering *job, size_t element)
{
    if (job->mesh->hosts[element] != element)
        return UINT64_C(1) << 3 * AXIS_BITS; /* after all the others */
    const vec3 cell =
        vec3_scale(job->cells_per_length, tvs_mesh_centroid_from(job->mesh, element, job->corner));
    return spread_cell(cell.x) | spread_cell(cell.y) << 1 | spread_cell(cell.z) << 2;
}

static void make_records(void *context, tvs_block block, double *hosts)
{
    const ordering *job = context;
    size_t count = 0;
    for (size_t t = block.begin; t < block.end; t++) {
        const uint64_t key = key_of(job, t);
        job->records[t] = (tvs_record){(uint32_t)(key >> 32), (uint32_t)key, (uint32_t)t};
        count += job->mesh->hosts[t] == t;
    }
    *hosts = (double)count;
}

static void copy_order(void *context, tvs_block block)
{
    const ordering *job = context;
    for (size_t i = block.begin; i < block.end; i++)
        job->order[i] = job->records[i].item;
}

tvseg_status tvs_order_elements(const tvseg_mesh *mesh, int threads, uint32_t *order,
                                size_t *host_count, tvseg_error *error)
{
    const size_t count = mesh->element_count;
    ordering job = {.mesh = mesh, .order = order};
    tvs_pool pool = {0};
    if (!TVS_ALLOCATE(&pool, job.records, count))
        return TVS_OUT_OF_MEMORY(error);
    fit_grid(&job);
    *host_count = (size_t)tvs_parallel_sum(threads, count, GRAIN, make_records, &job).of[0];
    const tvseg_status status = tvs_sort(job.records, count, threads, error);
    if (status == TVSEG_OK)
        tvs_parallel_for(threads, count, GRAIN, copy_order, &job);
    tvs_pool_release(&pool);
    return status;
}
