/* Telling the tiles of a mosaic from true shapes.
 *
 * Small enough shapes fit any smooth surface. But a true shape ends where the surface leaves it,
 * while a tile ends anywhere: much of it lies within the tolerance of the tiles around it.
 */
#ifndef TVS_DETECTION_TILES_H
#define TVS_DETECTION_TILES_H

#include "detection/layout.h"

/* Gives a flag for each shape of a tidy layout, in the pool. */
tvseg_status tvs_find_tiles(const tvs_layout *layout, bool **tiles, tvs_pool *pool,
                            tvseg_error *error);

#endif
