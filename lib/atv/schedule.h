/* Sweeping a graph on several threads with the result of one.
 *
 * The nodes are cut into chunks that are visited in a fixed order, round after round. A visit waits
 * only for the earlier visits that touch one of the same nodes, and the order keeps those far
 * apart.
 */
#ifndef TVS_ATV_SCHEDULE_H
#define TVS_ATV_SCHEDULE_H

#include "core/parallel.h"
#include "problem/graph.h"

typedef struct tvs_schedule {
    const tvs_graph *graph;
    unsigned chunk_bits; /* a chunk has 2^chunk_bits nodes */
    size_t chunk_count, words;
    _Atomic uint64_t *conflicts; /* a row of `words` for each chunk, with a bit for each chunk */
    atomic_size_t *visits;       /* by chunk: how many it has had in this run */
    size_t done;                 /* the turns that a run which was put off has behind it */
    uint32_t *order, *turns;     /* the chunk of each turn, and the turn of each chunk */
} tvs_schedule;

tvseg_status tvs_schedule_init(tvs_schedule *schedule, const tvs_graph *graph, int threads,
                               tvs_pool *pool, tvseg_error *error);

/* Visits every chunk `rounds` times. A visit may change its nodes, their edges and neighbours.
 * False if the deadline puts it off, after one visit at least. The next call then goes on. */
bool tvs_schedule_run(tvs_schedule *schedule, const tvs_deadline *deadline, int threads,
                      size_t rounds, tvs_block_fn *visit, void *context);

#endif
