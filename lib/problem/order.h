/* Ordering elements along the Z curve through their centroids.
 *
 * Besides keeping neighbours close, this order never decreases along an axis, so one sweep over it
 * carries information a long way.
 */
#ifndef TVS_PROBLEM_ORDER_H
#define TVS_PROBLEM_ORDER_H

#include "mesh/mesh.h"

/* Fills `order` with all elements, those that are their own hosts first, and counts these. */
tvseg_status tvs_order_elements(const tvseg_mesh *mesh, int threads, uint32_t *order,
                                size_t *host_count, tvseg_error *error);

#endif
