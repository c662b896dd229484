/* Finding the vertices to join. Each gets a leader: itself, or an earlier vertex that it joins. */
#ifndef TVS_MESH_WELD_H
#define TVS_MESH_WELD_H

#include "mesh/builder.h"

/* Leads each vertex of the input, perhaps through others, to the first at exactly its position.
 * One that is not finite leads itself. Faces play no part. */
tvseg_status tvs_weld_equal(const tvs_polygons *input, int threads, uint32_t *leaders,
                            tvseg_error *error);

/* Leads vertices of the mesh to earlier ones across cracks. */
tvseg_status tvs_weld_cracks(const tvs_builder *builder, uint32_t *leaders);

/* The width of the cracks that rounding may have left. `used` and `open` flag the vertices of faces
 * and those on boundary edges. */
double tvs_weld_tolerance(const tvs_builder *builder, const bool *used, const bool *open);

/* Flags the vertices that are a corner of some face, and counts them. */
size_t tvs_flag_used_vertices(const tvs_builder *builder, bool *used);

/* Flags the vertices on an edge with an odd number of faces, and counts them. */
tvseg_status tvs_flag_open_vertices(const tvs_builder *builder, bool *open, size_t *count);

#endif
