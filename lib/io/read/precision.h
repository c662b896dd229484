/* Noticing that single precision has blurred a file, as it does an STL in map coordinates. */
#ifndef TVS_IO_READ_PRECISION_H
#define TVS_IO_READ_PRECISION_H

#include "mesh/mesh.h"

/* Counts the vertices that were rounded to floats which lie too far apart for the mesh's scale.
 * `declares_floats` tells whether the file's format is one of single precision. */
size_t tvs_count_coarse_vertices(const tvseg_mesh *mesh, bool declares_floats);

#endif
