#include "problem/order.h"

#include <string.h>

#include "core/parallel.h"

enum {
    AXIS_BITS = 21,
    KEY_BITS = 3 * AXIS_BITS,
    TOP_BITS = 9,                  /* sorted by all threads together, */
    DIGIT_BITS = 6,                /* and then each bucket by one */
    BUCKETS = (1 << TOP_BITS) + 1, /* the last one is for triangles with another host */
    CHUNKS = 8,
    FEW = 24,
};

typedef struct entry {
    uint64_t key;
    uint32_t triangle;
} entry;

typedef struct ordering {
    const tvseg_mesh *mesh;
    vec3 corner;
    double cells_per_length;
    size_t chunk_size;
    uint32_t (*cursors)[BUCKETS]; /* for each chunk */
    entry *unsorted, *sorted;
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
        return UINT64_C(1) << KEY_BITS;
    vec3 sum = {0};
    for (size_t k = 0; k < 3; k++)
        sum = vec3_add(sum, vec3_sub(mesh->positions[mesh->triangles[triangle][k]], job->corner));
    const vec3 cell = vec3_scale(job->cells_per_length / 3, sum);
    return spread_cell(cell.x) | spread_cell(cell.y) << 1 | spread_cell(cell.z) << 2;
}

static size_t bucket_of(entry item)
{
    return (size_t)(item.key >> (KEY_BITS - TOP_BITS));
}

static void count_chunk(void *context, tvs_block block)
{
    const ordering *job = context;
    uint32_t *counts = job->cursors[block.begin / job->chunk_size];
    for (size_t t = block.begin; t < block.end; t++)
        job->unsorted[t] = (entry){key_of(job, t), (uint32_t)t};
    for (size_t t = block.begin; t < block.end; t++)
        counts[bucket_of(job->unsorted[t])]++;
}

static void turn_counts_into_cursors(const ordering *job)
{
    uint32_t total = 0;
    for (size_t bucket = 0; bucket < BUCKETS; bucket++)
        for (size_t chunk = 0; chunk < CHUNKS; chunk++) {
            const uint32_t count = job->cursors[chunk][bucket];
            job->cursors[chunk][bucket] = total;
            total += count;
        }
}

static void scatter_chunk(void *context, tvs_block block)
{
    const ordering *job = context;
    uint32_t *cursors = job->cursors[block.begin / job->chunk_size];
    for (size_t t = block.begin; t < block.end; t++)
        job->sorted[cursors[bucket_of(job->unsorted[t])]++] = job->unsorted[t];
}

static void insertion_sort(entry *items, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        const entry item = items[i];
        size_t j = i;
        for (; j > 0 && items[j - 1].key > item.key; j--)
            items[j] = items[j - 1];
        items[j] = item;
    }
}

/* A stable sort by the lowest `bits` bits, from the highest digit down, until few items tie. */
static void sort_roughly(entry *items, entry *spare, size_t count, int bits)
{
    if (count <= FEW || bits == 0)
        return;
    enum { DIGITS = 1 << DIGIT_BITS };
    const int shift = bits - DIGIT_BITS;
    uint32_t cursors[DIGITS + 1] = {0};
    for (size_t i = 0; i < count; i++)
        cursors[(items[i].key >> shift) % DIGITS + 1]++;
    for (size_t digit = 1; digit < DIGITS; digit++)
        cursors[digit] += cursors[digit - 1];
    for (size_t i = 0; i < count; i++)
        spare[cursors[(items[i].key >> shift) % DIGITS]++] = items[i];
    memcpy(items, spare, count * sizeof *items);
    for (size_t digit = 0, begin = 0; digit < DIGITS; begin = cursors[digit++])
        sort_roughly(items + begin, spare + begin, cursors[digit] - begin, shift);
}

static size_t bucket_begin(const ordering *job, size_t bucket)
{
    return bucket > 0 ? job->cursors[CHUNKS - 1][bucket - 1] : 0;
}

static void sort_buckets(void *context, tvs_block block)
{
    const ordering *job = context;
    for (size_t bucket = block.begin; bucket < block.end; bucket++) {
        const size_t begin = bucket_begin(job, bucket), end = bucket_begin(job, bucket + 1);
        sort_roughly(job->sorted + begin, job->unsorted + begin, end - begin, KEY_BITS - TOP_BITS);
        insertion_sort(job->sorted + begin, end - begin);
        for (size_t i = begin; i < end; i++)
            job->order[i] = job->sorted[i].triangle;
    }
}

tvseg_status tvs_order_triangles(const tvseg_mesh *mesh, int threads, uint32_t *order,
                                 size_t *host_count, tvseg_error *error)
{
    const size_t count = mesh->triangle_count;
    ordering job = {.mesh = mesh, .chunk_size = count / CHUNKS + 512, .order = order};
    tvs_pool pool = {0};
    TVS_ALLOCATE(&pool, job.cursors, CHUNKS);
    TVS_ALLOCATE(&pool, job.unsorted, count);
    TVS_ALLOCATE(&pool, job.sorted, count);
    const tvseg_status status = tvs_pool_check(&pool, error);
    if (status == TVSEG_OK) {
        fit_grid(&job);
        tvs_parallel_for(threads, count, job.chunk_size, count_chunk, &job);
        turn_counts_into_cursors(&job);
        tvs_parallel_for(threads, count, job.chunk_size, scatter_chunk, &job);
        tvs_parallel_tasks(threads, BUCKETS, count > job.chunk_size ? 8 : BUCKETS, sort_buckets,
                           &job);
        *host_count = bucket_begin(&job, BUCKETS - 1);
    }
    tvs_pool_release(&pool);
    return status;
}
