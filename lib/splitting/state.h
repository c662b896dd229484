/* The state behind both drivers. */
#ifndef TVS_SPLITTING_STATE_H
#define TVS_SPLITTING_STATE_H

#include "karcher/descent.h"
#include "karcher/newton.h"
#include "splitting/feasible.h"
#include "splitting/watch.h"

/* For costs of the size of angles. Smaller moves m faster, and larger damps cycles. */
#define TVS_BASE_RHO 4.0

/* The work as a chain of stages, each short or able to stop part way. A run that a deadline puts
 * off goes on later from the same place, and reaches the same bits. */
typedef enum tvs_splitting_stage {
    /* After each change of the problem */
    TVS_SPLITTING_LOAD_NODES,
    TVS_SPLITTING_LOAD_EDGES,
    TVS_SPLITTING_LOAD_SCALE,
    /* Then, and after some iterations */
    TVS_SPLITTING_SET_RHO,
    TVS_SPLITTING_DRAFT,
    TVS_SPLITTING_KEEP_BEST,
    /* An iteration */
    TVS_SPLITTING_READY,
    TVS_SPLITTING_PREPARE,
    TVS_SPLITTING_MOVE,
    TVS_SPLITTING_UPDATE,
    TVS_SPLITTING_JUDGE,
} tvs_splitting_stage;

typedef struct tvs_splitting {
    tvs_pool pool;
    const tvs_settings *settings;
    tvs_iterate iterate;
    size_t iteration; /* k */
    double first_rho, next_rho;
    bool may_raise_rho;

    bool uses_newton;
    tvs_objective objective;
    tvs_descent descent;
    tvs_newton newton;

    tvs_watch watch;
    bool diverged;
    tvs_answer draft, best;
    tvs_report report, best_report; /* of the last iteration, and of the best */

    tvs_splitting_stage stage;
    tvs_pass pass;    /* of that stage */
    tvs_sums updated; /* of the pass over the nodes' multipliers */
    bool afresh;      /* the iterate is yet to be started */
    bool setting_up;  /* the stages that follow a change are not through */
} tvs_splitting;

/* A driver's create(), update() and destroy(). */
tvseg_status tvs_splitting_create(const tvs_problem *problem, const tvs_settings *settings,
                                  bool uses_newton, void **state, tvseg_error *error);
tvseg_status tvs_splitting_update(void *state, tvseg_error *error);
void tvs_splitting_destroy(void *state);

/* Goes on, at least a little, until the state is ready for an iteration or the deadline passes. */
tvseg_status tvs_splitting_proceed(tvs_splitting *s, tvseg_error *error);

#endif
