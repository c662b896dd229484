#include "splitting/watch.h"

enum {
    CALM = 5,     /* iterations within the tolerance, as residuals swing through small values */
    WINDOW = 100, /* iterations that are compared with as many before */
};

static const double LEAST_GAIN = 0.05;   /* of the residuals, from one window to the next */
static const double LEAST_FALL = 1e-4;   /* of the energy */
static const double WILD_RESIDUAL = 0.1; /* radians */

/* Steady residuals with a falling energy are no stall: m is then on its way. */
static tvs_course close_window(tvs_watch *watch)
{
    const tvs_report now = watch->sums, last = watch->last_sums;
    const bool stalled = last.shortfall > 0 && now.shortfall > (1 - LEAST_GAIN) * last.shortfall &&
                         now.energy >= last.energy - LEAST_FALL * fabs(last.energy);
    *watch = (tvs_watch){.calm = watch->calm};
    if (stalled)
        return now.primal_residual > WILD_RESIDUAL * WINDOW ? TVS_COURSE_LOST : TVS_COURSE_STALLED;
    watch->last_sums = now;
    return TVS_COURSE_OPEN;
}

tvs_course tvs_watch_observe(tvs_watch *watch, const tvs_report *report)
{
    if (!isfinite(report->energy + report->primal_residual + report->dual_residual))
        return TVS_COURSE_BROKEN;
    watch->calm = report->shortfall <= 1 ? watch->calm + 1 : 0;
    watch->sums.energy += report->energy;
    watch->sums.shortfall += report->shortfall;
    watch->sums.primal_residual += report->primal_residual;
    const tvs_course course = ++watch->count == WINDOW ? close_window(watch) : TVS_COURSE_OPEN;
    return watch->calm >= CALM ? TVS_COURSE_SETTLED : course;
}
