/* A shaded picture of a mesh or cloud from several sides. Exists if HAVE_PNG is 1. */
#ifndef TOOLS_TVSEG_PICTURE_PICTURE_H
#define TOOLS_TVSEG_PICTURE_PICTURE_H

#include "settings.h"

/* `result` is NULL for a bare mesh. Says what went wrong. */
bool write_picture(const char *path, const tvseg_mesh *mesh, const tvseg_result *result,
                   const settings *wanted);

#endif
