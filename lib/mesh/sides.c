#include "mesh/sides.h"

#include "core/parallel.h"
#include "mesh/sort.h"

enum { GRAIN = 1 << 16 };
enum { BOUNDARY, NONMANIFOLD, MISWOUND };

/* A record has a side's two vertices as its key. Its item is 2 side, plus 1 if it runs downwards:
 * this spares the census a look at triangles that may lie anywhere in memory. */
typedef struct linking {
    const tvseg_mesh *mesh;
    tvs_record *records;
    size_t count;
    uint32_t *rings;
} linking;

_Static_assert(6 * (uint64_t)TVSEG_MAX_TRIANGLES <= UINT32_MAX, "a side and a bit fit an item");

static uint32_t side_of(tvs_record record)
{
    return record.item / 2;
}

static void record_sides(void *context, tvs_block block)
{
    const linking *job = context;
    for (uint32_t side = (uint32_t)block.begin; side < block.end; side++) {
        const uint32_t a = tvs_side_tail(job->mesh, side), b = tvs_side_head(job->mesh, side);
        job->records[side] = (tvs_record){a < b ? a : b, a < b ? b : a, 2 * side + (a > b)};
    }
}

static void count_edge(const tvseg_mesh *mesh, const tvs_record *run, size_t size, double *census)
{
    size_t sides = 0, downwards = 0;
    for (size_t i = 0; i < size; i++)
        /* A collapsed triangle alone on an edge passes for a sound edge, which is not counted. */
        if (size <= 2 || !tvs_triangle_is_collapsed(mesh, side_of(run[i]) / 3)) {
            sides++;
            downwards += run[i].item % 2;
        }
    if (run->major != run->minor && (sides != 2 || downwards != 1) && sides > 0)
        census[sides == 1 ? BOUNDARY : sides == 2 ? MISWOUND : NONMANIFOLD]++;
}

/* Links the runs that start in the block. */
static void link_runs(void *context, tvs_block block, double *census)
{
    const linking *job = context;
    const tvs_record *records = job->records;
    size_t begin = block.begin > 0 ? tvs_run_end(records, block.end, block.begin - 1) : 0;
    for (size_t end; begin < block.end; begin = end) {
        end = tvs_run_end(records, job->count, begin);
        for (size_t i = begin; i < end; i++)
            job->rings[side_of(records[i])] = side_of(records[i + 1 < end ? i + 1 : begin]);
        count_edge(job->mesh, records + begin, end - begin, census);
    }
}

static tvseg_status link_sides(linking *job, tvs_edge_census *census, tvseg_error *error)
{
    const int threads = tvs_thread_count(job->mesh->threads);
    tvs_parallel_for(threads, job->count, GRAIN, record_sides, job);
    TVS_TRY(tvs_sort(job->records, job->count, threads, error));
    const tvs_sums sums = tvs_parallel_sum(threads, job->count, GRAIN, link_runs, job);
    if (census)
        *census = (tvs_edge_census){(size_t)sums.of[BOUNDARY], (size_t)sums.of[NONMANIFOLD],
                                    (size_t)sums.of[MISWOUND]};
    return TVSEG_OK;
}

tvseg_status tvs_sides_link(const tvseg_mesh *mesh, uint32_t *rings, tvs_edge_census *census,
                            tvseg_error *error)
{
    tvs_pool pool = {0};
    linking job = {.mesh = mesh, .count = 3 * mesh->triangle_count, .rings = rings};
    if (!TVS_ALLOCATE(&pool, job.records, job.count))
        return TVS_OUT_OF_MEMORY(error);
    const tvseg_status status = link_sides(&job, census, error);
    tvs_pool_release(&pool);
    return status;
}

/* The newest side of a group, and the highest side of the ring that it came from. */
typedef struct group_end {
    uint32_t side, ring;
} group_end;

static void split_ring(uint32_t *rings, uint32_t highest, const uint32_t *groups, group_end *ends)
{
    for (uint32_t side = TVS_NONE, next = rings[highest]; side != highest;) {
        side = next;
        next = rings[side];
        rings[side] = side;
        if (groups[side / 3] == TVS_NONE)
            continue;
        group_end *end = &ends[groups[side / 3]];
        if (end->ring == highest) {
            rings[side] = rings[end->side];
            rings[end->side] = side;
        }
        *end = (group_end){side, highest};
    }
}

tvseg_status tvs_sides_split(const tvseg_mesh *mesh, uint32_t *rings, const uint32_t *groups,
                             size_t group_count, tvseg_error *error)
{
    tvs_pool pool = {0};
    group_end *ends;
    if (!TVS_ALLOCATE(&pool, ends, group_count))
        return TVS_OUT_OF_MEMORY(error);
    for (uint32_t side = 0; side < 3 * mesh->triangle_count; side++)
        if (rings[side] < side)
            split_ring(rings, side, groups, ends);
    tvs_pool_release(&pool);
    return TVSEG_OK;
}
