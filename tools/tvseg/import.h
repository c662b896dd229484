/* Further mesh formats, through Assimp. Exists if HAVE_ASSIMP is 1. */
#ifndef TOOLS_TVSEG_IMPORT_H
#define TOOLS_TVSEG_IMPORT_H

#include "load_bytes.h"

/* Whether Assimp has a reader for an extension such as ".dae". */
bool is_importable(const char *extension);

/* Turns a scene into one binary PLY file, for the library to read.
 *
 * `content` is that of a stream, and otherwise empty. `refusal` is the library's, to be repeated if
 * Assimp cannot read the input either. */
bool import_as_ply(const char *path, const char *extension, bytes *content, const char *refusal,
                   bytes *ply);

#endif
