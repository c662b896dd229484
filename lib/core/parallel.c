#include "core/parallel.h"

#ifdef _OPENMP
#include <omp.h>
#define OPENMP(directive) _Pragma(#directive)
#else
#define OPENMP(directive)
#endif

int tvs_thread_count(int requested)
{
#ifdef _OPENMP
    return requested > 0 ? requested : omp_get_max_threads();
#else
    (void)requested;
    return 1;
#endif
}

static size_t current_worker(void)
{
#ifdef _OPENMP
    return (size_t)omp_get_thread_num();
#else
    return 0;
#endif
}

static size_t divide_up(size_t count, size_t size)
{
    return (count + size - 1) / size;
}

static tvs_block block_at(size_t index, size_t count, size_t grain, size_t worker)
{
    const size_t begin = index * grain;
    return (tvs_block){begin, count - begin > grain ? begin + grain : count, worker};
}

static void run_serially(size_t count, size_t grain, tvs_block_fn *body, void *context)
{
    for (size_t i = 0; i < divide_up(count, grain); i++)
        body(context, block_at(i, count, grain, 0));
}

void tvs_parallel_for(int threads, size_t count, size_t grain, tvs_block_fn *body, void *context)
{
    if (threads <= 1 || count <= grain) {
        run_serially(count, grain, body, context);
        return;
    }
    OPENMP(omp parallel for schedule(static) num_threads(threads))
    for (size_t i = 0; i < divide_up(count, grain); i++)
        body(context, block_at(i, count, grain, current_worker()));
}

void tvs_parallel_tasks(int threads, size_t count, size_t grain, tvs_block_fn *body, void *context)
{
    if (threads <= 1 || count <= grain) {
        run_serially(count, grain, body, context);
        return;
    }
    OPENMP(omp parallel for schedule(dynamic) num_threads(threads))
    for (size_t i = 0; i < divide_up(count, grain); i++)
        body(context, block_at(i, count, grain, current_worker()));
}

typedef struct queue {
    atomic_size_t next; /* block */
    size_t first, count, grain;
    const tvs_deadline *deadline;
    tvs_block_fn *body;
    void *context;
} queue;

/* A block that is taken is finished, so the blocks that are done leave no gap. */
static void take_blocks(void *context, tvs_block turn)
{
    queue *job = context;
    while (job->next == job->first || !tvs_deadline_passed(job->deadline)) {
        const size_t index = job->next++;
        if (index >= divide_up(job->count, job->grain))
            return;
        job->body(job->context, block_at(index, job->count, job->grain, turn.worker));
    }
}

bool tvs_parallel_until(const tvs_deadline *deadline, size_t *done, int threads, size_t count,
                        size_t grain, tvs_block_fn *body, void *context)
{
    const size_t first = divide_up(*done, grain), blocks = divide_up(count, grain);
    queue job = {first, first, count, grain, deadline, body, context};
    tvs_parallel_for(threads, blocks > first + 1 ? (size_t)threads : 1, 1, take_blocks, &job);
    *done = job.next < blocks ? job.next * grain : count;
    return *done == count;
}
