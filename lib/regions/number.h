/* Numbering the connected parts of a labelling, without measuring them. */
#ifndef TVS_REGIONS_NUMBER_H
#define TVS_REGIONS_NUMBER_H

#include <tvseg/labelset.h>

#include "mesh/mesh.h"

/* Fills in the region of each element, and counts the regions. They are numbered in the order of
 * their first elements. An element without area is in its host's region, whatever its label. A
 * missing point has the region TVSEG_NO_LABEL. */
typedef tvseg_status tvs_numbering(const tvseg_mesh *mesh, const uint32_t *labels,
                                   uint32_t *regions, size_t *count, tvseg_error *error);

/* For a result, where an element labelled TVSEG_NO_LABEL is in no region either. */
tvs_numbering tvs_regions_number;

/* For a caller's labels, in which no value is special. */
tvs_numbering tvs_regions_number_all;

#endif
