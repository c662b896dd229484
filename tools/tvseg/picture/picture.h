/* A shaded picture of a result from several sides. Exists if HAVE_PNG is 1. */
#ifndef TOOLS_TVSEG_PICTURE_PICTURE_H
#define TOOLS_TVSEG_PICTURE_PICTURE_H

#include "settings.h"

/* Says what went wrong. */
bool write_picture(const char *path, const tvseg_result *result, const settings *wanted);

#endif
