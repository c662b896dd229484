/* The labelling with one label everywhere.
 *
 * L-TV is not convex. Under heavy smoothing the centres of a closed surface keep covering the
 * sphere, at a local minimum, long after one label has become cheaper.
 */
#ifndef TVS_LTV_UNIFORM_H
#define TVS_LTV_UNIFORM_H

#include "core/pass.h"
#include "problem/answer.h"

typedef struct tvs_uniform {
    double *prices; /* by label: what it costs on a sample of the nodes */
    uint32_t
        *labels;   /* by node: the one label, or where that is not allowed, the nearest that is */
    double energy; /* infinite until they are known */
} tvs_uniform;

/* The caller checks the pool. */
void tvs_uniform_allocate(tvs_uniform *uniform, const tvs_problem *problem, tvs_pool *pool);

/* The two passes that find it, each true once it is complete. The label is that of a pin, or else
 * the one with the least price. */
bool tvs_uniform_price(tvs_uniform *uniform, const tvs_problem *problem, tvs_pass *pass);
bool tvs_uniform_spread(tvs_uniform *uniform, const tvs_problem *problem, tvs_pass *pass);

/* Replaces an answer that has more energy. */
void tvs_uniform_prefer(const tvs_uniform *uniform, const tvs_problem *problem, int threads,
                        tvs_answer *answer);

#endif
