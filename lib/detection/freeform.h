/* Free-form pieces: smooth patches of tiles, and of nodes that no shape fits. */
#ifndef TVS_DETECTION_FREEFORM_H
#define TVS_DETECTION_FREEFORM_H

#include "detection/layout.h"

/* Gives each node of a tidy layout its label there, or that of its free-form piece. Those follow
 * the layout's, and `count` is that of both. */
tvseg_status tvs_label_freeform(const tvs_layout *layout, uint32_t *labels, size_t *count,
                                tvs_pool *scratch, tvseg_error *error);

#endif
