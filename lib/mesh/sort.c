#include "mesh/sort.h"

#include <stdlib.h>
#include <string.h>

#include "core/memory.h"
#include "core/parallel.h"

enum {
    FEW = 32,       /* are sorted by insertion */
    MANY = 1 << 13, /* are worth threads */
    MAX_DIGIT_BITS = 10,
    MAX_DIGITS = 1 << MAX_DIGIT_BITS,
    CHUNKS = 16,
};

typedef struct key_range {
    uint64_t least, most;
} key_range;

/* Cuts a range of keys into digits. Fitting it anew at each level skips bits that do not vary. */
typedef struct radix {
    uint64_t least;
    int shift;
    size_t digits;
} radix;

static key_range widen(key_range range, key_range other)
{
    return (key_range){other.least < range.least ? other.least : range.least,
                       other.most > range.most ? other.most : range.most};
}

static key_range range_of(const tvs_record *records, size_t count)
{
    key_range range = {UINT64_MAX, 0};
    for (size_t i = 0; i < count; i++)
        range = widen(range, (key_range){tvs_record_key(records[i]), tvs_record_key(records[i])});
    return range;
}

static int bit_width(uint64_t value)
{
    return value ? 64 - __builtin_clzll(value) : 0;
}

static radix fit_radix(key_range range, size_t count)
{
    const uint64_t span = range.most - range.least;
    const int bits = count < MAX_DIGITS ? bit_width(count) : MAX_DIGIT_BITS;
    const int shift = bit_width(span) > bits ? bit_width(span) - bits : 0;
    return (radix){range.least, shift, (size_t)(span >> shift) + 1};
}

static size_t digit_of(radix by, tvs_record record)
{
    return (size_t)((tvs_record_key(record) - by.least) >> by.shift);
}

static void count_digits(radix by, const tvs_record *records, size_t count, size_t *counts)
{
    memset(counts, 0, by.digits * sizeof *counts);
    for (size_t i = 0; i < count; i++)
        counts[digit_of(by, records[i])]++;
}

/* Turns each chunk's counts into the places where its records go. */
static void place_digits(radix by, size_t (*cursors)[MAX_DIGITS], size_t chunks)
{
    for (size_t digit = 0, total = 0; digit < by.digits; digit++)
        for (size_t chunk = 0; chunk < chunks; chunk++) {
            const size_t count = cursors[chunk][digit];
            cursors[chunk][digit] = total;
            total += count;
        }
}

static void scatter(radix by, const tvs_record *from, size_t count, size_t *cursors, tvs_record *to)
{
    for (size_t i = 0; i < count; i++)
        to[cursors[digit_of(by, from[i])]++] = from[i];
}

/* `from` may be `to`. */
static void insertion_sort(const tvs_record *from, tvs_record *to, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const tvs_record record = from[i];
        size_t j = i;
        for (; j > 0 && tvs_record_key(to[j - 1]) > tvs_record_key(record); j--)
            to[j] = to[j - 1];
        to[j] = record;
    }
}

/* Overwrites both arrays, and leaves the result in `sorted`, which is one of them. Each level takes
 * at least five bits off the range of the keys, so the recursion is shallow. */
static void sort_into(tvs_record *records, tvs_record *spare, size_t count, tvs_record *sorted)
{
    const radix by = count > FEW ? fit_radix(range_of(records, count), count) : (radix){0};
    if (by.digits <= 1) {
        insertion_sort(records, sorted, count);
        return;
    }
    size_t ends[MAX_DIGITS];
    count_digits(by, records, count, ends);
    place_digits(by, &ends, 1);
    scatter(by, records, count, ends, spare);
    for (size_t digit = 0, begin = 0; digit < by.digits; begin = ends[digit++])
        if (ends[digit] > begin)
            sort_into(spare + begin, records + begin, ends[digit] - begin, sorted + begin);
}

void tvs_sort_serially(tvs_record *records, tvs_record *spare, size_t count)
{
    sort_into(records, spare, count, records);
}

/* All threads share the first digit, chunk by chunk. Then each bucket is one task. */
typedef struct sorting {
    tvs_record *records, *spare;
    size_t chunk_size, chunks;
    key_range ranges[CHUNKS];
    radix by;
    size_t (*cursors)[MAX_DIGITS];
} sorting;

static void measure_chunk(void *context, tvs_block block)
{
    sorting *job = context;
    job->ranges[block.begin / job->chunk_size] =
        range_of(job->records + block.begin, block.end - block.begin);
}

static void count_chunk(void *context, tvs_block block)
{
    const sorting *job = context;
    count_digits(job->by, job->records + block.begin, block.end - block.begin,
                 job->cursors[block.begin / job->chunk_size]);
}

static void scatter_chunk(void *context, tvs_block block)
{
    const sorting *job = context;
    scatter(job->by, job->records + block.begin, block.end - block.begin,
            job->cursors[block.begin / job->chunk_size], job->spare);
}

static void sort_bucket(void *context, tvs_block block)
{
    const sorting *job = context;
    const size_t *ends = job->cursors[job->chunks - 1];
    const size_t digit = block.begin, begin = digit > 0 ? ends[digit - 1] : 0;
    sort_into(job->spare + begin, job->records + begin, ends[digit] - begin, job->records + begin);
}

static void sort_in_parallel(sorting *job, size_t count, int threads)
{
    job->chunk_size = count / CHUNKS + 1;
    job->chunks = (count + job->chunk_size - 1) / job->chunk_size;
    tvs_parallel_for(threads, count, job->chunk_size, measure_chunk, job);
    for (size_t chunk = 1; chunk < job->chunks; chunk++)
        job->ranges[0] = widen(job->ranges[0], job->ranges[chunk]);
    job->by = fit_radix(job->ranges[0], count);
    tvs_parallel_for(threads, count, job->chunk_size, count_chunk, job);
    place_digits(job->by, job->cursors, job->chunks);
    tvs_parallel_for(threads, count, job->chunk_size, scatter_chunk, job);
    tvs_parallel_tasks(threads, job->by.digits, 1, sort_bucket, job);
}

tvseg_status tvs_sort(tvs_record *records, size_t count, int threads, tvseg_error *error)
{
    tvs_pool pool = {0};
    sorting job = {.records = records};
    if (TVS_ALLOCATE(&pool, job.spare, count)) {
        if (count < MANY)
            tvs_sort_serially(records, job.spare, count);
        else if (TVS_ALLOCATE(&pool, job.cursors, CHUNKS))
            sort_in_parallel(&job, count, threads);
    }
    const tvseg_status status = tvs_pool_check(&pool, error);
    tvs_pool_release(&pool);
    return status;
}

static int compare_doubles(const void *first, const void *second)
{
    const double a = *(const double *)first, b = *(const double *)second;
    return (a > b) - (a < b);
}

void tvs_sort_doubles(double *values, size_t count)
{
    qsort(values, count, sizeof *values, compare_doubles);
}
