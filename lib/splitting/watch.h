/* Judging the course of the iteration by its residuals. */
#ifndef TVS_SPLITTING_WATCH_H
#define TVS_SPLITTING_WATCH_H

#include "problem/driver.h"

typedef enum tvs_course {
    TVS_COURSE_OPEN,
    TVS_COURSE_SETTLED,
    TVS_COURSE_STALLED, /* in a small cycle */
    TVS_COURSE_LOST,    /* everything on the sphere is bounded, so divergence is a wild cycle */
    TVS_COURSE_BROKEN   /* not finite */
} tvs_course;

/* Starts as {0}. */
typedef struct tvs_watch {
    size_t count, calm;
    tvs_report sums, last_sums; /* over this window of iterations, and over the last */
} tvs_watch;

tvs_course tvs_watch_observe(tvs_watch *watch, const tvs_report *report);

#endif
