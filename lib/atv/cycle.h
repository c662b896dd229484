/* A multilevel correction. A sweep carries flows across one edge and moves a large region only by a
 * hair, so the relaxation is coarsened again and again, and swept on each level from the coarsest
 * up.
 */
#ifndef TVS_ATV_CYCLE_H
#define TVS_ATV_CYCLE_H

#include "atv/sweep.h"

/* Starts as {0}. */
typedef struct tvs_cycle {
    tvs_pool pool;
    struct tvs_level *level; /* the one at work, or NULL between corrections */
} tvs_cycle;

/* Corrects phi and p of the sweep's relaxation, and touches all of its nodes. If the deadline puts
 * it off, the next call goes on. A failure leaves the relaxation as it was. */
tvseg_status tvs_cycle_run(tvs_cycle *cycle, const tvs_sweep *sweep, tvs_steps steps,
                           tvseg_error *error);

static inline bool tvs_cycle_is_put_off(const tvs_cycle *cycle)
{
    return cycle->level;
}

/* Abandons a correction that was put off. */
void tvs_cycle_release(tvs_cycle *cycle);

#endif
