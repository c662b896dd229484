/* The step interface, behind which every algorithm sits. All figures are in the problem's units. */
#ifndef TVS_PROBLEM_DRIVER_H
#define TVS_PROBLEM_DRIVER_H

#include <tvseg/solver.h>

#include "core/deadline.h"
#include "core/isa.h"
#include "problem/answer.h"

enum { TVS_PARAMETER_COUNT = TVSEG_PARAMETER_RHO + 1 };

/* What the search for shapes is asked for, in the mesh's unit. */
typedef struct tvs_shape_options {
    unsigned kinds;   /* a TVSEG_SHAPE_BIT for each */
    double tolerance; /* 0 leaves it to the driver */
    double min_area;
} tvs_shape_options;

/* A change of isa starts a new driver. Threads may become spare and back between any two calls,
 * and the deadline may move. Any other change updates the driver. */
typedef struct tvs_settings {
    int threads; /* to use now: at least 1 */
    int spare_threads;
    tvs_deadline deadline;
    tvs_isa isa;
    double tolerance; /* 0 leaves it to the driver */
    tvseg_linear_solver linear_solver;
    double parameters[TVS_PARAMETER_COUNT]; /* NaN leaves one to the driver */
    tvs_shape_options shapes;
} tvs_settings;

/* What a driver needs scratch space for. */
static inline int tvs_most_threads(const tvs_settings *settings)
{
    return settings->threads + settings->spare_threads;
}

/* What a step reports. A figure that the driver does not set stays NaN. */
typedef struct tvs_report {
    tvseg_outcome outcome; /* unfinished, converged or diverged */
    double energy, lower_bound, primal_residual, dual_residual;
    double shortfall; /* the stopping measure over its tolerance: falls to 1, and shows progress */
    bool put_off;     /* the deadline ended it part way, so it is no iteration and has no figures */
} tvs_report;

#define TVS_EMPTY_REPORT ((tvs_report){TVSEG_OUTCOME_UNFINISHED, NAN, NAN, NAN, NAN, NAN, false})

/* Once the deadline has passed, `create`, `update` and `step` return within a moment and leave the
 * rest of their work to the next step, and `answer` may make a plainer answer of what is left. */
typedef struct tvs_driver {
    /* Starts from tvs_problem_start_label(). The problem and settings outlive the state.
     * After a failure, `*state` is NULL or something to destroy. */
    tvseg_status (*create)(const tvs_problem *problem, const tvs_settings *settings, void **state,
                           tvseg_error *error);

    /* Goes on from the current iterate after the problem or settings have changed in place. The
     * graph, the labels and `unoriented` are as before. After a failure the state is destroyed. */
    tvseg_status (*update)(void *state, tvseg_error *error);

    /* One iteration, which may follow convergence or divergence. It can be retried if it fails. */
    tvseg_status (*step)(void *state, tvs_report *report, tvseg_error *error);

    /* Makes a feasible answer from the iterate, at any time, without changing what later steps do.
     * The caller releases the answer's pool, also after a failure. */
    tvseg_status (*answer)(void *state, tvs_answer *answer, tvseg_error *error);

    void (*destroy)(void *state);
} tvs_driver;

#endif
