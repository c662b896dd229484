/* When long work must end: at a time, or when it is cancelled. */
#ifndef TVS_CORE_DEADLINE_H
#define TVS_CORE_DEADLINE_H

#include <stdatomic.h>
#include <stdbool.h>

#include "core/clock.h"

/* {0} never passes. */
typedef struct tvs_deadline {
    const atomic_bool *cancelled; /* may be NULL */
    double end;                   /* by tvs_clock(), or 0 */
} tvs_deadline;

/* From now, where 0 seconds are no limit. */
static inline tvs_deadline tvs_deadline_after(double seconds, const atomic_bool *cancelled)
{
    return (tvs_deadline){cancelled, seconds > 0 ? tvs_clock() + seconds : 0};
}

/* Any thread may ask. It reads the clock, so ask once for a block of work, not for each item. */
static inline bool tvs_deadline_passed(const tvs_deadline *deadline)
{
    return (deadline->cancelled && atomic_load(deadline->cancelled)) ||
           (deadline->end > 0 && tvs_clock() >= deadline->end);
}

#endif
