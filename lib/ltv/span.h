/* How far labels must reach for mixtures to join them all. */
#ifndef TVS_LTV_SPAN_H
#define TVS_LTV_SPAN_H

#include "ltv/iterate.h"

/* A fixed direction that lies in no plane of symmetry of the usual label sets. */
#define TVS_GENERIC_DIRECTION ((vec3){0.36, 0.48, 0.8})

/* Sets spans[node] from the labels that are not forbidden there, and its bridge if it has one. */
void tvs_ltv_find_span(const tvs_iterate *it, size_t node);

#endif
