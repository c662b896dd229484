/* From which sides a scene is shown. */
#ifndef TOOLS_TVSEG_PICTURE_VIEWS_H
#define TOOLS_TVSEG_PICTURE_VIEWS_H

#include "scene.h"
#include "settings.h"

enum { VIEW_COLUMNS = 3, VIEW_ROWS = 2, VIEW_COUNT = VIEW_COLUMNS * VIEW_ROWS };

/* A parallel projection. */
typedef struct view {
    frame axes;          /* x to the right, y down the picture, z towards the eye */
    vector lamp;         /* the direction to it, along these axes */
    vector centre, size; /* of the scene's box along these axes */
} view;

void choose_views(const scene *model, const settings *wanted, view views[VIEW_COUNT]);

#endif
