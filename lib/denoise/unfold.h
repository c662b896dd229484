/* The guarantee that denoising turns no triangle over. */
#ifndef TVS_DENOISE_UNFOLD_H
#define TVS_DENOISE_UNFOLD_H

#include "mesh/mesh.h"

/* Takes `positions` back towards the mesh's own, until every triangle that faces away from its
 * normal is one that did so in the mesh. */
void tvs_unfold(const tvseg_mesh *mesh, const vec3 *normals, vec3 *positions);

#endif
