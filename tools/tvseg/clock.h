/* Wall time. */
#ifndef TOOLS_TVSEG_CLOCK_H
#define TOOLS_TVSEG_CLOCK_H

#include <time.h>

/* Safe in a signal handler. */
static inline double seconds_since(double start)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec - start + (double)time.tv_nsec / 1e9;
}

static inline double now(void)
{
    return seconds_since(0);
}

#endif
