/* Numbers the triangles and vertices of a surface breadth first, and cuts them into bands. */
#ifndef TVS_DENOISE_WALK_H
#define TVS_DENOISE_WALK_H

#include "denoise/surface.h"

/* Given the mesh, the graph and the facets' memory, sets the numbers, the corners and the bands. */
tvseg_status tvs_walk(tvs_surface *surface, tvs_pool *pool, tvseg_error *error);

#endif
