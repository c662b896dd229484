/* Bringing a mesh or cloud to the origin and to the size 1. What is not drawn stays at the origin,
 * so that it does not shrink the picture. Placing returns the length that became 1. */
#ifndef TOOLS_TVSEG_PICTURE_PLACEMENT_H
#define TOOLS_TVSEG_PICTURE_PLACEMENT_H

#include "scene.h"

/* Fills in the points, but for vertices of no face. */
double place_mesh(scene *model);

/* Fills in the points and radii, but for points that are missing, repeated or far from the rest. */
double place_cloud(scene *model);

/* Puts points that are near each other next to each other. Says what went wrong. */
bool sort_cloud(scene *model);

#endif
