/* Deciding, from moment to moment, whether more threads help. Results never depend on that.
 *
 * Threads wait for each other by spinning. Two that share a core lose a time slice at every loop,
 * which makes a small job a hundred times slower than one thread alone. Starting the first team of
 * a process can also take longer than a whole small job.
 */
#ifndef TVS_CORE_TEAM_H
#define TVS_CORE_TEAM_H

#include <stdbool.h>
#include <stddef.h>

typedef struct tvs_team {
    int size;           /* the most threads that it ever offers */
    bool patient;       /* its loops are so long that waiting does not matter */
    double alone_until; /* by tvs_clock() */
} tvs_team;

/* For a request as tvs_thread_count() takes it, and loops over this many triangles. */
tvs_team tvs_team_for(int requested, size_t triangles);

/* The threads to use for the next few loops: all of them, or 1. */
int tvs_team_threads(tvs_team *team);

#endif
