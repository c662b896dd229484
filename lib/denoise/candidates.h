/* The planes that each triangle may lie in, and what they cost.
 *
 * A label costs what Mallows's Cp says of it, in variances of the noise. A plane pays for the
 * distance of the corners from it, and the curved fit pays for its own and for its freedom.
 */
#ifndef TVS_DENOISE_CANDIDATES_H
#define TVS_DENOISE_CANDIDATES_H

#include "denoise/planes.h"

/* `regions` has the plane that each triangle helped to propose. The lists are by node, and lie
 * in the pool. */
tvseg_status tvs_list_planes(const tvs_local_noise *noise, const tvs_planes *planes,
                             const uint32_t *regions, int threads, tvs_pool *pool,
                             tvs_candidates *candidates, tvseg_error *error);

#endif
