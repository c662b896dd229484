/* Free-form pieces: smooth patches that no kind of shape fits. */
#ifndef TVS_DETECTION_FREEFORM_H
#define TVS_DETECTION_FREEFORM_H

#include "detection/layout.h"

/* The label of a node in such a piece. */
#define TVS_FREEFORM (TVSEG_NO_LABEL - 1)

enum { TVS_LEAST_FREEFORM_POINTS = 12 };

/* Gives each node its label in the layout or TVS_FREEFORM, and its parent in the disjoint sets of
 * the connected pieces. */
tvseg_status tvs_find_freeform(const tvs_layout *layout, uint32_t *labels, uint32_t *parents,
                               tvs_pool *scratch, tvseg_error *error);

#endif
