#include "core/team.h"

#include "core/clock.h"
#include "core/parallel.h"

enum { TRIANGLES_FOR_A_THREAD = 2048, FEW_TRIANGLES = 8192, MANY_TRIANGLES = 250000 };

static const double HEAD_START = 0.05;  /* seconds for which a small job tries to finish alone */
static const double SLOW_ANSWER = 1e-3; /* a team with cores of its own takes microseconds */
static const double REST_PER_WAIT = 20;

tvs_team tvs_team_for(int requested, size_t triangles)
{
    const int offered = tvs_thread_count(requested),
              useful = (int)(triangles / TRIANGLES_FOR_A_THREAD) + 1;
    return (tvs_team){.size = offered < useful ? offered : useful,
                      .patient = triangles >= MANY_TRIANGLES,
                      .alone_until = triangles < FEW_TRIANGLES ? tvs_clock() + HEAD_START : 0};
}

static void do_nothing(void *context, tvs_block block)
{
    (void)context;
    (void)block;
}

static double time_roll_call(int size)
{
    const double start = tvs_clock();
    tvs_parallel_for(size, (size_t)size, 1, do_nothing, NULL);
    return tvs_clock() - start;
}

int tvs_team_threads(tvs_team *team)
{
    if (team->size == 1 || team->patient)
        return team->size;
    if (tvs_clock() < team->alone_until)
        return 1;
    if (time_roll_call(team->size) < SLOW_ANSWER)
        return team->size;
    const double wait = time_roll_call(team->size); /* the first may have started or woken them */
    if (wait < SLOW_ANSWER)
        return team->size;
    team->alone_until = tvs_clock() + REST_PER_WAIT * wait;
    return 1;
}
