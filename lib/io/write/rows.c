#include "io/write/rows.h"

#include <errno.h>

#include "core/clamp.h"
#include "core/memory.h"
#include "core/parallel.h"

enum { BLOCK_BYTES = 1 << 19, MAX_BLOCKS = 32, BLOCKS_FOR_A_THREAD = 2 };

typedef struct batch {
    tvs_rows rows;
    size_t first, grain;
    char *text;
    char *ends[MAX_BLOCKS];
} batch;

static char *start_of(const batch *job, size_t row)
{
    return job->text + row * job->rows.max_bytes;
}

static void format_block(void *context, tvs_block block)
{
    batch *job = context;
    char *at = start_of(job, block.begin);
    for (size_t row = block.begin; row < block.end; row++)
        at = job->rows.put(job->rows.context, job->first + row, at);
    job->ends[block.begin / job->grain] = at;
}

static void write_batch(tvs_file *file, int threads, batch *job, size_t count)
{
    tvs_parallel_for(threads, count, job->grain, format_block, job);
    for (size_t row = 0; row < count; row += job->grain) {
        const char *start = start_of(job, row);
        tvs_file_write(file, start, (size_t)(job->ends[row / job->grain] - start));
    }
}

void tvs_write_rows(tvs_file *file, int threads, tvs_rows rows)
{
    threads = tvs_thread_count(threads);
    batch job = {.rows = rows, .grain = BLOCK_BYTES / rows.max_bytes + 1};
    const size_t blocks = tvs_smaller((size_t)threads * BLOCKS_FOR_A_THREAD, MAX_BLOCKS);
    const size_t capacity = tvs_smaller(blocks * job.grain, rows.count);
    tvs_pool pool = {0};
    job.text = tvs_pool_allocate(&pool, capacity, rows.max_bytes);
    if (!job.text)
        tvs_file_fail(file, ENOMEM);
    for (; job.first < rows.count && !file->failure; job.first += capacity)
        write_batch(file, threads, &job, tvs_smaller(capacity, rows.count - job.first));
    tvs_pool_release(&pool);
}
