#include "problem/order.h"

#include "core/parallel.h"
#include "mesh/sort.h"

enum { AXIS_BITS = 21, GRAIN = 1024 };

typedef struct ordering {
    const tvseg_mesh *mesh;
    vec3 corner;
    double cells_per_length;
    tvs_record *records;
    uint32_t *order;
} ordering;

static void widen(double *low, double *high, double x)
{
    *low = x < *low ? x : *low;
    *high = x > *high ? x : *high;
}

static void fit_grid(ordering *job)
{
    const tvseg_mesh *mesh = job->mesh;
    vec3 low = mesh->positions[0], high = low;
    for (size_t v = 1; v < mesh->vertex_count; v++) {
        widen(&low.x, &high.x, mesh->positions[v].x);
        widen(&low.y, &high.y, mesh->positions[v].y);
        widen(&low.z, &high.z, mesh->positions[v].z);
    }
    const vec3 size = vec3_sub(high, low);
    job->corner = low;
    job->cells_per_length = ((1 << AXIS_BITS) - 1) / fmax(size.x, fmax(size.y, size.z));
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

static uint64_t key_of(const ordering *job, size_t triangle)
{
    const tvseg_mesh *mesh = job->mesh;
    if (mesh->hosts[triangle] != triangle)
        return UINT64_C(1) << 3 * AXIS_BITS; /* after all the others */
    vec3 sum = {0};
    for (size_t k = 0; k < 3; k++)
        sum = vec3_add(sum, vec3_sub(mesh->positions[mesh->triangles[triangle][k]], job->corner));
    const vec3 cell = vec3_scale(job->cells_per_length / 3, sum);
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

tvseg_status tvs_order_triangles(const tvseg_mesh *mesh, int threads, uint32_t *order,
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
