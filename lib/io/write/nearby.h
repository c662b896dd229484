/* Which labels lie near each other on the sphere. */
#ifndef TVS_IO_WRITE_NEARBY_H
#define TVS_IO_WRITE_NEARBY_H

#include "labelset/labelset.h"

enum { TVS_NEARBY_LABELS = 6 };

/* Lists each label's nearest others, padded with TVSEG_NO_LABEL. The search is bounded, so in a
 * large set that is crowded into one place they are near but perhaps not the nearest. */
tvseg_status tvs_find_nearby_labels(const tvseg_labelset *labelset,
                                    uint32_t (*nearby)[TVS_NEARBY_LABELS], tvseg_error *error);

#endif
