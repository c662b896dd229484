#include "atv/schedule.h"

#include <string.h>

#include "core/system.h"

enum {
    LEAST_CHUNK_BITS = 8,
    AMPLE_CHUNK_BITS = 11, /* beyond this, chunks grow only to keep their number within the most */
    WANTED_CHUNKS = 64,
    MOST_CHUNKS = 4096,
    FEW_CHUNKS = 8, /* nearly all conflict, so they stay on one thread */
    SPINS_BEFORE_YIELD = 4000,
};

static size_t count_chunks(size_t nodes, unsigned bits)
{
    return ((nodes - 1) >> bits) + 1;
}

static void add_conflict(const tvs_schedule *schedule, size_t chunk, size_t other)
{
    _Atomic uint64_t *word = &schedule->conflicts[chunk * schedule->words + other / 64];
    const uint64_t bit = UINT64_C(1) << other % 64;
    if (!(atomic_load_explicit(word, memory_order_relaxed) & bit))
        atomic_fetch_or_explicit(word, bit, memory_order_relaxed);
}

/* A node is touched by its own chunk and by those of its neighbours, so these all conflict. */
static void find_conflicts(void *context, tvs_block block)
{
    const tvs_schedule *schedule = context;
    const tvs_graph *graph = schedule->graph;
    const size_t own = block.begin >> schedule->chunk_bits;
    add_conflict(schedule, own, own);
    for (size_t n = block.begin; n < block.end; n++)
        for (size_t a = graph->first_arc[n], last = own; a < graph->first_arc[n + 1]; a++) {
            const size_t chunk = graph->arcs[a].node >> schedule->chunk_bits;
            if (chunk == own || chunk == last)
                continue;
            last = chunk;
            add_conflict(schedule, chunk, own);
            for (size_t b = graph->first_arc[n]; b < graph->first_arc[n + 1]; b++)
                add_conflict(schedule, chunk, graph->arcs[b].node >> schedule->chunk_bits);
        }
}

static uint64_t conflicts_of(const tvs_schedule *schedule, size_t chunk, size_t word)
{
    return atomic_load_explicit(&schedule->conflicts[chunk * schedule->words + word],
                                memory_order_relaxed);
}

/* Each pass takes chunks that do not conflict, so threads rarely wait, wherever the work is. */
static void choose_order(const tvs_schedule *schedule)
{
    uint64_t taken[MOST_CHUNKS / 64] = {0}, blocked[MOST_CHUNKS / 64];
    for (uint32_t turn = 0; turn < schedule->chunk_count;) {
        memcpy(blocked, taken, sizeof blocked);
        for (uint32_t chunk = 0; chunk < schedule->chunk_count; chunk++) {
            if (blocked[chunk / 64] >> chunk % 64 & 1)
                continue;
            taken[chunk / 64] |= UINT64_C(1) << chunk % 64;
            for (size_t w = 0; w < schedule->words; w++)
                blocked[w] |= conflicts_of(schedule, chunk, w);
            schedule->order[turn] = chunk;
            schedule->turns[chunk] = turn++;
        }
    }
}

tvseg_status tvs_schedule_init(tvs_schedule *schedule, const tvs_graph *graph, int threads,
                               tvs_pool *pool, tvseg_error *error)
{
    unsigned bits = LEAST_CHUNK_BITS;
    while (count_chunks(graph->node_count, bits) >
           (bits < AMPLE_CHUNK_BITS ? WANTED_CHUNKS : MOST_CHUNKS))
        bits++;
    const size_t count = count_chunks(graph->node_count, bits);
    *schedule = (tvs_schedule){
        .graph = graph, .chunk_bits = bits, .chunk_count = count, .words = (count + 63) / 64};
    TVS_ALLOCATE(pool, schedule->conflicts, count * schedule->words);
    TVS_ALLOCATE(pool, schedule->visits, count);
    TVS_ALLOCATE(pool, schedule->order, count);
    TVS_ALLOCATE(pool, schedule->turns, count);
    TVS_TRY(tvs_pool_check(pool, error));
    tvs_parallel_for(threads, graph->node_count, (size_t)1 << bits, find_conflicts, schedule);
    choose_order(schedule);
    return TVSEG_OK;
}

typedef struct tour {
    const tvs_schedule *schedule;
    const tvs_deadline *deadline;
    size_t rounds;
    tvs_block_fn *visit;
    void *context;
    atomic_size_t next_turn;
} tour;

/* Turns are handed out in order, so whatever is awaited is already under way. */
static void await_conflicts(const tvs_schedule *schedule, size_t chunk, size_t round)
{
    for (size_t w = 0; w < schedule->words; w++)
        for (uint64_t bits = conflicts_of(schedule, chunk, w); bits; bits &= bits - 1) {
            const size_t other = 64 * w + (size_t)__builtin_ctzll(bits);
            const size_t due = round + (schedule->turns[other] < schedule->turns[chunk]);
            for (size_t spins = 0;
                 atomic_load_explicit(&schedule->visits[other], memory_order_acquire) < due;
                 spins++)
                if (spins > SPINS_BEFORE_YIELD)
                    tvs_system_yield();
        }
}

static void take_turns(void *context, tvs_block thread)
{
    tour *job = context;
    const tvs_schedule *schedule = job->schedule;
    const size_t count = schedule->chunk_count, nodes = schedule->graph->node_count;
    for (size_t turn; (turn = atomic_fetch_add(&job->next_turn, 1)) < job->rounds * count;) {
        const size_t chunk = schedule->order[turn % count], round = turn / count;
        const size_t begin = chunk << schedule->chunk_bits, end = (chunk + 1)
                                                                  << schedule->chunk_bits;
        await_conflicts(schedule, chunk, round);
        job->visit(job->context, (tvs_block){begin, end < nodes ? end : nodes, thread.worker});
        atomic_store_explicit(&schedule->visits[chunk], round + 1, memory_order_release);
        if (tvs_deadline_passed(job->deadline))
            return;
    }
}

bool tvs_schedule_run(tvs_schedule *schedule, const tvs_deadline *deadline, int threads,
                      size_t rounds, tvs_block_fn *visit, void *context)
{
    for (size_t chunk = 0; schedule->done == 0 && chunk < schedule->chunk_count; chunk++)
        atomic_store_explicit(&schedule->visits[chunk], 0, memory_order_relaxed);
    tour job = {schedule, deadline, rounds, visit, context, schedule->done};
    tvs_parallel_for(threads, schedule->chunk_count > FEW_CHUNKS ? (size_t)threads : 1, 1,
                     take_turns, &job);
    const size_t taken = atomic_load(&job.next_turn);
    schedule->done = taken < rounds * schedule->chunk_count ? taken : 0;
    return schedule->done == 0;
}
