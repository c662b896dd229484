/* The driver's work as a chain of stages, each short or able to stop part way. A run that a
 * deadline puts off goes on later from the same place, and reaches the same bits. */
#ifndef TVS_LTV_STAGES_H
#define TVS_LTV_STAGES_H

#include "ltv/newton.h"
#include "ltv/progress.h"
#include "ltv/uniform.h"

typedef enum tvs_ltv_stage {
    /* After each change of the problem */
    TVS_LTV_LOAD,
    TVS_LTV_WEIGH,
    TVS_LTV_PRICE_UNIFORM,
    TVS_LTV_SPREAD_UNIFORM,
    /* An iteration */
    TVS_LTV_READY,
    TVS_LTV_FACTOR,
    TVS_LTV_NODES,
    TVS_LTV_EDGES,
    TVS_LTV_ASSEMBLE,
    TVS_LTV_SOLVE,
    TVS_LTV_JUDGE,
    /* The whole of an iteration in a separable problem */
    TVS_LTV_SUM_LEAST_COSTS,
} tvs_ltv_stage;

typedef struct tvs_admm {
    tvs_iterate it;
    const tvs_settings *settings;
    tvs_ltv_kernels kernels;
    tvs_penalties penalties;
    tvs_ltv_progress progress;
    tvs_ltv_factor factor;
    tvs_uniform uniform; /* its energy is infinite if beta is small */
    bool restarted;      /* from the uniform labelling */
    bool stale_factor;   /* the penalties have changed */

    tvs_ltv_stage stage;
    tvs_pass pass; /* of that stage */
    tvs_ltv_sums sums;
    tvs_ltv_system system;
    tvs_report report; /* of the last iteration */
} tvs_admm;

static inline void tvs_ltv_enter(tvs_admm *state, tvs_ltv_stage stage)
{
    state->stage = stage;
    tvs_pass_rewind(&state->pass);
}

/* Goes on, at least a little, until the state is ready for an iteration or the deadline passes. */
tvseg_status tvs_ltv_proceed(tvs_admm *state, tvseg_error *error);

#endif
