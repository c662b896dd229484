/* Numbering the connected parts of a labelling, without measuring them. */
#ifndef TVS_REGIONS_NUMBER_H
#define TVS_REGIONS_NUMBER_H

#include <tvseg/labelset.h>

#include "mesh/mesh.h"

/* Fills in the region of each element, and counts the regions. They are numbered in the order of
 * their first elements. An element without area is in its host's region, whatever its label. One
 * that is missing or has no label has the region TVSEG_NO_LABEL. */
tvseg_status tvs_regions_number(const tvseg_mesh *mesh, const uint32_t *labels, uint32_t *regions,
                                size_t *count, tvseg_error *error);

#endif
