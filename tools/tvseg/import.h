/* Further mesh formats, through Assimp. Exists if HAVE_ASSIMP is 1. */
#ifndef TOOLS_TVSEG_IMPORT_H
#define TOOLS_TVSEG_IMPORT_H

#include <tvseg/mesh.h>

/* Joins all the surfaces of a scene, each in its place. `refusal` is the library's, to be repeated
 * if Assimp does not know the format either. */
bool import_mesh(const char *path, const tvseg_mesh_options *repairs, const char *refusal,
                 tvseg_mesh **mesh);

#endif
