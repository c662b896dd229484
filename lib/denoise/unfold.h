/* Mending what the moves of the vertices do to single triangles. */
#ifndef TVS_DENOISE_UNFOLD_H
#define TVS_DENOISE_UNFOLD_H

#include "mesh/mesh.h"

/* The fit does not see triangles without area, and would open them into fins. `fixed` may be NULL.
 */
void tvs_close_degenerate(const tvseg_mesh *mesh, const bool *fixed, vec3 *positions);

/* Takes moves back until no triangle faces away from its normal, unless it did so in the mesh. */
void tvs_unfold(const tvseg_mesh *mesh, const vec3 *normals, vec3 *positions);

#endif
