/* The state behind both drivers. */
#ifndef TVS_SPLITTING_STATE_H
#define TVS_SPLITTING_STATE_H

#include "karcher/descent.h"
#include "karcher/newton.h"
#include "splitting/feasible.h"
#include "splitting/watch.h"

/* For costs of the size of angles. Smaller moves m faster, and larger damps cycles. */
#define TVS_BASE_RHO 4.0

typedef struct tvs_splitting {
    tvs_pool pool;
    const tvs_settings *settings;
    tvs_iterate iterate;
    size_t iteration; /* k */
    double first_rho;
    bool may_raise_rho;

    bool uses_newton;
    tvs_objective objective;
    tvs_descent descent;
    tvs_newton newton;

    tvs_watch watch;
    bool diverged;
    tvs_answer draft, best;
    tvs_report best_report;
} tvs_splitting;

/* A driver's create(), update() and destroy(). */
tvseg_status tvs_splitting_create(const tvs_problem *problem, const tvs_settings *settings,
                                  bool uses_newton, void **state, tvseg_error *error);
tvseg_status tvs_splitting_update(void *state, tvseg_error *error);
void tvs_splitting_destroy(void *state);

/* Keeps the iterate, made feasible, and its report, if it has the least energy so far. */
void tvs_splitting_keep_if_best(tvs_splitting *s, tvs_report report);

#endif
