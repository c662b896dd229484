/* Pictures, as PNG files. They exist if HAVE_PNG is 1. */
#ifndef TOOLS_TVSEG_PICTURE_PICTURE_H
#define TOOLS_TVSEG_PICTURE_PICTURE_H

#include "settings.h"

enum { DEFAULT_PICTURE_WIDTH = 1800 };

/* Shaded views from several sides. `result` is NULL for a bare mesh. Says what went wrong. */
bool write_picture(const char *path, const tvseg_mesh *mesh, const tvseg_result *result,
                   const settings *wanted);

/* The poles of the surface and of the labels, on an equal-area net. Says what went wrong. */
bool write_stereonet(const char *path, const tvseg_result *result, const settings *wanted);

#endif
