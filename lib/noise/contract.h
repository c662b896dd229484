/* Making a node of each group of patches. */
#ifndef TVS_NOISE_CONTRACT_H
#define TVS_NOISE_CONTRACT_H

#include "noise/pyramid.h"

/* The fine level's parents name `count` groups, none empty. The coarse level is in the pool. */
tvseg_status tvs_contract(const tvs_level *fine, size_t count, int threads, tvs_pool *pool,
                          tvs_level *coarse, tvseg_error *error);

#endif
